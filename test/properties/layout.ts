// Changes to a file that leave its meaning alone. Each lists every edit it could make; any selection of them is valid.

import type { SyntaxTree } from '../../server/src/syntax/tree';
import { walk } from '../../server/src/syntax/walk';

export interface Change {
  start: number;
  end: number;
  text: string;
}

/** Comments whose meaning depends on the line they stand on. */
const DIRECTIVE = /sparkcheck:|\/\/ (COMMAND|MAGIC|Databricks)/;
const DECOY = 'rdd.cache().groupByKey() { "数据" 😀';

const insert = (at: number, text: string): Change => ({ start: at, end: at, text });

/** Tells the offsets that are in code, and not in a string or a comment. */
function codeTest({ root, comments }: SyntaxTree) {
  const closed = [...comments];
  walk(root, (node) => {
    if (node.kind === 'literal' || node.kind === 'interpolation' || node.kind === 'opaque') closed.push(node);
  });
  return (at: number) => !closed.some(({ start, end }) => start < at && at < end);
}

/** The places before the dot of each call, and just inside the parentheses of its arguments. */
function jointsOf(tree: SyntaxTree, text: string) {
  const isCode = codeTest(tree);
  const dots: number[] = [];
  const insides: number[] = [];
  walk(tree.root, (node) => {
    if (node.kind !== 'call') return;
    if (node.style === 'dot' && text[node.name.start - 1] === '.') dots.push(node.name.start - 1);
    for (const list of node.lists) if (list.delimiter === 'parentheses') insides.push(list.start + 1, list.end - 1);
  });
  return { dots: dots.filter(isCode), insides: insides.filter(isCode) };
}

function lineStarts(text: string): number[] {
  return Array.from(text.matchAll(/\n/g), ({ index }) => index + 1);
}

function marginAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at - 1) + 1))[0];
}

export function reformatting(text: string, tree: SyntaxTree): Change[] {
  const isCode = codeTest(tree);
  const { dots, insides } = jointsOf(tree, text);
  const lineEnds = lineStarts(text)
    .map((at) => at - 1)
    .filter((at) => isCode(at) && text[at - 1] !== '\r');
  const spacing = [...insides.map((at) => insert(at, ' ')), ...lineEnds.map((at) => insert(at, '\r'))];
  if (DIRECTIVE.test(text)) return spacing;
  const breaks = dots.filter((at) => /\S/.test(text[at - 1])).map((at) => insert(at, `\n${marginAt(text, at)}  `));
  return [...spacing, ...breaks];
}

export function commenting(text: string, tree: SyntaxTree): Change[] {
  const { dots, insides } = jointsOf(tree, text);
  const inline = [...dots.filter((at) => /\S/.test(text[at - 1])), ...insides].map((at) =>
    insert(at, ` /* ${DECOY} */ `),
  );
  if (DIRECTIVE.test(text)) return inline;
  const starts = lineStarts(text).filter(codeTest(tree));
  return [...inline, ...starts.map((at) => insert(at, `${marginAt(text, at + 1)}// ${DECOY}\n`))];
}

/** For scripts and settings files, between their commands or entries. */
export function hashCommenting(text: string): Change[] {
  if (DIRECTIVE.test(text) || text.includes('<<')) return [];
  const isBetween = (before: string) =>
    !/\\\r?\n$/.test(before) && [/"/g, /'/g, /`/g].every((quote) => (before.match(quote)?.length ?? 0) % 2 === 0);
  return lineStarts(text)
    .filter((at) => isBetween(text.slice(0, at)))
    .map((at) => insert(at, '# spark-submit --conf spark.executor.memory=1\n'));
}
