import assert from 'node:assert/strict';
import { cellAt } from '../../server/src/source/document';
import { jupyter } from '../source/notebooks';
import { pathOf, workspaceOf } from './workspaces';

describe('a notebook with broken cells', () => {
  for (const broken of ['def half(a: Int) = {\n  if (', 'val note = """open', '/* open', 'val sum =', 'f(1,\n g(2,']) {
    it(`keeps the cells around ${JSON.stringify(broken)} apart`, async () => {
      const { workspace } = workspaceOf({
        'etl.ipynb': jupyter(['val a = 1', broken, 'val b = a', broken, 'val c = b']),
      });
      const document = workspace.read(pathOf('etl.ipynb'));
      const tree = (await workspace.analyze(document))?.tree;
      assert.ok(tree);
      const statements = tree.root.statements.map(({ start, end }) => document.text.slice(start, end));
      assert.deepEqual(
        statements.filter((text) => /val [abc] /.test(text)),
        ['val a = 1', 'val b = a', 'val c = b'],
      );
      assert.deepEqual([...new Set(tree.errors.map(({ start }) => cellAt(document, start)?.number))], [2, 4]);
    });
  }
});
