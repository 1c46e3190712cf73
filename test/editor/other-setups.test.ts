import assert from 'node:assert/strict';
import { GROUPING, TOTALS } from '../lsp/harness/sources';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

describe('in Restricted Mode, beside another Scala extension', () => {
  let window: Window;
  useWindow((opened) => (window = opened), { restricted: true, extensions: ['other-scala'] });

  it('finds and fixes as usual', async () => {
    assert.equal(await window.api(({ workspace }) => workspace.isTrusted), false);
    await window.open('Totals.scala', TOTALS);
    await window.expectRules([GROUPING]);
    await window.screenshot('restricted');
    await window.quickFix('groupByKey', /reduceByKey/);
    await window.expectRules([]);
  });

  it('colours SQL inside the other grammar', async () => {
    await window.open('Query.scala', 'object Query { spark.sql("SELECT 1") }');
    const scopes = await window.inspectScopes();
    assert.match(await scopes('object'), /keyword\.other-extension\.scala$/);
    assert.match(await scopes('SELECT'), /keyword\.other\.sql$/);
  });
});
