import { GROUPING, TOTALS } from '../lsp/harness/sources';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

describe('sparkcheck.json', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  it('takes effect at once, and is shown when broken', async () => {
    await window.open('team/Totals.scala', TOTALS);
    await window.expectRules([GROUPING]);
    await window.languageStatus('for Spark 3.5');

    window.write('team/sparkcheck.json', '{ "rules": { "uncached-reus": "off" } }');
    await window.notification('Did you mean "uncached-reuse"').waitFor();
    await window.languageStatus('broken configuration');
    await window.screenshot('broken configuration');

    window.write('team/sparkcheck.json', `{ "rules": { "${GROUPING}": "error" } }`);
    await window.page.locator('.monaco-editor .squiggly-error').waitFor();
    await window.expectRules([], 'team/sparkcheck.json');
  });

  it('completes rule ids from its schema', async () => {
    await window.open('schema/sparkcheck.json', '// Comments are allowed.\n{ "rules": { "loop-with" } }');
    await window.suggestion('loop-with', 'loop-without-checkpoint');
  });
});
