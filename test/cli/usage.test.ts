import assert from 'node:assert/strict';
import { version } from '../../package.json';
import { RULE_IDS } from '../../server/src/engine/rule-list';
import { Project } from './harness/project';
import { CLEAN } from './harness/sources';

describe('command line: usage', () => {
  const project = new Project({ 'Job.scala': CLEAN });

  it('prints its version and its help', () => {
    assert.equal(project.run('--version').stdout, `${version}\n`);
    const help = project.run('--help');
    assert.equal(help.status, 0);
    for (const command of ['check', 'rule', 'server']) assert.match(help.stdout, new RegExp(`^  ${command} `, 'm'));
    assert.match(project.run('check --help').stdout, /--unsafe-fixes[^]*Exit code:/);
  });

  it('shows the help and fails when given no command', () => {
    const { status, stdout, stderr } = project.run('');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^Usage: sparkcheck/);
  });

  it("lists the rules, and prints a rule's page", () => {
    const rows = project.run('rule').stdout.trimEnd().split('\n').slice(1);
    assert.deepEqual(
      rows.map((row) => row.split(' ')[0]),
      RULE_IDS,
    );
    assert.match(project.run('rule unused-suppression').stdout, /^# unused-suppression\n/);
  });

  it("leaves the tests' comments out of a rule's page", () => {
    const page = project.run('rule uncached-reuse').stdout;
    assert.doesNotMatch(page, /<!--|-->|\?\?\?/);
    assert.match(page, /## Example\n\n```scala bad\n[^]*## Measured\n\n\w[^]*\|\n$/);
  });

  const mistakes: Record<string, RegExp> = {
    chek: /unknown command 'chek'.*Did you mean check/,
    'check --fixx': /unknown option '--fixx'.*Did you mean --fix/,
    'check Missing.scala': /Missing\.scala: Cannot read it: no such file/,
    'check --select unused-supression': /Unknown rule "unused-supression"\. Did you mean "unused-suppression"/,
    'check --ignore performence': /Did you mean "performance"/,
    'check --select ,': /Expected rule ids/,
    'check --select': /argument missing/,
    'check --format jsn': /Did you mean "json"/,
    'check --spark-version three': /"three" is not a Spark version/,
    'check --config none.json': /none\.json: Cannot read it: no such file/,
    'check --baseline none.json': /none\.json: Cannot read it: no such file/,
    'check --output-file .': /Cannot write it: it is a folder/,
    'check --write-baseline .': /it is not a regular file/,
    'check -': /needs --stdin-filename/,
    'check Job.scala --stdin-filename Job.scala': /takes no other path/,
    'check --diff --statistics': /cannot be used with/,
    'rule unused-supression': /Did you mean "unused-suppression"/,
  };
  for (const [command, message] of Object.entries(mistakes)) {
    it(`explains \`${command}\` in one line`, () => {
      const { status, stdout, stderr } = project.run(command);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /^error: .*\n$/);
      assert.match(stderr, message);
    });
  }

  it('names the place of a mistake in sparkcheck.json, whatever --exit-zero says', () => {
    const broken = new Project({ 'etl/Job.scala': CLEAN, 'etl/sparkcheck.json': '{\n  "exclud": []\n}' });
    const { status, stderr } = broken.run('check --exit-zero');
    assert.equal(status, 2);
    assert.equal(stderr, 'error: etl/sparkcheck.json:2:3: Unknown key "exclud". Did you mean "exclude"?\n');
  });

  it('says so when there is nothing to check', () => {
    const { status, stderr } = new Project({ 'README.md': '' }).run('check');
    assert.deepEqual([status, stderr], [0, 'No files to check were found.\n']);
  });
});
