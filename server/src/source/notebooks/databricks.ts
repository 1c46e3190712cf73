import { blank, type Cell, type Notebook } from './cell';

const HEADER = /^\/\/ Databricks notebook source.*\r?\n?/;
const SEPARATOR = /^\/\/ COMMAND -+[ \t]*\r?$\n?/gm;
const PREAMBLE = /^(?:[ \t]*\r?\n|\/\/ DBTITLE .*\r?\n)*/;
const SCALA_MAGIC = /^\/\/ MAGIC %scala\b[ \t]*\r?\n?/;
const MAGIC_PREFIX = '// MAGIC ';

/** Reads a Databricks source export. Cells in other languages are comments there already. */
export function readDatabricks(stored: string): Notebook | undefined {
  // Copies often lose the header. One separator alone could be any comment.
  const hasCells = (): boolean => stored.split('\n// COMMAND ----------', 3).length > 2;
  const header = HEADER.exec(stored)?.[0] ?? (hasCells() ? '' : undefined);
  if (header === undefined) return undefined;
  const separators = [...stored.matchAll(SEPARATOR)];
  const starts = [header.length, ...separators.map((separator) => separator.index + separator[0].length)];
  const cells: Cell[] = [];
  let text = '';
  starts.forEach((from, index) => {
    const end = separators[index]?.index ?? stored.length;
    const start = from + (PREAMBLE.exec(stored.slice(from, end))?.[0].length ?? 0);
    const body = stored.slice(start, end);
    const magic = SCALA_MAGIC.exec(body)?.[0];
    if (magic !== undefined) {
      cells.push({ number: index + 1, start: start + magic.length, end, linePrefix: MAGIC_PREFIX });
      text +=
        stored.slice(text.length, start) + blank(magic) + body.slice(magic.length).replace(/^\/\/ MAGIC/gm, blank);
    } else if (!body.startsWith('// MAGIC')) {
      cells.push({ number: index + 1, start, end });
    }
  });
  return { text: text + stored.slice(text.length), cells };
}
