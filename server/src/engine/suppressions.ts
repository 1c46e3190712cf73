import { cellAt } from '../source/document';
import { lineAt } from '../source/lines';
import type { Span } from '../source/span';
import type { SyntaxTree } from '../syntax/tree';
import { walk } from '../syntax/walk';
import type { Analysis } from './analysis';
import { commentAt, statementsAround } from './outline';

export interface NamedRule extends Span {
  readonly id: string;
}

/** A comment addressed to sparkcheck. */
export interface Suppression extends Span {
  readonly scope: 'statement' | 'file';
  /** None when the comment is malformed. */
  readonly rules: readonly NamedRule[];
  /** It silences findings that start here. */
  readonly covers: Span;
}

// It may follow other words or another tool's comment, but only after a comment mark of its own.
const DIRECTIVE =
  /(?:\/\/|\/\*|#)[ \t]*sparkcheck[ \t]*(?::|(?=ignore|disable))[ \t]*(?:ignore(-file)?[ \t]*\[([^\]\n]*)\])?/di;
const ATTEMPT = /^(?:ign|disable|off\b|skip|suppress|allow|no-?(?:qa|lint)|[\w-]*[ \t]*\[)/i;

export function findSuppressions(analysis: Analysis): Suppression[] {
  const { text } = analysis.document;
  if (!/sparkcheck/i.test(text)) return [];
  let ends: ReadonlyMap<number, number> | undefined;
  const endOfCodeAt = (offset: number): number | undefined => (ends ??= codeEnds(analysis)).get(offset);
  return analysis.comments.flatMap(({ start, end }): Suppression[] => {
    const comment = text.slice(start, end).trimEnd();
    const match = comment.includes('\n') ? null : DIRECTIVE.exec(comment);
    if (!match || (match[2] === undefined && !ATTEMPT.test(comment.slice(match.index + match[0].length)))) return [];
    const listStart = start + (match.indices?.[2]?.[0] ?? 0);
    const rules = [...(match[2] ?? '').matchAll(/[^\s,]+/g)].map(({ 0: id, index }) => ({
      id,
      start: listStart + index,
      end: listStart + index + id.length,
    }));
    const span = { start: start + match.index, end: start + comment.length };
    if (match[1]) return [{ ...span, rules, scope: 'file', covers: { start: 0, end: Infinity } }];
    return [{ ...span, rules, scope: 'statement', covers: coverage(analysis, { start, end: span.end }, endOfCodeAt) }];
  });
}

function coverage(analysis: Analysis, comment: Span, endOfCodeAt: (offset: number) => number | undefined): Span {
  const { document, tree } = analysis;
  const line = lineAt(document.text, comment.start);
  if (nextCode(analysis, line.start) < comment.start) {
    // Only the last line of a command with continuations can hold a comment.
    const last = line.start + document.text.slice(line.start, comment.start).trimEnd().length;
    const command = tree ? undefined : statementsAround(analysis, { start: last - 1, end: last })[0];
    return { start: Math.min(line.start, command?.start ?? Infinity), end: line.end };
  }
  const next = nextCode(analysis, comment.end);
  if (cellAt(document, next) !== cellAt(document, comment.start)) return comment;
  const name = next + (/^\.\s*/.exec(document.text.slice(next, next + 100))?.[0].length ?? 0);
  return { start: comment.start, end: Math.max(lineAt(document.text, next).end, endOfCodeAt(name) ?? 0) };
}

function nextCode(analysis: Analysis, offset: number): number {
  const visible = /\S|$/g;
  for (visible.lastIndex = offset; ;) {
    const found = visible.exec(analysis.document.text)?.index ?? analysis.document.text.length;
    const comment = commentAt(analysis, found);
    if (!comment) return found;
    visible.lastIndex = comment.end;
  }
}

/** For each offset where a statement, a case, an argument or a link of a chain starts, where the longest of them ends. */
function codeEnds({ tree, settings }: Analysis): Map<number, number> {
  const ends = new Map<number, number>();
  for (const { start, end } of tree ? spansIn(tree) : (settings?.statements ?? []))
    ends.set(start, Math.max(end, ends.get(start) ?? 0));
  return ends;
}

function spansIn(tree: SyntaxTree): Span[] {
  const spans: Span[] = [];
  walk(tree.root, (node) => {
    if (node.kind !== 'block' || node.delimiter === 'braces') {
      if (node.kind !== 'opaque') spans.push(node, node.outer ?? node);
    }
    if (node.kind === 'call') spans.push({ start: node.name.start, end: node.end });
    if (node.kind === 'match' || node.kind === 'try') for (const clause of node.cases) spans.push(clause);
    if (node.kind === 'for') for (const enumerator of node.enumerators) spans.push(enumerator);
  });
  return spans;
}
