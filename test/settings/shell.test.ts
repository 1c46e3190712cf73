import assert from 'node:assert/strict';
import { fixAll, lint } from '../rules/lint';

const TYPO = '--executor-core 2';

async function rulesOn(name: string, text: string) {
  return (await lint({ [name]: text })).map(({ rule }) => rule);
}

describe('settings: finding launch commands', () => {
  for (const script of [
    `\${SPARK_HOME}/bin/spark-submit ${TYPO} a.jar`,
    `exec spark3-submit ${TYPO} a.jar > log 2>&1`,
    `sudo -u etl env A=b spark-submit ${TYPO} a.jar`,
    `SUBMIT=/opt/spark/bin/spark-submit\n$SUBMIT ${TYPO} a.jar`,
    `if ! spark-submit ${TYPO} a.jar; then exit 1; fi`,
    `out=$(spark-submit ${TYPO} a.jar | tee log)`,
    `for day in 1 2; do\r\n  spark-submit \\\r\n    ${TYPO} a.jar\r\ndone\r\n`,
    `args=(--master yarn)\nargs+=(${TYPO})\nspark-submit "\${args[@]}" a.jar`,
  ]) {
    it(`reads ${JSON.stringify(script)}`, async () =>
      assert.deepEqual(await rulesOn('run.sh', script), ['submit-unknown-option']));
  }

  for (const script of [
    `cat <<END\nspark-submit ${TYPO} a.jar\nEND`,
    `grep spark-submit ${TYPO}`,
    'command -v spark-submit',
    `spark-submit ${TYPO} a.jar # sparkcheck: ignore[submit-unknown-option] a wrapper`,
    'if then fi (( spark-submit',
  ]) {
    it(`is silent on ${JSON.stringify(script)}`, async () => assert.deepEqual(await rulesOn('run.sh', script), []));
  }

  it("is silent on an application's own conf file", async () => {
    assert.deepEqual(await rulesOn('application.conf', 'spark.executor.memory = "1.5g"\ndb {\n}\n'), []);
  });

  it('mends a command with several faults, and keeps its line ends', async () => {
    const script =
      'spark-submit --master yarn-cluster \\ \r\n  --executor-momery 1.5g\r\n  --conf spark.akka.threads=8 \\\r\n  a.jar\r\n';
    const fixed = (await fixAll({ 'run.sh': script }, {}))['run.sh'];
    assert.equal(
      fixed,
      'spark-submit --deploy-mode cluster --master yarn \\\r\n  --executor-memory 1536m \\\r\n  a.jar\r\n',
    );
  });
});
