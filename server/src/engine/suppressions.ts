import { unsafeFix, type Report } from '../rules/rule';
import { cellAt } from '../source/document';
import { lineAt } from '../source/lines';
import type { Edit, Span } from '../source/span';
import type { SyntaxTree } from '../syntax/tree';
import { walk } from '../syntax/walk';
import type { Analysis } from './analysis';
import { unknownName } from './errors';
import { commentAt, statementsAround } from './outline';
import { INVALID_SUPPRESSION, RULE_IDS, ruleList, UNUSED_SUPPRESSION } from './rule-list';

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

export interface RuleReport extends Report {
  readonly rule: string;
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

/** Drops the reports that comments silence, and adds reports on the comments that are wrong or silence nothing. */
export function applySuppressions(
  analysis: Analysis,
  reports: readonly RuleReport[],
  ranInFull: (rule: string) => boolean,
): RuleReport[] {
  const suppressions = findSuppressions(analysis);
  const used = new Set<NamedRule>();
  const survives = ({ rule, at }: RuleReport): boolean => {
    const silencers = suppressions
      .filter(({ covers }) => covers.start <= at.start && at.start < covers.end)
      .flatMap(({ rules }) => rules.filter(({ id }) => id === rule));
    for (const silencer of silencers) used.add(silencer);
    return silencers.length === 0;
  };
  const kept = reports.filter(survives);
  const complaints = suppressions.flatMap((suppression): RuleReport[] => {
    if (suppression.rules.length === 0) {
      return [
        {
          rule: INVALID_SUPPRESSION,
          at: suppression,
          message:
            'This comment silences nothing. Write `sparkcheck: ignore[rule-id]` or `sparkcheck: ignore-file[rule-id]`.',
        },
      ];
    }
    return suppression.rules.flatMap((named): RuleReport[] => {
      if (!RULE_IDS.includes(named.id))
        return [{ rule: INVALID_SUPPRESSION, at: named, message: whyUnknown(named.id) }];
      if (used.has(named) || !ranInFull(named.id)) return [];
      const fix = unsafeFix(
        'Remove the suppression (check that no other Spark version or configuration needs it)',
        removal(analysis.document.text, suppression, named),
      );
      const where = suppression.scope === 'file' ? 'in this file' : 'here';
      return [
        {
          rule: UNUSED_SUPPRESSION,
          at: named,
          message: `\`${named.id}\` reports nothing ${where}. Remove the suppression.`,
          fixes: [fix],
        },
      ];
    });
  });
  return [...kept, ...complaints.filter(survives)];
}

function removal(text: string, suppression: Suppression, named: NamedRule): Edit {
  const index = suppression.rules.indexOf(named);
  const [previous, next] = [suppression.rules[index - 1], suppression.rules[index + 1]];
  if (next) return { start: named.start, end: next.start, text: '' };
  if (previous) return { start: previous.end, end: named.end, text: '' };
  const line = lineAt(text, suppression.start);
  const before = text.slice(line.start, suppression.start).trimEnd();
  const isAlone = before === '' && text.slice(suppression.end, line.end).trim() === '';
  const end = isAlone ? text.indexOf('\n', line.end) + 1 || text.length : suppression.end;
  return { start: line.start + before.length, end, text: '' };
}

function whyUnknown(id: string): string {
  const isGroup = ruleList.some((rule) => rule.group === id);
  return isGroup ? `"${id}" is a group. A suppression names single rules.` : unknownName('rule', id, RULE_IDS);
}
