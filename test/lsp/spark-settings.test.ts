import assert from 'node:assert/strict';
import { useEditors } from './harness/editor';
import { DEFAULTS, SUBMIT } from './harness/sources';

const session = (settings: string) => `import org.apache.spark.sql.SparkSession
object Job {
  val spark = SparkSession.builder()${settings}.getOrCreate()
}
`;

describe('server: Spark settings', () => {
  const start = useEditors();

  async function completions(name: string, text: string, languageId: string, after: string) {
    const editor = await start();
    await editor.open(name, text, languageId);
    const items = await editor.request('textDocument/completion', editor.at(name, after, 'end'));
    return { editor, items, labels: items?.map(({ label }) => label) };
  }

  it('are checked and fixed in a shell script', async () => {
    const editor = await start();
    await editor.open('run.sh', SUBMIT, 'shellscript');
    const [finding] = await editor.expectRules('run.sh', ['config-unknown-key']);
    assert.deepEqual(finding.range, editor.rangeOf('run.sh', 'spark.sql.shufle.partitions'));
    await editor.choose('run.sh', 'shufle', /spark\.sql\.shuffle\.partitions/);
    assert.equal(editor.text('run.sh'), SUBMIT.replace('shufle', 'shuffle'));
  });

  it('are checked in a conf file, and ignored with its own kind of comment', async () => {
    const editor = await start();
    await editor.open('spark-defaults.conf', DEFAULTS, 'spark-conf');
    await editor.expectRules('spark-defaults.conf', ['config-suspicious-unit']);
    await editor.choose('spark-defaults.conf', 'spark.locality.wait 6', /^Ignore .* here/);
    await editor.expectRules('spark-defaults.conf', []);
    assert.match(editor.text('spark-defaults.conf'), /^# sparkcheck: ignore\[config-suspicious-unit\]/m);
  });

  it('say on hover what a value means, and draw the memory', async () => {
    const editor = await start();
    await editor.open('spark-defaults.conf', DEFAULTS, 'spark-conf');
    assert.match(await editor.hover('spark-defaults.conf', 'locality'), /6 = 6 ms; default 3 s/);
    assert.match(await editor.hover('spark-defaults.conf', '20g'), /9,686 MiB/);
    await editor.open('Job.scala', session('.config("spark.locality.wait", "6")'));
    assert.match(await editor.hover('Job.scala', 'locality'), /6 = 6 ms/);
  });

  it('complete a whole key, dots included', async () => {
    const text = session('.config("spark.sql.shuf", 8)');
    const { editor, items } = await completions('Job.scala', text, 'scala', 'sql.sh');
    const item = items.find(({ label }) => label === 'spark.sql.shuffle.partitions');
    assert.deepEqual(item.textEdit, { range: editor.rangeOf('Job.scala', 'spark.sql.shuf'), newText: item.label });
    const order = items.map(({ sortText }) => sortText);
    assert.deepEqual(order, order.toSorted());
  });

  it('complete the values that a key allows', async () => {
    const { labels } = await completions('spark-defaults.conf', 'spark.submit.deployMode c\n', 'spark-conf', 'Mode c');
    assert.deepEqual(labels.toSorted(), ['client', 'cluster']);
  });

  it('complete the options of spark-submit', async () => {
    const { labels } = await completions('run.sh', 'spark-submit --exec job.jar\n', 'shellscript', '--exec');
    assert.ok(labels.includes('--executor-memory'));
  });

  it('offer nothing in other code or other files', async () => {
    assert.equal((await completions('Job.scala', session(''), 'scala', 'SparkSession.')).items, null);
    assert.equal((await completions('app.properties', 'server.port=1\n', 'properties', 'server.')).items, null);
  });
});
