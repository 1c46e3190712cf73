import assert from 'node:assert/strict';
import { allRealKeys, defaultOf, isSparkKey, valueFacts } from '../../server/src/spark/config/catalog';
import { EXPLAINED_KEYS } from '../../server/src/spark/config/explanations';
import { CATALOG_LINES } from '../../server/src/spark/config/generated/catalog';
import { unitSlipOf } from '../../server/src/spark/config/likely-unit';
import { REMOVED_KEYS, SLIPS } from '../../server/src/spark/config/overlay';
import { nearMissOf } from '../../server/src/spark/config/spelling';
import { typeFault } from '../../server/src/spark/config/values';
import { formatSparkVersion, NEWEST_SPARK, parseSparkVersion } from '../../server/src/spark/version';

describe('settings: the catalog', () => {
  it('ends at the newest Spark', () => assert.equal(CATALOG_LINES.at(-1), formatSparkVersion(NEWEST_SPARK)));

  for (const line of CATALOG_LINES) {
    it(`accepts every default of Spark ${line}`, () => {
      const version = parseSparkVersion(line)!;
      const defaults = allRealKeys().flatMap((key) => {
        const value = defaultOf(key, version);
        return value ? [{ key, value }] : [];
      });
      assert.ok(defaults.length > 200);
      const faulty = defaults.filter(
        ({ key, value }) => typeFault(valueFacts(key, version)!, value) ?? unitSlipOf(key, value, version),
      );
      assert.deepEqual(faulty, []);
    });
  }

  it('names only real keys in its explanations and its overlay', () => {
    const successors = [...REMOVED_KEYS.values()].flatMap(({ successor }) => successor ?? []);
    assert.deepEqual(
      [...EXPLAINED_KEYS.keys(), ...SLIPS.values(), ...successors].filter((key) => !isSparkKey(key)),
      [],
    );
  });

  it("takes no vendor's or connector's key for a typo", () => {
    const keys = `databricks.io.cache.enabled sql.execution.pandas.udf.buffer.size cassandra.output.batch.size.rows es.nodes
      rapids.sql.enabled rapids.memory.gpu.pool delta.logStore.class sql.hive.convertMetastoreParquet glue.JOB_NAME
      emr-serverless.executor.disk dataproc.driver.disk.size redis.host mongodb.input.uri gluten.enabled comet.enabled
      celeborn.master.endpoints sql.iceberg.vectorization.enabled jsl.settings.pretrained.cache_folder neo4j.bolt.url`;
    assert.deepEqual(
      keys.split(/\s+/).filter((key) => nearMissOf(`spark.${key}`)),
      [],
    );
  });
});
