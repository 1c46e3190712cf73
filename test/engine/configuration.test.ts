import assert from 'node:assert/strict';
import type { Overrides } from '../../server/src/engine/configuration/configurations';
import { ConfigError } from '../../server/src/engine/errors';
import { ruleList } from '../../server/src/engine/rule-list';
import { NEWEST_SPARK, parseSparkVersion } from '../../server/src/spark/version';
import { GROUPING } from '../cli/harness/sources';
import { pathOf, workspaceOf } from './workspaces';

function configurationOf(name: string, files: Record<string, unknown>, overrides?: Overrides) {
  const texts = Object.entries(files).map(([file, data]) => [
    file,
    typeof data === 'string' ? data : JSON.stringify(data),
  ]);
  return workspaceOf(Object.fromEntries(texts), overrides).workspace.configuration.configurationFor(pathOf(name));
}

function levelOf(config: unknown, name = 'Job.scala', overrides?: Overrides) {
  return configurationOf(name, { 'sparkcheck.json': config }, overrides).rules.get(GROUPING)?.severity ?? 'off';
}

describe('configuration', () => {
  it('may be empty, or hold comments, trailing commas and a byte-order mark', () => {
    assert.equal(levelOf(''), 'warning');
    assert.equal(levelOf('\uFEFF// ours\r\n{ "rules": { /* strict */ "all": "error", }, }'), 'error');
  });

  it('puts a rule before its group, and a group before all, in any order', () => {
    assert.equal(levelOf({ rules: { [GROUPING]: { severity: 'info' }, performance: 'off' } }), 'info');
    assert.equal(levelOf({ rules: { performance: 'off', all: 'error' } }), 'off');
  });

  it('takes the nearest file alone, unless one is named', () => {
    const files = { 'sparkcheck.json': { rules: { all: 'error' } }, 'etl/sparkcheck.json': {} };
    const severity = (name: string, overrides?: Overrides) =>
      configurationOf(name, files, overrides).rules.get(GROUPING)?.severity;
    assert.deepEqual([severity('ml/A.scala'), severity('etl/daily/A.scala')], ['error', 'warning']);
    assert.equal(severity('etl/A.scala', { configPath: pathOf('sparkcheck.json') }), 'error');
  });

  it('applies overrides by path, the last one winning', () => {
    const overrides = [
      { files: ['legacy'], rules: { [GROUPING]: 'off' } },
      { files: ['legacy/Hot*.scala'], rules: { performance: 'error' } },
    ];
    const levels = ['A.scala', 'legacy/A.scala', 'legacy/HotPath.scala'].map((name) => levelOf({ overrides }, name));
    assert.deepEqual(levels, ['warning', 'off', 'error']);
    assert.equal(levelOf({ overrides }, 'legacy/A.scala', { select: [GROUPING] }), 'off');
  });

  it('lets the flags turn rules on and off, the narrower name winning', () => {
    assert.equal(
      levelOf({ rules: { all: 'off' } }, 'A.scala', { select: [GROUPING], ignore: ['performance'] }),
      'warning',
    );
    assert.equal(levelOf({}, 'A.scala', { select: ['performance'], ignore: [GROUPING] }), 'off');
  });

  it('turns performance rules off in tests, unless told otherwise', () => {
    const test = 'core/src/test/scala/JobSpec.scala';
    assert.equal(levelOf({}, test), 'off');
    assert.equal(levelOf({ tests: [] }, test), 'warning');
    assert.equal(levelOf({ overrides: [{ files: ['**/src/test'], rules: { [GROUPING]: 'error' } }] }, test), 'error');
  });

  it("gives a rule its options' defaults, or the values set", () => {
    const rule = ruleList.find(({ options }) => options);
    assert.ok(rule?.options);
    const [[name, option]] = Object.entries(rule.options);
    const valueWith = (entry: unknown) =>
      configurationOf('A.scala', { 'sparkcheck.json': { rules: { [rule.id]: entry } } }, { select: ['all'] }).rules.get(
        rule.id,
      )?.options[name];
    assert.deepEqual(
      [valueWith('error'), valueWith({ [name]: option.default + 1 })],
      [option.default, option.default + 1],
    );
    assert.throws(() => valueWith({ [name]: option.minimum - 1 }), /must be at least/);
  });

  it('takes the Spark version from an sbt build that is written in `project` alone', () => {
    const files = {
      'project/build.properties': 'sbt.version=0.13.8',
      'project/Jobs.scala': 'val Release = "1.5.2"\nval core = "org.apache.spark" %% "spark-core" % Release',
    };
    assert.deepEqual(configurationOf('src/A.scala', files).sparkVersion, parseSparkVersion('1.5'));
  });

  it('reads a .sbt file of any name', () => {
    const files = { 'spark.sbt': 'libraryDependencies += "org.apache.spark" %% "spark-core" % "1.4.0"' };
    assert.deepEqual(configurationOf('src/A.scala', files).sparkVersion, parseSparkVersion('1.4'));
  });

  it('takes the Spark version from the flag, the file, the build, or else the newest', () => {
    const build = { 'build.sbt': 'libraryDependencies += "org.apache.spark" %% "spark-sql" % "2.4.8"' };
    const configured = { ...build, 'sparkcheck.json': { sparkVersion: '3.1' } };
    const versionOf = (files: Record<string, unknown>, overrides?: Overrides) =>
      configurationOf('src/A.scala', files, overrides).sparkVersion;
    assert.deepEqual(
      [
        versionOf(configured, { sparkVersion: parseSparkVersion('3.3') }),
        versionOf(configured),
        versionOf(build),
        versionOf({}),
      ],
      [...['3.3', '3.1', '2.4.8'].map(parseSparkVersion), NEWEST_SPARK],
    );
  });

  const mistakes: [string, number, RegExp][] = [
    ['{ "rules": {', 13, /Invalid JSON: close brace expected/],
    ['[]', 1, /must be an object/],
    ['{ "rules": { "group-by-key-agregate": "off" } }', 14, /Did you mean "group-by-key-aggregate"/],
    ['{ "rules": { "all": "warn" } }', 21, /"warning"/],
    ['{ "rules": { "all": 2 } }', 21, /must be "off", "info", "warning", "error"/],
    ['{ "exclude": "target" }', 14, /must be a list/],
    ['{ "exclude": ["!keep"] }', 15, /cannot be empty or start with "!"/],
    ['{ "sparkVersion": 3.5 }', 19, /must be a string/],
    ['{ "overrides": [{}] }', 17, /needs "files"/],
    ['{ "tests": [], "tests": [] }', 16, /given twice/],
    ['{ "constructor": 1 }', 3, /Unknown key/],
  ];
  for (const [text, column, message] of mistakes) {
    it(`places the mistake in ${text}`, () => {
      assert.throws(() => levelOf(text), {
        constructor: ConfigError,
        path: pathOf('sparkcheck.json'),
        position: { line: 1, column },
        message,
      });
    });
  }
});
