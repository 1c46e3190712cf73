import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { probe } from '../../scripts/catalog/probe';
import { lineOf, RELEASES } from '../../scripts/catalog/releases';
import { memoryPlan, type MemoryPlan } from '../../server/src/engine/settings/memory-plan';
import { withPairs } from '../../server/src/model/settings/from-pairs';
import { obstacleTo } from '../../server/src/model/settings/reach';
import {
  allRealKeys,
  defaultOf,
  generatedFacts,
  generatedNames,
  lookUp,
  valueFacts,
} from '../../server/src/spark/config/catalog';
import { longOptions } from '../../server/src/spark/config/launcher';
import { START_UP_CHECKS } from '../../server/src/spark/config/overlay';
import { MIB } from '../../server/src/spark/config/quantities';
import { typeFault } from '../../server/src/spark/config/values';
import { parseSparkVersion } from '../../server/src/spark/version';
import { lint } from '../rules/lint';
import { describeOnSpark } from './harness/spark';

/** Neither field is set when Spark's core and SQL modules declare no such key. */
interface Outcome {
  value?: string;
  error?: string;
}

const program = fs.readFileSync(path.join(__dirname, 'settings/Ask.scala'), 'utf8');
const VALUES =
  '0|1|-1|7|75|0.5|1.0|1.5|1e3|10L|1,000|50%|3000000000|4g|4GB|4 g|4GiB|1.5g|60s|60sec|5m|1.5h|yes|TRUE|"true"|8 # x|snapy';
const pairsOf = (text: string) => text.split(' ').map((pair) => pair.split(/=(.*)/).slice(0, 2));

