import assert from 'node:assert/strict';
import { staticMethods } from '../../server/src/spark/statics';
import { allowsResult, reflect } from './api/reflection';
import { resolveJars } from './harness/class-path';
import { jobsOf } from './harness/scripts';
import { isSelected } from './harness/selection';
import { ahead, sparks, started, type Spark } from './harness/spark';
import { sparkArtifacts, supportedTargets } from './harness/targets';

const SPARK = 'org.apache.spark';
const rows = [...staticMethods].map(([path, row]) => ({
  path,
  row,
  owner: `${path.slice(0, path.lastIndexOf('.'))}$`,
}));

/** Connectors that Spark 3 dropped, and `createStream`, which went with the first. */
const removed = /\.streaming\.(kafka|flume)\.|\.kafka010\.KafkaUtils\.createStream$/;

const edges = 'sc.parallelize(Seq(org.apache.spark.graphx.Edge(1L, 2L, 0)))';
const edgeFile = `{ val file = java.nio.file.Files.createTempFile("edges", ""); java.nio.file.Files.write(file, "1 2".getBytes).toString }`;
const argumentsByMethod: Record<string, string> = {
  'graphx.Graph.apply': `sc.parallelize(Seq(1L -> 0)), ${edges}`,
  'graphx.Graph.fromEdges': `${edges}, 0`,
  'graphx.Graph.fromEdgeTuples': 'sc.parallelize(Seq(1L -> 2L)), 0',
  'graphx.GraphLoader.edgeListFile': `sc, ${edgeFile}`,
  'sql.functions.broadcast': 'spark.range(2)',
};

async function reflectOwners(spark: Spark) {
  // Maven Central has no Kafka connector for 3.5.10, so the optional modules are read on the newest Spark only.
  const withModules = sparkArtifacts({ ...spark.target, modules: ['mllib', 'streaming-kafka-0-10'] });
  const jars = spark.target === supportedTargets.at(-1) ? await resolveJars(withModules) : [];
  return reflect(spark, [...new Set(rows.map(({ owner }) => owner))], jars);
}

if (isSelected('api')) {
  const reflections = ahead(() => sparks.map((spark) => started(reflectOwners(spark))));
  const calls = Object.entries(argumentsByMethod).map(([name, text]) => `${SPARK}.${name}(${text})`);

  for (const [index, spark] of sparks.entries()) {
    const jobs = ahead(() => jobsOf(spark, calls));

    describe(`The methods of Spark's objects on Spark ${spark.version}`, () => {
      it('return what their rows say', async () => {
        const found = await reflections()[index];
        const wrong = rows.filter(({ row, owner }) =>
          found
            .get(owner)
            ?.get(row.name)
            ?.every((result) => !allowsResult(row, result)),
        );
        assert.deepEqual(
          wrong.map(({ path }) => path),
          [],
        );
      });

      for (const [call, name] of Object.keys(argumentsByMethod).entries()) {
        it(`start a job when the row says so: ${name}`, async () =>
          assert.equal((await jobs()[call]).length > 0, staticMethods.get(`${SPARK}.${name}`).job !== undefined));
      }
    });
  }

  if (sparks.length === supportedTargets.length) {
    describe("The methods of Spark's objects on all versions", () => {
      it('exist, unless they were removed', async () => {
        const all = await Promise.all(reflections());
        const wrong = rows.filter(
          ({ path, row, owner }) => all.some((found) => found.get(owner)?.has(row.name)) === removed.test(path),
        );
        assert.deepEqual(
          wrong.map(({ path }) => path),
          [],
        );
      });
    });
  }
}
