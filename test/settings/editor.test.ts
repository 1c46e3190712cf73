import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { settingCompletions } from '../../server/src/engine/settings/completion';
import { settingHover } from '../../server/src/engine/settings/hover';
import { parseSparkVersion } from '../../server/src/spark/version';
import { memoryWorkspace } from '../engine/memory-workspace';

const CONF = 'spark-defaults.conf';

/** `‸` marks the cursor. */
async function at(name: string, marked: string, version = '4.3') {
  const path = resolve('/project', name);
  const text = marked.replace('‸', '');
  const workspace = memoryWorkspace({ [path]: text }, { sparkVersion: parseSparkVersion(version) });
  const analysis = (await workspace.analyze(workspace.read(path)))!;
  const completions = settingCompletions(analysis, marked.indexOf('‸'));
  return {
    hover: settingHover(analysis, marked.indexOf('‸'))?.markdown ?? '',
    labels: completions?.items.map(({ label }) => label) ?? [],
    replaced: completions && text.slice(completions.replace.start, completions.replace.end),
  };
}

describe('settings: hover', () => {
  it('says what a value means', async () => {
    const { hover } = await at(CONF, 'spark.locality.w‸ait 6\n');
    assert.match(hover, /6 = 6 ms; default 3 s[^]*time, in ms when bare · default `3s` · since Spark 0.5/);
  });

  it('draws memory from the whole command or conf', async () => {
    const script = 'spark-submit --executor-memory 2‸0g --conf spark.memory.fraction=0.8 app.jar\n';
    assert.match((await at('run.sh', script)).hover, /user +4,036 MiB/);
    const code =
      'import org.apache.spark.SparkConf\nnew SparkConf().set("spark.executor.mem‸ory", "20g").set("spark.memory.fraction", "0.8")';
    assert.match((await at('Job.scala', code)).hover, /user +4,036 MiB/);
  });

  it('follows the version', async () => {
    assert.match((await at(CONF, 'spark.blacklist.en‸abled true', '3.5')).hover, /Deprecated.*excludeOnFailure/);
    assert.match((await at(CONF, 'spark.blacklist.en‸abled true')).hover, /Gone as of Spark 4.1/);
    assert.match((await at(CONF, 'spark.checkpoint.d‸ir /tmp', '3.5')).hover, /3.5 does not know this key/);
  });

  it('keeps a refused value as text, and draws no memory from it', async () => {
    const { hover } = await at(CONF, 'spark.executor.mem‸ory 1`*g*\n');
    assert.ok(hover.includes('Spark refuses `` 1`*g* ``.') && !hover.includes('reserved'), hover);
  });

  it("has nothing to say of an application's key", async () => {
    assert.equal((await at(CONF, 'spark.payroll.mo‸nth 3')).hover, '');
  });
});

describe('settings: completion', () => {
  const offers = [
    [CONF, '‸', 'spark.executor.memory', ''],
    [CONF, 'spark.exec‸utor.cores 2', 'spark.executor.memory', 'spark.executor.cores'],
    [CONF, 'spark.sql.parquet.compression.codec  z‸', 'zstd', 'z'],
    ['run.sh', 'spark-submit --conf spark.sq‸ app.jar', 'spark.sql.shuffle.partitions', 'spark.sq'],
    ['run.sh', 'spark-submit \\\n  --conf ‸\n', 'spark.speculation', ''],
    ['run.sh', 'spark-submit --conf "spark.speculation=‸" app.jar', 'true', ''],
    ['run.sh', 'spark-submit --deploy-mode ‸', 'cluster', ''],
    ['run.sh', 'spark-submit --exec‸ app.jar', '--executor-cores', '--exec'],
    ['Job.scala', 'import org.apache.spark.SparkConf\nnew SparkConf().set("‸")', 'spark.serializer', ''],
    ['Job.scala', 'spark.conf.set("spark.sql.‸', 'spark.sql.ansi.enabled', 'spark.sql.'],
    ['Job.scala', 'spark.conf.set("spark.sql.ansi.enabled", "f‸")', 'false', 'f'],
    ['Job.scala', 'spark.sql("SET spark.‸")', 'spark.sql.ansi.enabled', 'spark.'],
  ];
  for (const [name, marked, label, replaced] of offers) {
    it(`offers ${label} at ${JSON.stringify(marked)}`, async () => {
      const found = await at(name, marked);
      assert.deepEqual([found.labels.includes(label), found.replaced], [true, replaced]);
    });
  }

  it('offers only keys that can apply', async () => {
    const { labels } = await at(CONF, '‸', '3.5');
    for (const key of ['spark.storage.memoryFraction', 'spark.yarn.executor.memoryOverhead', 'spark.checkpoint.dir']) {
      assert.ok(!labels.includes(key), key);
    }
    assert.ok(!(await at('Job.scala', 'spark.conf.set("spark.‸")')).labels.includes('spark.executor.memory'));
  });

  for (const [name, marked] of [
    [CONF, '# spark.‸'],
    ['database.properties', 'pool.size=1\n‸'],
    ['run.sh', 'spark-submit app.jar --‸'],
    ['run.sh', 'spark-submit app.jar\nls --‸'],
    ['Job.scala', 'spark.range(1); Map("a" -> 1).get("‸")'],
  ]) {
    it(`offers nothing at ${JSON.stringify(marked)}`, async () =>
      assert.deepEqual((await at(name, marked)).labels, []));
  }
});
