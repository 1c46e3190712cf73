import assert from 'node:assert/strict';
import { databricks, jupyter, zeppelin } from '../source/notebooks';
import { Project } from './harness/project';
import { CONNECTION, FAST_SUM, GROUPING, OPENS, SLOW_SUM } from './harness/sources';

const PAIRS = 'val pairs = sc.textFile("销售.txt").map(line => (line, 1))';
const sums = (call: string) => `// totals\npairs.${call}.collect()`;

/** Each starts with one cell of Markdown. */
const NOTEBOOKS: Record<string, (cells: string[]) => string> = {
  'etl.ipynb': (cells) => jupyter([{ markdown: `pairs.${SLOW_SUM}` }, ...cells]),
  'etl.zpln': (cells) => zeppelin([`%md pairs.${SLOW_SUM}`, ...cells]),
  'etl.scala': (cells) => databricks([`// MAGIC %md pairs.${SLOW_SUM}`, ...cells]),
};

for (const [name, notebookOf] of Object.entries(NOTEBOOKS)) {
  describe(`command line: the notebook ${name}`, () => {
    const projectOf = (...cells: string[]) => new Project({ [name]: notebookOf(cells) });

    it('follows a value across cells, names the cell and line, and fixes only the code', () => {
      const project = projectOf(PAIRS, sums(SLOW_SUM));
      const found = project.check().findings.map(({ rule, cell, range }) => [rule, cell, range.start.line]);
      assert.deepEqual(found, [[GROUPING, 3, name === 'etl.scala' ? 11 : 2]]);
      assert.equal(project.run('check --fix').status, 0);
      assert.equal(project.text(name), notebookOf([PAIRS, sums(FAST_SUM)]));
    });

    it('lets a later val shadow an earlier one', () => {
      assert.deepEqual(projectOf(PAIRS, 'val pairs = new Ledger', sums(SLOW_SUM)).check().places, []);
    });

    it('checks the cells after one that does not parse', () => {
      const { findings, problems } = projectOf(
        'def half(a: Int) = {\n  if (',
        PAIRS,
        `pairs.keys.foreach(row => ${OPENS})`,
        'val note = """open',
      ).check();
      assert.deepEqual(
        findings.map(({ rule, cell }) => [rule, cell]),
        [[CONNECTION, 4]],
      );
      assert.deepEqual(
        problems.map(({ kind, cell }) => [kind, cell]),
        [['syntax', 2]],
      );
    });

    it('does not take looking at data for reuse', () => {
      const totals = 'val totals = spark.read.json("in").groupBy("shop").count()';
      const rulesAfter = (...cells: string[]) =>
        projectOf(totals, ...cells, 'totals.write.parquet("out")')
          .check()
          .findings.map(({ rule }) => rule);
      assert.deepEqual(rulesAfter('totals.show()', 'display(totals)'), []);
      assert.deepEqual(rulesAfter('totals.write.json("copy")'), ['uncached-reuse']);
    });
  });
}
