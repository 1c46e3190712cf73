import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../server/src/engine/package';
import { parseXml } from '../formats/parse-xml';
import { Project } from './harness/project';

const JOB = `object Job {
  def words() = sc.textFile("in").map(word => (word, 1)).reduceByKey(_ + _).collect()
  def lines() = sc.textFile("in").count()
}
`;
const AWKWARD = [
  'val `<b>&"]) --> x` = sc.textFile("""</text><script>\u001b\u202e</style>""")',
  '`<b>&"]) --> x`.filter(_ == "%%{init}%% `$$x$$` #1;").count()',
].join('\n');

const flattened = (element) => [element, ...element.children.flatMap(flattened)];

describe('sparkcheck lineage', () => {
  it('draws an SVG whose cards lie apart and inside it', () => {
    const { status, stdout, stderr } = new Project({ 'Job.scala': JOB }).run('lineage Job.scala --method words');
    assert.deepEqual([status, stderr], [0, '']);
    const svg = parseXml(stdout);
    const cards = flattened(svg).filter(({ attributes }) => attributes['data-node']);
    assert.deepEqual(
      cards.map(({ attributes }) => attributes['data-node']),
      ['source_textFile_1', 'step_map_1', 'step_reduceByKey_1', 'action_collect_1'],
    );
    const frames = cards.map(({ children }) => children.find(({ tag }) => tag === 'rect').attributes);
    frames.slice(1).forEach((frame, index) => assert.ok(+frame.y > +frames[index].y + +frames[index].height));
    assert.ok(+frames[3].y + +frames[3].height < +svg.attributes.height);
  });

  it('stays narrow when many jobs read one value', () => {
    const text = `val all = sc.textFile("in").cache()\n${'all.distinct().count()\n'.repeat(34)}`;
    const svg = parseXml(new Project({ 'Job.scala': text }).run('lineage Job.scala').stdout);
    const ids = flattened(svg).flatMap(({ attributes }) => attributes['data-node'] ?? []);
    assert.deepEqual([ids.length, new Set(ids).size], [102, 69]);
    assert.ok(+svg.attributes.width < 1000);
  });

  it('gives the same graph as JSON and as Mermaid', () => {
    const project = new Project({ 'Job.scala': JOB });
    const { path, methods } = JSON.parse(project.run('lineage Job.scala --format json').stdout);
    assert.deepEqual([path, ...methods.map(({ name }) => name)], ['Job.scala', 'Job.words', 'Job.lines']);
    assert.deepEqual(
      methods[0].stages.map(({ ends }) => ends),
      ['shuffle', 'action'],
    );
    assert.deepEqual(methods[1].nodes[1].range, { start: { line: 3, column: 35 }, end: { line: 3, column: 40 } });
    const mermaid = project.run('lineage Job.scala --format mermaid').stdout;
    const arrows = [...mermaid.matchAll(/^ +(\w+) (?:-->|==>\S+) (\w+)$/gm)].map(([, from, to]) => [from, to]);
    assert.deepEqual(
      arrows,
      methods.flatMap(({ edges }) => edges.map(({ from, to }) => [from, to])),
    );
  });

  it("keeps the user's text as text in every format", () => {
    const project = new Project({ 'Job.scala': AWKWARD });
    const [svg, mermaid, json] = ['svg', 'mermaid', 'json'].map(
      (format) => project.run(`lineage Job.scala --format ${format}`).stdout,
    );
    const elements = flattened(parseXml(svg));
    assert.deepEqual([...new Set(elements.map(({ tag }) => tag))].sort(), [
      'g',
      'path',
      'polygon',
      'rect',
      'style',
      'svg',
      'text',
      'title',
      'tspan',
    ]);
    assert.ok(elements.some(({ text }) => text === '<b>&"]) --> x'));
    const labels = [...mermaid.matchAll(/"(.*)"/g)].map(([, label]) => label.replaceAll('<br>', '\n'));
    for (const label of labels) assert.doesNotMatch(label.replace(/#\d+;/g, ''), /["<>&`%$#[\]]/);
    assert.ok(
      labels.some((label) =>
        label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)).includes('<b>&"]) --> x'),
      ),
    );
    assert.doesNotMatch(mermaid, /#36;#36;/);
    assert.equal(JSON.parse(json).methods[0].nodes[0].title, '<b>&"]) --> x');
    for (const output of [svg, mermaid, json]) assert.ok(!output.includes('\u001b') && !output.includes('\u202e'));
  });

  it('says plainly that a file has no job, and writes no picture', () => {
    const project = new Project({ 'Plain.scala': 'object Plain { Seq(1).count(_ > 0) }' });
    const { status, stdout, stderr } = project.run('lineage Plain.scala --output-file out.svg');
    assert.deepEqual([status, stdout, existsSync(project.path('out.svg'))], [0, '', false]);
    assert.match(stderr, /^Plain\.scala: No Spark job here\./);
    assert.deepEqual(JSON.parse(project.run('lineage Plain.scala --format json').stdout).methods, []);
  });

  it('draws what parses, and says so', () => {
    const { status, stdout, stderr } = new Project({ 'Job.scala': `${JOB}val = (\n` }).run('lineage Job.scala');
    assert.equal(status, 0);
    assert.match(stderr, /does not parse/);
    assert.match(stdout, /action_count_1[^]*does not parse/);
  });

  it("gives a notebook's steps their cells", () => {
    const cells = ['val lines = sc.textFile("in")', 'lines.count()'].map((source) => ({ cell_type: 'code', source }));
    const project = new Project({
      'job.ipynb': JSON.stringify({ metadata: { kernelspec: { language: 'scala' } }, cells }),
    });
    const { methods } = JSON.parse(project.run('lineage job.ipynb --format json').stdout);
    assert.deepEqual(
      methods[0].nodes.map(({ cell, range }) => [cell, range.start.line]),
      [
        [1, 1],
        [2, 1],
      ],
    );
  });

  it('refuses bad usage, and leaves the file alone', () => {
    const project = new Project({ 'Job.scala': JOB, 'run.sh': 'spark-submit a.jar', 'bad.ipynb': '{' });
    const refusals = {
      'Gone.scala': /Gone\.scala: Cannot read it/,
      '.': /it is a folder/,
      'run.sh': /run\.sh: Expected a Scala file/,
      'bad.ipynb': /bad\.ipynb: Cannot read it/,
      'Job.scala --format svgg': /Did you mean "svg"/,
      'Job.scala --method Job.word': /Did you mean "Job\.words"/,
      'Job.scala --output-file ./Job.scala': /would replace it/,
    };
    for (const [words, message] of Object.entries(refusals)) {
      const { status, stdout, stderr } = project.run(`lineage ${words}`);
      assert.deepEqual([status, stdout], [2, ''], words);
      assert.match(stderr, message);
    }
    assert.equal(project.text('Job.scala'), JOB);
  });

  it('made the picture in the docs', () => {
    const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');
    const visible = (svg: string) => flattened(parseXml(svg)).filter(({ tag }) => tag === 'text' || tag === 'tspan');
    const { stdout } = new Project({ 'Report.scala': read('docs/examples/Report.scala') }).run('lineage Report.scala');
    assert.deepEqual(visible(stdout), visible(read('docs/images/lineage.svg')), 'run the command in docs/lineage.md');
  });
});
