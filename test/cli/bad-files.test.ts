import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { MEGABYTE } from '../../server/src/source/file-system';
import { MAX_NESTING } from '../../server/src/syntax/parser';
import { GENERATED_CODE } from '../../scripts/bench/generated-code';
import { jupyter } from '../source/notebooks';
import { Project } from './harness/project';
import { CLEAN, GROUPING, TOTALS, TOTALS_LINE } from './harness/sources';

const nested = (depth: number) => `${CLEAN}val deep = ${'f('.repeat(depth)}1${')'.repeat(depth)}\n`;

describe('command line: bad files', () => {
  const refusals: [string, () => string | Buffer, string, RegExp][] = [
    ['Huge.scala', () => CLEAN.padEnd(5 * MEGABYTE + 1), 'limit', /larger than the limit of 5 MB/],
    ['huge.ipynb', () => jupyter(['1']).padEnd(50 * MEGABYTE + 1), 'limit', /larger than the limit of 50 MB/],
    ['Deep.scala', () => nested(5000), 'limit', new RegExp(String(MAX_NESTING))],
    ['Image.scala', () => Buffer.alloc(999, '\x89PNG\0\x01\x02', 'latin1'), 'unreadable', /binary/],
    ['cut.ipynb', () => jupyter(['1']).slice(0, 60), 'unreadable', /not valid JSON/],
    ['other.zpln', () => '{}', 'unreadable', /not a notebook/],
  ];
  for (const [name, content, kind, message] of refusals) {
    it(`refuses ${name} by name, and checks the rest`, () => {
      const run = new Project({ [name]: content(), 'Totals.scala': TOTALS }).check('--exit-zero');
      assert.deepEqual(
        run.problems.map((problem) => [problem.path, problem.kind]),
        [[name, kind]],
      );
      assert.match(run.problems[0].message, message);
      assert.deepEqual(
        [run.status, run.summary.files, run.places],
        [2, 1, [`Totals.scala:${TOTALS_LINE} ${GROUPING}`]],
      );
    });
  }

  it('takes files that are empty, or just within the limits', () => {
    const files = {
      'Big.scala': CLEAN.padEnd(5 * MEGABYTE),
      'big.ipynb': jupyter(['1']).padEnd(6 * MEGABYTE),
      'Deep.scala': nested(MAX_NESTING - 10),
      'EMPTY.SCALA': '',
      'NEW.IPYNB': '',
    };
    const { status, problems, summary } = new Project(files).check();
    assert.deepEqual([status, problems, summary.files], [0, [], 5]);
  });

  it('passes once a refused file is excluded', () => {
    const project = new Project({ 'Deep.scala': nested(5000), 'sparkcheck.json': '{ "exclude": ["Deep.scala"] }' });
    assert.equal(project.check().status, 0);
    assert.equal(project.check('Deep.scala').status, 0);
  });

  it('lists a syntax error without failing, and still finds what parsed', () => {
    const project = new Project({ 'Broken.scala': `${CLEAN}object Half { def f( = }\n` });
    const { status, problems } = project.check();
    assert.deepEqual([status, problems.map(({ kind, range }) => [kind, range.start.line])], [0, [['syntax', 6]]]);
    project.write({ 'Broken.scala': `${TOTALS}object Half { def f( = }\n` });
    assert.deepEqual(project.check().places, [`Broken.scala:${TOTALS_LINE} ${GROUPING}`]);
  });

  it('names broken links, and is not trapped by a cycle of folders', () => {
    const project = new Project({ 'src/Totals.scala': TOTALS });
    symlinkSync('..', project.path('src/up'));
    symlinkSync('Totals.scala', project.path('src/Again.scala'));
    symlinkSync('Loop.scala', project.path('Loop.scala'));
    symlinkSync('Nowhere.scala', project.path('Dangling.scala'));
    const { status, places, problems } = project.check();
    assert.deepEqual([status, places], [2, [`src/Totals.scala:${TOTALS_LINE} ${GROUPING}`]]);
    assert.deepEqual(
      problems.map(({ path, message }) => `${path}: ${message}`),
      [
        'Dangling.scala: Not checked: no such file or folder.',
        'Loop.scala: Not checked: its symbolic links form a cycle.',
      ],
    );
  });

  it('refuses a named file of another kind', () => {
    const { status, problems } = new Project({ 'job.py': 'print(1)' }).check('job.py');
    assert.equal(status, 2);
    assert.match(problems[0].message, /not a Scala file/);
  });

  for (const [shape, generate] of Object.entries(GENERATED_CODE)) {
    it(`checks 10,000 ${shape}, and the code after them`, () => {
      const { problems, findings } = new Project({ 'Generated.scala': generate(10_000) + TOTALS }).check(
        '--select all',
      );
      assert.deepEqual(problems, []);
      assert.equal(findings.filter(({ rule }) => rule === GROUPING).length, 1);
    });
  }
});
