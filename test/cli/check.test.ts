import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Progress } from '../../server/src/cli/check/progress';
import { CLI, Project } from './harness/project';
import { CLEAN, EXPORT, GROUPING, OPENS, REPORT, SLOW_SUM, store, TOTALS, TOTALS_LINE } from './harness/sources';

const ESCAPE = '\x1b[';

describe('command line: check', () => {
  const project = new Project({ 'src/Totals.scala': TOTALS, 'src/Report.scala': REPORT, 'src/Clean.scala': CLEAN });
  const rulesOf = (flags: string) => [...new Set(project.check(flags).findings.map(({ rule }) => rule))];

  it('exits with 0 for clean code, and keeps the summary off standard output', () => {
    const { status, stdout, stderr } = project.run('check src/Clean.scala');
    assert.deepEqual([status, stdout, stderr], [0, '', 'Checked 1 file: no findings.\n']);
  });

  it('exits with 1 for a warning, shows the code and says how to fix it', () => {
    const { status, stdout, stderr } = project.run('check src/Totals.scala');
    assert.equal(status, 1);
    assert.ok(stdout.includes(`src/Totals.scala:${TOTALS_LINE}:`) && stdout.includes(SLOW_SUM), stdout);
    assert.equal(stderr, 'Checked 1 file: 1 warning.\nFix 1 with --fix.\n');
    assert.equal(project.run('check --exit-zero').status, 0);
  });

  it('does not fail on notes', () => {
    const notes = new Project({ 'Totals.scala': TOTALS, 'sparkcheck.json': '{ "rules": { "performance": "info" } }' });
    const { status, findings } = notes.check();
    assert.deepEqual([status, findings.map(({ severity }) => severity)], [0, ['info']]);
  });

  it('sorts findings, checks a file once, and gives paths from the working folder', () => {
    const { places, summary, stderr } = project.check('Totals.scala . ../src/Report.scala', { cwd: 'src' });
    assert.deepEqual(
      places.map((place) => place.replace(/:\d+ uncached/, ' uncached')),
      [
        `Report.scala:5 ${GROUPING}`,
        `Report.scala:6 ${GROUPING}`,
        'Report.scala uncached-reuse',
        `Totals.scala:6 ${GROUPING}`,
      ],
    );
    assert.deepEqual([summary.files, stderr], [3, '']);
  });

  it('selects and ignores rules and groups', () => {
    assert.deepEqual(rulesOf('--select uncached-reuse'), ['uncached-reuse']);
    assert.deepEqual(rulesOf('--ignore uncached-reuse'), [GROUPING]);
    assert.deepEqual(rulesOf('--ignore performance'), []);
    assert.deepEqual(rulesOf(`--select ${GROUPING} --select uncached-reuse`), [GROUPING, 'uncached-reuse']);
  });

  it('counts findings by rule, and keeps the counts out of a format for machines', () => {
    assert.match(
      project.run('check --statistics').stdout,
      /^3 {2}group-by-key-aggregate +3 safe fixes\n1 {2}uncached-reuse.*\n$/,
    );
    const { findings, stderr } = project.check('--statistics');
    assert.equal(findings.length, 4);
    assert.match(stderr, /^3 {2}group-by-key-aggregate/);
  });

  it('writes the report to a file in a new folder', () => {
    const { status, stdout } = project.run('check --format json --output-file reports/all.json');
    assert.deepEqual([status, stdout], [1, '']);
    assert.equal(project.text('reports/all.json'), project.check().stdout);
  });

  it('uses colour only when it is wanted', () => {
    const isColored = (env: NodeJS.ProcessEnv) => project.run('check', { env }).stdout.includes(ESCAPE);
    assert.deepEqual([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColored), [
      false,
      true,
      false,
    ]);
  });

  it('ends quietly when its reader has gone', async () => {
    const child = spawn(process.execPath, [CLI, 'check', '--format', 'json'], {
      cwd: project.folder,
      env: project.env,
    });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [1, '']);
  });

  it('checks standard input in place of the saved file, with its project around it', () => {
    const helped = new Project({ 'build.sbt': '', 'lib/Store.scala': store(OPENS), 'app/Export.scala': CLEAN });
    const { places } = helped.check('- --stdin-filename app/Export.scala', { input: EXPORT });
    assert.deepEqual(places, ['app/Export.scala:5 connection-per-record']);
  });

  it('shows progress on a terminal once a run has grown long, and wipes it', () => {
    const drawn = (isTTY: boolean, delay: number) => {
      const written: string[] = [];
      const progress = new Progress(
        'Checked',
        9,
        { isTTY, write: (piece: string) => written.push(piece) > 0 },
        'xterm',
      );
      progress.advance(Date.now() + delay);
      progress.clear();
      return written;
    };
    assert.deepEqual(drawn(true, 5000), [`\r${ESCAPE}KChecked 1 of 9 files`, `\r${ESCAPE}K`]);
    assert.deepEqual([drawn(true, -60_000), drawn(false, 5000)], [[], []]);
  });
});
