import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { useEditors, type Editor } from './harness/editor';
import { eventually } from './harness/eventually';
import { REPORT, TOTALS, WORDS } from './harness/sources';

const FILE = 'Words.scala';
const SHOWS_PICTURES = { commands: ['sparkcheck.showLineage'] };

describe('server: hints and hovers', () => {
  const start = useEditors();

  function hints(editor: Editor, name: string, within = editor.text(name)) {
    const params = { textDocument: { uri: editor.uri(name) }, range: editor.rangeOf(name, within) };
    return editor.request('textDocument/inlayHint', params);
  }
  const labels = async (...args: Parameters<typeof hints>) => (await hints(...args)).map(({ label }) => label);

  it('mark shuffles, jobs and closures, in the range asked for', async () => {
    const editor = await start();
    await editor.open(FILE, WORDS);
    const all = await hints(editor, FILE);
    const labelAfter = (text: string) =>
      all.find(({ position }) => isDeepStrictEqual(position, editor.rangeOf(FILE, text).end))?.label;
    assert.equal(labelAfter('reduceByKey(_ + _)'), 'shuffle');
    assert.equal(labelAfter('count()'), 'job');
    assert.equal(labelAfter('"word")'), 'may shuffle');
    assert.deepEqual(await labels(editor, FILE, 'val pairs = sc.textFile("in").map(word => (word, 1))'), [
      'per record',
    ]);
    assert.deepEqual(await labels(editor, FILE, 'List(1).map(_ + 1).sum'), []);
  });

  for (const [setting, hidden] of Object.entries({ shuffles: /shuffle/, jobs: /job/, closures: /per / })) {
    it(`lose only the ${setting} when those are switched off`, async () => {
      const editor = await start();
      await editor.open(FILE, WORDS);
      const before = await labels(editor, FILE);
      assert.match(before.join(), hidden);
      editor.settings = { inlayHints: { [setting]: false } };
      await editor.notify('workspace/didChangeConfiguration', { settings: null });
      await eventually(() => assert.ok(editor.sent('workspace/inlayHint/refresh').length > 0));
      assert.deepEqual(
        await labels(editor, FILE),
        before.filter((label) => !hidden.test(label)),
      );
    });
  }

  it('take the settings that an older editor sends', async () => {
    const editor = await start({ capabilities: {} });
    await editor.open('Totals.scala', TOTALS);
    const settings = { sparkcheck: { inlayHints: { closures: false } } };
    await editor.notify('workspace/didChangeConfiguration', { settings });
    assert.deepEqual(await labels(editor, 'Totals.scala'), ['may shuffle']);
  });

  it('stay in their own notebook cell', async () => {
    const editor = await start();
    const [first, second] = await editor.openNotebook('Words.ipynb', [
      ['scala', 'val words = sc.textFile("in").repartition(8)'],
      ['scala', 'words.count()'],
    ]);
    assert.deepEqual([await labels(editor, first), await labels(editor, second)], [['shuffle'], ['job']]);
  });

  it('describe an RDD, and nothing else', async () => {
    const editor = await start();
    await editor.open(FILE, WORDS);
    const hover = await editor.hover(FILE, 'counts =');
    for (const fact of [/RDD/, /textFile/, /cached/i, /count\b/, /saveAsTextFile/]) assert.match(hover, fact);
    assert.equal(await editor.hover(FILE, 'List'), undefined);
  });
});

describe('server: lineage', () => {
  const start = useEditors();
  const draw = (editor: Editor, name: string, scope?: string) =>
    editor.request('sparkcheck/lineage', { uri: editor.uri(name), scope });

  it('puts a lens on each method that runs jobs, until it is switched off', async () => {
    const editor = await start({ initializationOptions: SHOWS_PICTURES });
    await editor.open(FILE, WORDS);
    const lenses = () => editor.request('textDocument/codeLens', { textDocument: { uri: editor.uri(FILE) } });
    const [tally, enrich, ...others] = await lenses();
    assert.deepEqual(
      [tally.range, enrich.range, others],
      [editor.rangeOf(FILE, 'tally'), editor.rangeOf(FILE, 'enrich'), []],
    );
    const { svg } = await editor.request('sparkcheck/lineage', tally.command.arguments[0]);
    assert.match(svg, /reduceByKey/);
    assert.doesNotMatch(svg, /parquet/);

    editor.settings = { codeLens: { lineage: false } };
    await editor.notify('workspace/didChangeConfiguration', { settings: null });
    await eventually(() => assert.ok(editor.sent('workspace/codeLens/refresh').length > 0));
    assert.deepEqual(await lenses(), []);
  });

  it('offers no lens to an editor that cannot show the picture', async () => {
    assert.equal((await start()).capabilities.codeLensProvider, undefined);
  });

  it('locates every step of the picture, and shows findings on them', async () => {
    const editor = await start();
    await editor.open('Report.scala', REPORT);
    const { svg, nodes } = await draw(editor, 'Report.scala');
    assert.deepEqual(
      nodes.map(({ id }) => id).sort(),
      [...svg.matchAll(/data-node="(.*?)"/g)].map(([, id]) => id).sort(),
    );
    assert.deepEqual(nodes.at(-1).location.range.start, editor.rangeOf('Report.scala', 'saveAsTextFile').start);
    assert.match(svg, /uncached-reuse/);
  });

  it('falls back to the whole file when its method is renamed', async () => {
    const editor = await start();
    await editor.open(FILE, WORDS);
    const [scope] = (await draw(editor, FILE)).scopes;
    await editor.replace(FILE, 'tally', 'total');
    const whole = await draw(editor, FILE, scope);
    assert.equal(whole.scope, undefined);
    assert.match(whole.svg, /reduceByKey.*parquet/s);
  });

  it('tells a file with no job from one that does not parse, and from one that is not open', async () => {
    const editor = await start();
    await editor.open('Plain.scala', 'object Plain { val one = 1 }');
    assert.deepEqual(await draw(editor, 'Plain.scala'), { scopes: [], nodes: [], hasSyntaxError: false });
    await editor.open(FILE, WORDS.replace('println(', 'val = println('));
    assert.equal((await draw(editor, FILE)).hasSyntaxError, true);
    assert.equal(await draw(editor, 'Closed.scala'), null);
  });
});
