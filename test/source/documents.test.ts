import assert from 'node:assert/strict';
import { locate, offsetAt, openDocument, type Document } from '../../server/src/source/document';
import { applyEdits, fitEdit } from '../../server/src/source/edits';
import { databricks, jupyter, zeppelin } from './notebooks';

function spanOf({ text }: Document, piece: string) {
  assert.ok(text.includes(piece), `${piece} is not in the code`);
  return { start: text.indexOf(piece), end: text.indexOf(piece) + piece.length };
}

function placeOf(document: Document, piece: string) {
  const { cell, range } = locate(document, spanOf(document, piece));
  return [cell, range.start.line, range.start.column];
}

function replaced(document: Document, piece: string, text: string) {
  const edit = fitEdit(document, { ...spanOf(document, piece), text });
  return edit && applyEdits(document, [edit]).stored;
}

const codeOf = ({ cells, text }: Document) => cells?.map(({ start, end }) => text.slice(start, end).trim());

describe('plain documents', () => {
  it('counts lines of any ending, and columns in UTF-16 units', () => {
    const document = openDocument('/Job.scala', 'a\r\nb\rc\n\t"🙂好" + here');
    assert.deepEqual(placeOf(document, 'here'), [undefined, 4, 10]);
    assert.equal(offsetAt(document, { line: 4, column: 10 }), document.text.indexOf('here'));
  });

  it('gives new lines the ending of the line that they are put in', () => {
    const document = openDocument('/Job.scala', 'one\r\ntwo\nsix\rlast');
    assert.equal(replaced(document, 'one', 'a\nb'), 'a\r\nb\r\ntwo\nsix\rlast');
    assert.equal(replaced(document, 'two', 'a\nb'), 'one\r\na\nb\nsix\rlast');
    assert.equal(replaced(document, 'last', 'a\nb'), 'one\r\ntwo\nsix\ra\rb');
  });
});

describe('Jupyter notebooks', () => {
  const open = (stored: string) => openDocument('/etl.ipynb', stored);

  it('keeps the Scala cells, without their magics', () => {
    const cells = [
      'val a = 1',
      { markdown: 'val no = 0' },
      '%%sql\nselect 1',
      '%AddJar x.jar\nval b = a\n  % 2',
      '%%time\nb',
    ];
    assert.deepEqual(codeOf(open(jupyter(cells))), ['val a = 1', 'val b = a\n  % 2', 'b']);
  });

  it('keeps a line that looks like a magic inside a string', () => {
    const code = 'val pattern = """\n%d rows\n"""';
    assert.deepEqual(codeOf(open(jupyter([code]))), [code]);
  });

  it('takes only the %scala cells of a Python notebook', () => {
    assert.deepEqual(codeOf(open(jupyter(['x = 1', '%scala\nval y = 2'], 'python'))), ['val y = 2']);
  });

  it('places code by cell, counting cells of every kind and the line of a magic', () => {
    const document = open(jupyter([{ markdown: '# Title' }, 'val a = 1', '%%scala\nval b = here']));
    assert.deepEqual(placeOf(document, 'here'), [3, 2, 9]);
  });

  it('edits a cell as Jupyter would have saved it', () => {
    const document = open(jupyter(['val a = "é\\t🙂"\nval b = old', 'b']));
    assert.equal(
      replaced(document, 'old', '"new"\nval c = b'),
      jupyter(['val a = "é\\t🙂"\nval b = "new"\nval c = b', 'b']),
    );
  });

  it('keeps escapes and layout that it would not have chosen', () => {
    const stored = (word: string) =>
      `{"cells":[ {"cell_type":"code","n":1.0,"source":"\\u4f60 \\/ ${word}"}],"metadata":{"language_info":{"name":"scala"}}}`;
    assert.equal(replaced(open(stored('old')), 'old', 'a\nb'), stored('a\\nb'));
  });

  it('refuses an edit that crosses cells', () => {
    assert.equal(replaced(open(jupyter(['first', 'second'])), 'first\n\nsecond', 'both'), undefined);
  });

  it('says what is wrong with a file that is no notebook', () => {
    assert.throws(() => open('{"cells": ['), /not valid JSON/);
    for (const stored of ['null', '[]', '{"cells": 3}']) assert.throws(() => open(stored), /no "cells" list/);
    assert.deepEqual(codeOf(open('{"cells": [null, 4, {"cell_type": "code", "source": [7]}]}')), []);
  });
});

describe('Zeppelin notebooks', () => {
  const open = (stored: string) => openDocument('/etl.zpln', stored);

  it('keeps the Spark paragraphs', () => {
    const paragraphs = [
      '%md hello',
      '%spark\nval a = 1',
      '%spark.pyspark\nb = 2',
      '%spark.sql select 1',
      'val c = 3',
      '%spark val d = 4',
    ];
    const document = open(zeppelin(paragraphs));
    assert.deepEqual(codeOf(document), ['val a = 1', 'val c = 3', 'val d = 4']);
    assert.deepEqual(placeOf(document, 'd = 4'), [6, 1, 12]);
  });

  it('leaves unmarked paragraphs to another default interpreter', () => {
    assert.deepEqual(codeOf(open(zeppelin(['x = 1', '%spark\nval a = 1'], 'python'))), ['val a = 1']);
  });

  it('edits a paragraph and nothing else', () => {
    assert.equal(
      replaced(open(zeppelin(['%spark\nval a = old'])), 'old', '"x"\na'),
      zeppelin(['%spark\nval a = "x"\na']),
    );
  });
});

describe('Databricks exports', () => {
  const cells = [
    '// MAGIC %md\n// MAGIC val no = 0',
    '// DBTITLE 1,Load\nval a = 1',
    '// MAGIC %scala\n// MAGIC val b = here',
  ];
  const document = openDocument('/etl.scala', databricks(cells));

  it("keeps the Scala cells, at the file's own lines", () => {
    assert.deepEqual(codeOf(document), ['val a = 1', 'val b = here']);
    assert.deepEqual(placeOf(document, 'here'), [3, 13, 18]);
  });

  it('knows one that has lost its header', () => {
    const copy = openDocument('/etl.scala', databricks(cells).replace(/.*\n/, ''));
    assert.deepEqual(codeOf(copy), ['val a = 1', 'val b = here']);
  });

  it('marks each line that it adds to a %scala cell', () => {
    assert.equal(replaced(document, 'here', 'a\nb'), document.stored.replace('here', 'a\n// MAGIC b'));
  });

  it('puts an import below the header', () => {
    const plain = openDocument('/etl.scala', databricks(['val a = 1']));
    const edit = fitEdit(plain, { start: 0, end: 0, text: 'import a.b\n' });
    assert.equal(edit && applyEdits(plain, [edit]).stored, databricks(['import a.b\nval a = 1']));
  });
});
