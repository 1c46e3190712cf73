import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { pieceAt, sourceSpanOf, spellingOf } from '../../model/spelling';
import type { SqlText } from '../../model/sql-texts';
import { stringOf } from '../../model/values';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import type { Disjunction } from '../../syntax/sql/disjunctions';
import { HOLE, tokenize } from '../../syntax/sql/tokens';
import type { Token } from '../../syntax/sql/tokens';
import type { Node } from '../../syntax/tree';
import { removeCall, writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { statementOf } from '../edits/statements';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';

const TITLE = 'Use IN (check that the values have the type of the column)';

interface Equality {
  readonly subject: Span;
  readonly subjectText: string;
  readonly value: Span;
}

/** `a.b = 5` or `` `a b` == 'x' ``, with nothing else in the term. */
function equalityOf(term: readonly Token[]): Equality | undefined {
  const [subject, operator, ...rest] = term;
  const value = rest[0]?.text === '-' ? rest.slice(1) : rest;
  const [first, last] = [rest[0], value[0]];
  if (!subject || !first || !last || value.length > 1 || !/^==?$/.test(operator?.text ?? '')) return undefined;
  const isName = subject.kind === 'name' || (subject.kind === 'word' && /^[\p{L}_]/u.test(subject.text));
  if (!isName || subject.text.includes(HOLE) || last.kind === 'symbol') return undefined;
  return { subject, subjectText: subject.text, value: { start: first.start, end: last.end } };
}

/** Rewrites each term where it stands, which keeps the lines and any comments between them. */
export function inListForText(sql: SqlText, chain: Disjunction): Fix | undefined {
  const equalities = chain.terms.map(equalityOf);
  const changes: Edit[] = [];
  for (const [index, equality] of equalities.entries()) {
    if (!equality || equality.subjectText !== equalities[0]?.subjectText) return undefined;
    const { subject, value } = equality;
    const before = chain.operators[index - 1];
    if (!before) {
      changes.push({ start: subject.end, end: value.start, text: ' IN (' });
      continue;
    }
    const blanks =
      /[ \t]*$/.exec(sql.text.slice(pieceAt(sql, before.start)?.start, before.start).slice(-80))?.[0] ?? '';
    const startsLine = sql.text[before.start - blanks.length - 1] === '\n';
    changes.push({ start: before.start - (startsLine ? 0 : blanks.length), end: before.end, text: ',' });
    changes.push({ start: subject.start, end: value.start, text: '' });
  }
  const last = { start: chain.end - 1, end: chain.end };
  changes.push({ ...last, text: `${sql.text.slice(last.start, last.end)})` });
  const edits = changes.flatMap((change) => {
    const span = sourceSpanOf(sql, change);
    return span ? [replace(span, change.text)] : [];
  });
  // A literal that is written elsewhere, or used twice, may serve other text too.
  const opening = pieceAt(sql, chain.start);
  const isOwn = (edit: Edit, index: number): boolean =>
    opening !== undefined && contains(statementOf(opening.node), edit) && edit.start >= (edits[index - 1]?.end ?? 0);
  return edits.length === changes.length && edits.every(isOwn) ? unsafeFix(TITLE, ...edits) : undefined;
}

/** The text that an element's expression starts with, if it is written letter for letter. */
function openingOf(model: Model, term: Node): (Span & { text: string }) | undefined {
  let first = term;
  while (first.kind === 'call' && first.name.text === '+' && first.receiver) first = first.receiver;
  const part = first.kind === 'interpolation' && first.prefix === 's' ? first.parts[0] : undefined;
  const written =
    part?.kind === 'text'
      ? part
      : first.kind === 'literal' && first.type === 'String'
        ? { start: first.start + 1, end: first.end - 1, value: first.value }
        : undefined;
  return written && model.textOf(written) === written.value
    ? { start: written.start, end: written.end, text: model.textOf(written) }
    : undefined;
}

/** `ids.map(id => s"id = $id").mkString(" OR ")` becomes `ids.mkString("id IN (", ", ", ")")`. */
export function inListForJoin(model: Model, join: Call): Fix | undefined {
  const map = join.receiver?.call;
  const term =
    map?.name.text === 'map' && writtenCall(join)?.receiver === map.node ? map.closures[0]?.result : undefined;
  const list = writtenCall(join)?.lists[0];
  const [start, separator, end] =
    join.args.length === 3 ? join.args.map(({ value }) => stringOf(value)) : ['', stringOf(join.args[0]?.value), ''];
  const isParenthesized = (start === '' && end === '') || (start?.trim() === '(' && end?.trim() === ')');
  if (
    !map ||
    !term ||
    list?.delimiter !== 'parentheses' ||
    !isParenthesized ||
    separator?.trim().toUpperCase() !== 'OR'
  )
    return undefined;
  const termText = spellingOf(model, term).text;
  const equality = equalityOf(tokenize(termText));
  const opening = contains(map.node, term.node) ? openingOf(model, term.node) : undefined;
  if (
    !equality ||
    !opening ||
    opening.text.length < equality.value.start ||
    /["\\]/.test(equality.subjectText) ||
    commentsIn(model, list).length > 0
  )
    return undefined;
  const element = map.closures[0]?.parameters[0];
  const isBareElement =
    termText.slice(equality.value.start).trim() === HOLE &&
    [term.inputs[0], term.call?.args[0]?.value].includes(element);
  const values =
    (isBareElement ? removeCall(model, map) : undefined) ??
    replace({ start: opening.start, end: opening.start + equality.value.start }, '');
  return unsafeFix(TITLE, values, replace(list, `("${equality.subjectText} IN (", ", ", ")")`));
}
