import assert from 'node:assert/strict';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

const SCALA = `import org.apache.spark.sql.SparkSession

/* outer /* nested */ still a comment */
object Colours {
  def report(spark: SparkSession, day: String): Unit = {
    val label = s"rows \${day.map { c => '"' }} end"
    spark.sql(s"SELECT count(*) FROM orders WHERE day = '\${day}' -- recent").limit(42)
    spark.sql(
      """UPDATE stock
        |SET note = 'open quote
        |""".stripMargin)
    lazy val after = log("DELETE nothing")
    spark.sql(
      query)
    // spark.sql("INSERT nothing")
    var last = true
  }
}
`;

describe('colouring', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  it('colours Scala when no other extension does', async () => {
    await window.open('scratch/Colours.scala', SCALA);
    const scopes = await window.inspectScopes();
    assert.match(await scopes('object'), /storage\.type\.scala$/);
    assert.match(await scopes('report'), /entity\.name\.function\.scala$/);
    assert.match(await scopes('still a comment'), /comment\.block\.scala$/);
    assert.match(await scopes('end'), /string\.quoted\.double\.interpolated\.scala$/);
    await window.page.keyboard.press('Escape');
    await window.screenshot('scala colours');
  });

  it('colours the SQL in spark.sql, and nothing after it', async () => {
    await window.open('scratch/Colours.scala', SCALA);
    const scopes = await window.inspectScopes();
    for (const keyword of ['SELECT', 'WHERE', 'UPDATE', 'SET'])
      assert.match(await scopes(keyword), /keyword\.other\.sql$/);
    assert.match(await scopes('count'), /support\.function\.sql$/);
    assert.equal(await scopes('42'), 'source.scala.sparkcheck constant.numeric.scala');
    assert.equal(await scopes('lazy'), 'source.scala.sparkcheck storage.modifier.scala');
    assert.equal(await scopes('var'), 'source.scala.sparkcheck storage.type.scala');
    assert.match(await scopes('DELETE nothing'), /string\.quoted\.double\.scala$/);
    assert.match(await scopes('// spark.sql("INSERT nothing")'), /comment\.line/);
  });

  it('colours spark-defaults.conf', async () => {
    const text =
      '# Sizing\nspark.executor.memory 4g\nspark.speculation=true\nspark.jars a.jar,\\\n  b.jar\nspark.app.name x # y\n';
    await window.open('scratch/colours/spark-defaults.conf', text);
    const scopes = await window.inspectScopes();
    assert.match(await scopes('# Sizing'), /comment\.line/);
    assert.match(await scopes('spark.executor.memory'), /support\.type\.property-name\.spark-conf$/);
    assert.match(await scopes('4g'), /constant\.numeric/);
    assert.match(await scopes('true'), /constant\.language/);
    assert.match(await scopes('b.jar'), /string\.unquoted\.spark-conf$/);
    assert.match(await scopes('x # y'), /string\.unquoted\.spark-conf$/);
  });
});