describeOnSpark('Settings', 'settings', (spark) => {
  const version = parseSparkVersion(spark.version)!;
  const ask = <T = Outcome>(questions: string[][]) => spark.run<T[]>(program, questions);
  const rulesOn = async (file: string, text: string) =>
    (await lint({ [file]: text }, { rules: ['correctness'], sparkVersion: spark.version })).map(({ rule }) => rule);
  const declared = allRealKeys().filter((key) => /^(?:core|sql|static)$/.test(lookUp(key, version)?.role ?? ''));

  it("has a catalog that matches Spark's jars", async () => {
    const release = RELEASES.find((each) => each.spark === spark.version)!;
    const committed = generatedNames().map((name) => [name, generatedFacts(name, lineOf(release))] as const);
    assert.deepEqual(new Map(committed.filter(([, facts]) => facts)), await probe(release), 'Run `npm run catalog`.');
  });

  it("calls a value invalid only when the key's parser refuses it, and repairs it to one that parses", async () => {
    const faults = declared
      .filter((key) => !START_UP_CHECKS.has(key))
      .flatMap((key) =>
        VALUES.split('|').map((value) => ({
          key,
          value,
          fault: typeFault(valueFacts(key, version) ?? { role: 'core' }, value),
        })),
      )
      .filter(({ fault }) => fault);
    const refusals = await ask(faults.map(({ key, value }) => ['parse', key, value]));
    const accepted = faults.filter((_, index) => refusals[index].value !== undefined);
    assert.deepEqual(
      accepted.map(({ key, value }) => `${key}=${value}`),
      [],
    );

    const repaired = faults.filter(({ fault }) => fault!.repair);
    const answers = await ask(repaired.map(({ key, fault }) => ['parse', key, fault!.repair!.text]));
    const unparsed = repaired.filter((_, index) =>
      /NumberFormat|should be (?:boolean|int|long|double|one of)/.test(answers[index].error ?? ''),
    );
    assert.deepEqual(
      unparsed.map(({ key, fault }) => `${key}=${fault!.repair!.text}`),
      [],
    );
    const refused = refusals.filter(({ error }) => error).length;
    console.log(`      ${refused} values refused by both`);
    assert.ok(refused > 10_000);
  });

  it('agrees on which settings stop a context from starting', async () => {
    const stoppers = {
      'executor.memory=4096': /at least/,
      'executor.memory=449m': /at least/,
      'memory.fraction=1.1': /between 0 and 1/,
      'submit.deployMode=local': /deployMode/,
      'scheduler.mode=ROUND': /ROUND/,
      'scheduler.mode=NONE': /NONE/,
      'kryoserializer.buffer.max=2g': /less than 2048/,
      'kryoserializer.buffer=2g': /less than 2048/,
      'rpc.message.maxSize=2048': /greater than 2047/,
      'executor.extraJavaOptions=-Xmx1g': /max heap/,
      'executor.extraJavaOptions=-Dspark.ui.port=1': /Spark options/,
      'serializer=KryoSerializer': /ClassNotFound/,
      'master=Local[2]': /Could not parse/,
      'master=yarn-client': /Could not parse/,
      'memory.offHeap.enabled=true': /offHeap.size/,
      'executor.cores=1 task.cpus=2': /cpus per task/,
      'executor.heartbeatInterval=120s': /heartbeatInterval/,
      'authenticate=false network.crypto.enabled=true': /must be enabled/,
    };
    const limits = `executor.memory=450m memory.fraction=1.0 scheduler.mode=fair kryoserializer.buffer.max=2047m rpc.message.maxSize=2047 executor.extraJavaOptions=-Xms1g executor.cores=2 task.cpus=2 executor.heartbeatInterval=119s`;
    const cases = [...Object.entries(stoppers), [limits, undefined] as const];
    const settings = cases.map(([text]) => pairsOf(text).map(([key, value]) => [`spark.${key}`, value]));
    const answers = await ask(settings.map((pairs) => ['start', ...pairs.flat()]));
    for (const [index, [text, cause]] of cases.entries()) {
      const found = await rulesOn('spark-defaults.conf', settings[index].map((pair) => pair.join(' ')).join('\n'));
      assert.equal(found.length, cause ? 1 : 0, text);
      assert.match(answers[index].error ?? 'started', cause ?? /^started$/, text);
    }
  });

  it('knows which keys a running session refuses', async () => {
    const pairs = declared.map((key) => ({ key, value: defaultOf(key, version) ?? '1' }));
    const answers = await ask(pairs.map(({ key, value }) => ['set', key, value]));
    const wrong = pairs.filter((pair, index) => {
      const { value, error } = answers[index];
      const setting = { ...withPairs(undefined, [pair]).settings[0], source: 'runtime' as const };
      const isSaidToThrow = /static|refused/.test(obstacleTo(setting, version) ?? '');
      return (value ?? error) !== undefined && isSaidToThrow !== /Cannot modify/.test(error ?? '');
    });
    assert.deepEqual(
      wrong.map(({ key }) => key),
      [],
    );
    assert.ok(answers.filter(({ error }) => error?.includes('Cannot modify')).length > 300);
  });

  it('agrees with the launcher on which commands fail', async () => {
    const valid = ['--executor-memory=2g', '-c spark.ui.port=1', '--supervise', '--name -x'];
    const misspelt = longOptions(version).map((name) => `${name.slice(0, -1)} 1`);
    const broken = ['–name x', '--conf spark.ui.port', '--conf spark.ui.port 1', '--input x', '--deploy-mode cluster'];
    const commands = [...valid, ...misspelt, ...broken, '--load-spark-defaults'].map(
      (options) => `--master local ${options} --class Job app.jar`,
    );
    commands.push('--master local --class Job', '--master local --class', '--master yarn-cluster --class Job app.jar');
    const answers = await ask(commands.map((command) => ['launch', 'spark.master', ...command.split(' ')]));
    for (const [index, command] of commands.entries()) {
      const found = await rulesOn('run.sh', `spark-submit ${command}\n`);
      assert.equal(
        found.length > 0,
        answers[index].error !== undefined,
        `${command}: ${JSON.stringify(answers[index])}`,
      );
    }
  });

  it('agrees with the launcher on which options are lost', async () => {
    const cases = [
      ['--executor-memory 4g --conf spark.executor.memory=8g app.jar', 'executor.memory', '4g'],
      ['--executor-memory 4g --executor-memory 8g app.jar', 'executor.memory', '8g'],
      ['app.jar --executor-memory 8g', 'executor.memory', 'unset'],
      ['--num-executors 4 app.jar', 'executor.instances', 'unset'],
    ].map(([words, key, kept]) => ({ words: `--master spark://localhost:7077 --class Job ${words}`, key, kept }));
    const answers = await ask(cases.map(({ words, key }) => ['launch', `spark.${key}`, ...words.split(' ')]));
    for (const [index, { words, kept }] of cases.entries()) {
      assert.deepEqual(answers[index], { value: kept }, words);
      const found = await lint({ 'run.sh': `spark-submit ${words}\n` }, { sparkVersion: spark.version });
      assert.equal(found.length, 1, words);
      assert.match(found[0].message, kept === 'unset' ? /never sees|ignores/ : new RegExp(`\`${kept}\` wins`));
    }
  });

  it("agrees with the JVM on a client driver's heap", async () => {
    const options = ['512m', '512mb', '4096']
      .map((heap) => `--driver-memory ${heap}`)
      .concat('--driver-java-options -Xmx1g');
    const commands = options.map((option) => `--master local --class Job ${option} app.jar`);
    const answers = await ask(commands.map((command) => ['heap', ...command.split(' ')]));
    for (const [index, command] of commands.entries()) {
      const flag = answers[index].value;
      const starts = flag !== undefined && spawnSync('java', [flag, '-version']).status === 0;
      assert.equal(
        (await rulesOn('run.sh', `spark-submit ${command}\n`)).length === 0,
        starts,
        `${command}: ${JSON.stringify(answers[index])}`,
      );
    }
  });

  it("draws the memory that Spark's memory manager gives", async () => {
    const cases = [
      'executor.memory=20g memory.fraction=0.8 memory.storageFraction=0.6',
      'executor.memory=1g',
      'executor.memory=450m executor.cores=3',
      'executor.memory=7777m memory.fraction=0.33 memory.storageFraction=0.1 executor.cores=5',
      'executor.memory=8g memory.offHeap.enabled=true memory.offHeap.size=3g executor.cores=4',
    ].map((text) => pairsOf(text).map(([key, value]) => ({ key: `spark.${key}`, value })));
    const answers = await ask<object>(
      cases.map((pairs) => ['memory', ...pairs.flatMap(({ key, value }) => [key, value])]),
    );
    for (const [index, pairs] of cases.entries()) {
      const { layout } = memoryPlan({ scope: withPairs(undefined, pairs), guards: [] }, version) as MemoryPlan;
      const { storage, execution, taskGreatest, overhead } = layout;
      assert.deepEqual(
        { unified: storage + execution, storage, taskGreatest, overheadMiB: overhead / MIB },
        answers[index],
      );
    }
  });
});
