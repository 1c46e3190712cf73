import type { Span } from '../../source/span';
import { isKeyword } from './tokens';
import type { Token } from './tokens';

/** Terms joined by OR. */
export interface Disjunction extends Span {
  readonly operators: readonly Token[];
  /** The tokens of each term, without what is inside its parentheses. */
  readonly terms: readonly (readonly Token[])[];
  /** A term that is itself a disjunction in parentheses counts for as many terms as that has. */
  readonly size: number;
}

interface Level {
  operators: Token[];
  terms: Token[][];
  /** For a term that opens with a parenthesis: the size of what is inside. */
  inner: Map<number, Disjunction>;
  isSplit: boolean;
}

const ENDS_A_PREDICATE =
  /^(?:[,;]|SELECT|FROM|WHERE|HAVING|QUALIFY|JOIN|ON|GROUP|ORDER|BY|LIMIT|UNION|EXCEPT|INTERSECT|AS|WHEN|THEN|ELSE|SET|CREATE)$/i;

function newLevel(): Level {
  return { operators: [], terms: [[]], inner: new Map(), isSplit: false };
}

/** Every disjunction in some SQL. The text may be a fragment, so its parentheses need not balance. */
export function disjunctionsOf(tokens: readonly Token[]): Disjunction[] {
  const found: Disjunction[] = [];
  const outerLevels: Level[] = [];
  let level = newLevel();
  const endPredicate = (): Disjunction | undefined => {
    const { operators, terms, inner } = level;
    const nested = (index: number): Disjunction | undefined =>
      terms[index]?.length === 2 ? inner.get(index) : undefined;
    Object.assign(level, { operators: [], terms: [[]], inner: new Map() });
    const [first, last] = [terms[0]?.[0] ?? operators[0], terms.at(-1)?.at(-1) ?? operators.at(-1)];
    if (operators.length === 0 || !first || !last) return nested(0);
    const size = terms.reduce((sum, _, index) => sum + (nested(index)?.size ?? 1), 0);
    found.push({ start: first.start, end: last.end, operators, terms, size });
    return found.at(-1);
  };
  for (const token of tokens) {
    const isBare = token.kind === 'word' || token.kind === 'symbol';
    if (isKeyword(token, 'OR')) {
      level.operators.push(token);
      level.terms.push([]);
    } else if (token.text === '(' || isKeyword(token, 'CASE')) {
      level.terms.at(-1)?.push(token);
      outerLevels.push(level);
      level = newLevel();
    } else if (token.text === ')' || isKeyword(token, 'END')) {
      const inside = endPredicate();
      const { isSplit } = level;
      level = outerLevels.pop() ?? newLevel();
      level.terms.at(-1)?.push(token);
      if (inside && !isSplit) level.inner.set(level.terms.length - 1, inside);
    } else if (isBare && ENDS_A_PREDICATE.test(token.text)) {
      endPredicate();
      level.isSplit = true;
    } else {
      level.terms.at(-1)?.push(token);
    }
  }
  for (let open: Level | undefined = level; open; open = outerLevels.pop()) {
    level = open;
    endPredicate();
  }
  return found;
}
