import { findNodeAtLocation, parseTree, type JSONPath, type Node } from 'jsonc-parser';
import { causeOf, SourceError } from '../source-error';
import type { Edit } from '../span';
import { blank, type Cell, type Notebook } from './cell';
import { jsonEditor } from './json-strings';

interface CodeCell {
  readonly index: number;
  readonly jsonPath: JSONPath;
  readonly text: string;
  /** Whether it is Scala when no magic says otherwise. */
  readonly isScalaByDefault: boolean;
}

interface Dialect {
  codeCells(notebook: unknown): CodeCell[];
  /** Matches the start of a cell that names Scala as its language. */
  readonly scalaMagic: RegExp;
  /** Matches the start of a cell that names any language. */
  readonly cellMagic: RegExp;
}

const CELL_GAP = '\n\n';
const LINE_MAGIC =
  /^(?:%[a-zA-Z]|:(?:paste|load|require|silent|dep|cp|sh)\b|!(?:pip|ls|cat|wget|curl|hdfs|hadoop) ).*/gm;
const STRING_OR_LINE_MAGIC = new RegExp(`"""[^]*?"""|${LINE_MAGIC.source}`, 'gm');

export const JUPYTER: Dialect = {
  scalaMagic: /^\s*%%?scala\b[ \t]*\r?\n?|^\s*%%(?:time|timeit)\b.*\r?\n?/,
  cellMagic: /^\s*(?:%%|%(?:md|md-sandbox|sql|python|pyspark|r|sh|fs|run|pip)(?:\s|$))/,
  codeCells(notebook) {
    const metadata = field(notebook, 'metadata');
    const language = [
      field(metadata, 'application/vnd.databricks.v1+notebook', 'language'),
      field(metadata, 'kernelspec', 'language'),
      field(metadata, 'language_info', 'name'),
      field(metadata, 'kernelspec', 'name'),
    ].find((name) => typeof name === 'string' && name !== '');
    const isScala = typeof language === 'string' && /scala|spylon|^sparkkernel$/i.test(language);
    return listOf(notebook, 'cells').flatMap((cell, index) => {
      const source = field(cell, 'source');
      const lines: unknown[] = Array.isArray(source) ? source : [source];
      if (field(cell, 'cell_type') !== 'code' || !lines.every((line) => typeof line === 'string')) return [];
      const text = lines.join('');
      if (!isScala && !/^\s*%%?scala\b/.test(text)) return [];
      return [{ index, jsonPath: ['cells', index, 'source'], text, isScalaByDefault: isScala }];
    });
  },
};

export const ZEPPELIN: Dialect = {
  scalaMagic: /^\s*%(?:spark2?(?:\.spark|\.scala)?|livy2?(?:\.spark)?)(?:\([^)]*\))?(?=\s|$)[ \t]*\r?\n?/,
  cellMagic: /^\s*%/,
  codeCells(notebook) {
    const group = field(notebook, 'defaultInterpreterGroup');
    const isScalaByDefault = typeof group !== 'string' || /^(?:spark2?|livy2?)?$/.test(group);
    return listOf(notebook, 'paragraphs').flatMap((paragraph, index) => {
      const text = field(paragraph, 'text');
      return typeof text === 'string'
        ? [{ index, jsonPath: ['paragraphs', index, 'text'], text, isScalaByDefault }]
        : [];
    });
  },
};

/** Joins a notebook's Scala cells into one program. */
export function readJsonNotebook(stored: string, dialect: Dialect): Notebook {
  // Editors create a new notebook as an empty file.
  if (stored === '') return { text: '', cells: [] };
  // Offsets into the JSON are slow to find, and needed only once there is something to report.
  let tree: Node | undefined;
  const editorFor = (jsonPath: JSONPath): ((edit: Edit) => Edit) => {
    tree ??= parseTree(stored);
    const node = tree && findNodeAtLocation(tree, jsonPath);
    if (!node) throw new SourceError('unreadable', 'its JSON repeats a key');
    return jsonEditor(stored, node);
  };
  const cells: Cell[] = [];
  let text = '';
  for (const cell of dialect.codeCells(parseJson(stored))) {
    const magic = dialect.scalaMagic.exec(cell.text)?.[0];
    if (magic === undefined && (!cell.isScalaByDefault || dialect.cellMagic.test(cell.text))) continue;
    const codeStart = magic?.length ?? 0;
    const code = withoutLineMagics(cell.text.slice(codeStart));
    let editor: ((edit: Edit) => Edit) | undefined;
    cells.push({
      number: cell.index + 1,
      start: text.length,
      end: text.length + code.length,
      embedded: { text: cell.text, codeStart, inFile: (edit) => (editor ??= editorFor(cell.jsonPath))(edit) },
    });
    text += code + CELL_GAP;
  }
  return { text, cells };
}

function withoutLineMagics(code: string): string {
  return code.replace(STRING_OR_LINE_MAGIC, (match) => (match.startsWith('"') ? match : blank(match)));
}

function parseJson(stored: string): unknown {
  try {
    return JSON.parse(stored);
  } catch (error) {
    throw new SourceError('unreadable', `it is not valid JSON (${causeOf(error)})`);
  }
}

function field(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => (parent as Record<string, unknown> | null | undefined)?.[key], value);
}

function listOf(notebook: unknown, key: string): unknown[] {
  const list = field(notebook, key);
  if (!Array.isArray(list))
    throw new SourceError('unreadable', `it has no "${key}" list, so it is not a notebook in a known format`);
  return list;
}
