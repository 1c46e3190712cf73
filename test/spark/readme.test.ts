import assert from 'node:assert/strict';
import { checkBlock, rowsOn, table } from './harness/measured';
import { isSelected } from './harness/selection';
import { supportedTargets } from './harness/targets';

/** For each headline rule, the row of its Measured table that the README repeats. */
const headlines = {
  'group-by-key-aggregate': 'Records shuffled',
  'connection-per-record': 'Connections opened',
  'uncached-reuse': 'Lines parsed',
  'loop-without-checkpoint': 'Lineage depth at round 100',
  'sql-many-or': 'Columns, 1,000 terms',
};

if (isSelected('readme')) {
  describe('The README', () => {
    it('repeats the figures on the pages of the headline rules', async () => {
      const version = supportedTargets.at(-1).spark;
      const rows = Object.entries(headlines).map(([id, label]) => {
        const page = `docs/rules/${id}.md`;
        const row = rowsOn(page).find(([measure, spark]) => measure === label && spark === version);
        assert.ok(row, `${page} has no figure for "${label}" on Spark ${version}.`);
        return [`[${id}](${page})`, label, row[2], row[3]];
      });
      await checkBlock('README.md', table(['Rule', `Measured on Spark ${version}`, 'Before', 'After'], rows));
    });
  });
}
