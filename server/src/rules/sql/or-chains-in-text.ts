import { isFixedList, mostElements } from '../../model/bounds';
import type { Call } from '../../model/facts';
import { possibleValues, reachable } from '../../model/flow';
import type { Model } from '../../model/model';
import { isInside, loopsOf } from '../../model/regions';
import type { Loop } from '../../model/regions';
import { mostRoundsOf } from '../../model/rounds';
import { pieceAt, spellingOf } from '../../model/spelling';
import type { Piece } from '../../model/spelling';
import { sqlTextsOf } from '../../model/sql-texts';
import type { SqlText } from '../../model/sql-texts';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Span } from '../../source/span';
import { disjunctionsOf } from '../../syntax/sql/disjunctions';
import type { Disjunction } from '../../syntax/sql/disjunctions';
import type { Node } from '../../syntax/tree';
import { statementOf } from '../edits/statements';
import { inListForJoin, inListForText } from './in-list-fix';
import { comesFromElement } from './or-chain';
import type { OrChain } from './or-chain';

const COMPARES = /^(?:[<>=!]+|IS|LIKE|ILIKE|RLIKE|IN|NOT|BETWEEN)$/i;

/** The opening quotes of a literal, with its first word. */
function startOf(model: Model, { start, end }: Node): Span {
  const opening = /^\w*"+[ |]*\w*/.exec(model.textOf({ start, end: Math.min(end, start + 40) }))?.[0].trimEnd();
  return { start, end: opening === undefined ? end : start + opening.length };
}

/** The first literal of the statement that writes a piece. */
function firstLiteral(sql: SqlText, piece: Piece): Node {
  const statement = statementOf(piece.node);
  return (sql.pieces.find(({ node, hole }) => !hole && contains(statement, node)) ?? piece).node;
}

/** `s"$name IS NULL"`: the elements name columns, and a Dataset has only so many. */
function elementsNameColumns(sql: SqlText, chain: Disjunction, isElement: (value: Value) => boolean): boolean {
  const inChain = sql.tokens.filter((token) => contains(chain, token));
  return chain.terms.some((term) => {
    const within = { start: term[0]?.start ?? 0, end: term.at(-1)?.end ?? 0 };
    const tokens = inChain.filter((token) => contains(within, token));
    const comparison = tokens.findIndex((token) => COMPARES.test(token.text));
    const subject = tokens.slice(0, Math.max(0, comparison)).filter((token) => token.kind !== 'string');
    return sql.pieces.some(
      (piece) => piece.hole && subject.some((token) => contains(token, piece)) && isElement(piece.hole),
    );
  });
}

function joinBehind(sql: SqlText, chain: Disjunction): Call | undefined {
  const joins = new Set(chain.operators.map((operator) => pieceAt(sql, operator.start)?.join));
  const spansSeam = ({ isSeparator, join, start, end }: Piece): boolean =>
    isSeparator && joins.has(join) && chain.start < start && end < chain.end;
  return joins.size === 1 && joins.has(undefined) ? undefined : sql.pieces.find(spansSeam)?.join;
}

function joinedChain(model: Model, sql: SqlText, chain: Disjunction, join: Call): OrChain | undefined {
  const over = join.receiver;
  const isElement = (value: Value): boolean =>
    comesFromElement(
      value,
      (element) => contains(join.node, element.node) || element.inputs[0] === over?.call?.receiver,
    );
  if (isFixedList(over) || elementsNameColumns(sql, chain, isElement)) return undefined;
  return { form: 'text', at: join.name, over, terms: mostElements(over), fix: () => inListForJoin(model, join) };
}

/** The variable that a hole stands for, as it is at the top of a round, if this text becomes its next value. */
function grownVariable(sql: SqlText, hole: Value): Value | undefined {
  const buildsOn = (value: Value): readonly Value[] =>
    value.origin === 'merge'
      ? value.inputs
      : value.origin === 'carried'
        ? []
        : [
            ...value.inputs,
            ...(value.call?.receiver ? [value.call.receiver] : []),
            ...(value.call?.args.map((each) => each.value) ?? []),
          ];
  const choices = reachable([hole], (value) => (value.origin === 'merge' ? value.inputs : []));
  return [...choices].find(
    (carried) =>
      carried.next !== undefined &&
      isInside(
        sql.value,
        carried.region.kind === 'closure' ? (carried.region.parent ?? carried.region) : carried.region,
      ) &&
      reachable([carried.next], (value) => (value.order < sql.value.order ? [] : buildsOn(value))).has(sql.value),
  );
}

function grownChain(model: Model, sql: SqlText, chain: Disjunction): OrChain | undefined {
  for (const piece of sql.pieces) {
    if (
      !(piece.hole ?? piece.earlierRounds) ||
      !chain.terms.some((term) => term.some((token) => contains(token, piece)))
    )
      continue;
    const carried = piece.hole && grownVariable(sql, piece.hole);
    const declared = carried?.variables[0];
    const repeats = (loop: Loop): boolean =>
      loop.carried.some((each) => each === carried || (declared !== undefined && each.variables[0] === declared));
    const loops = piece.earlierRounds ?? (carried ? loopsOf(sql.value).filter(repeats) : []);
    const [loop] = loops;
    if (!loop) continue;
    const isElement = (value: Value): boolean => comesFromElement(value, (element) => isInside(element, loop));
    if (isFixedList(loop.over) || elementsNameColumns(sql, chain, isElement)) return undefined;
    const initial = carried && possibleValues(carried).sort((a, b) => a.order - b.order)[0];
    const isWritten = ({ node }: Piece): boolean => node.kind === 'literal' || node.kind === 'interpolation';
    const first = (initial && spellingOf(model, initial).pieces.find(isWritten)) ?? sql.pieces.find(isWritten) ?? piece;
    const at = loop.form === 'fold' && loop.call ? loop.call.name : startOf(model, first.node);
    return { form: 'text', at, over: loop.over, terms: mostRoundsOf(loops), fix: () => undefined };
  }
  return undefined;
}

function writtenChain(model: Model, sql: SqlText, chain: Disjunction): OrChain | undefined {
  const piece = pieceAt(sql, chain.operators[0]?.start ?? 0);
  return (
    piece && {
      form: 'text',
      at: startOf(model, firstLiteral(sql, piece)),
      terms: chain.size,
      isWrittenOut: true,
      fix: () => inListForText(sql, chain),
    }
  );
}

export function orChainsInText(model: Model): OrChain[] {
  return sqlTextsOf(model).flatMap((sql) =>
    disjunctionsOf(sql.tokens).flatMap((chain) => {
      const join = joinBehind(sql, chain);
      const generated = join ? joinedChain(model, sql, chain, join) : grownChain(model, sql, chain);
      return [generated, writtenChain(model, sql, chain)].filter((each) => each !== undefined);
    }),
  );
}
