import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { Project, type Files } from './harness/project';
import { CLEAN, GROUPING, REPORT, SLOW_SUM, TOTALS } from './harness/sources';

const WRITE = 'check --write-baseline ci/accepted.json';
const USE = '--baseline ci/accepted.json';

function withBaseline(files: Files = { 'src/Totals.scala': TOTALS, 'src/Report.scala': REPORT }) {
  const project = new Project(files);
  assert.equal(project.run(WRITE).status, 0);
  return project;
}

describe('command line: baselines', () => {
  it('writes a sorted file with a version, and then accepts what it lists', () => {
    const project = withBaseline();
    const { version, files } = JSON.parse(project.text('ci/accepted.json'));
    assert.deepEqual([version, Object.keys(files)], [1, ['../src/Report.scala', '../src/Totals.scala']]);
    const { status, stderr } = project.run(`check ${USE}`);
    assert.deepEqual([status, stderr], [0, 'Checked 2 files: no findings; 4 accepted by the baseline.\n']);
  });

  it('survives moved lines, comments and reformatting', () => {
    const project = withBaseline();
    const reformatted = TOTALS.replace(
      `sales.${SLOW_SUM}`,
      'sales // by product\n\t.groupByKey( )\n\t.mapValues { _.sum }',
    );
    project.write({ 'src/Totals.scala': `// Licence\n\n${reformatted}`.replaceAll('\n', '\r\n') });
    const { status, stderr } = project.check(USE);
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('fails on the new finding only, though it is a copy placed above the old one', () => {
    const project = withBaseline();
    project.write({
      'src/Totals.scala': TOTALS.replace(
        '  def of',
        `  def more(sales: RDD[(String, Long)]) = sales.${SLOW_SUM}\n  def of`,
      ),
    });
    const { status, places } = project.check(USE);
    assert.deepEqual([status, places], [1, [`src/Totals.scala:5 ${GROUPING}`]]);
  });

  it('applies from any folder when sparkcheck.json names it, and keeps --fix away', () => {
    const project = withBaseline();
    project.write({ 'sparkcheck.json': '{ "baseline": "ci/accepted.json" }' });
    assert.equal(project.run('check --fix', { cwd: 'src' }).status, 0);
    assert.equal(project.text('src/Totals.scala'), TOTALS);
    const before = project.text('ci/accepted.json');
    project.run(WRITE);
    assert.equal(project.text('ci/accepted.json'), before);
  });

  it('tells of stale entries, deleted files included, and drops them when rewritten', () => {
    const project = withBaseline();
    project.write({ 'src/Totals.scala': CLEAN });
    rmSync(project.path('src/Report.scala'));
    const { status, stderr } = project.check(USE);
    assert.equal(status, 0);
    assert.match(stderr, /^ci\/accepted\.json has 4 stale entries/);
    project.run(WRITE);
    assert.deepEqual(JSON.parse(project.text('ci/accepted.json')).files, {});
  });

  it('keeps, and does not call stale, the entries that a partial run leaves out', () => {
    const project = withBaseline();
    const before = project.text('ci/accepted.json');
    for (const part of ['src/Totals.scala', '--select uncached-reuse']) {
      assert.equal(project.check(`${USE} ${part}`).stderr, '');
      project.run(`${WRITE} ${part}`);
      assert.equal(project.text('ci/accepted.json'), before);
    }
  });

  it('refuses a later format, and never overwrites a file that is no baseline', () => {
    const project = new Project({ 'Totals.scala': TOTALS, 'later.json': '{ "version": 2, "entries": [] }' });
    assert.match(project.run('check --baseline later.json').stderr, /later\.json: This baseline has format version 2/);
    const { status, stderr } = project.run('check --write-baseline Totals.scala');
    assert.deepEqual([status, project.text('Totals.scala')], [2, TOTALS]);
    assert.match(stderr, /delete it first/);
  });
});
