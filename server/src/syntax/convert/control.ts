import { NONE } from '../../source/none';
import type { Case, Enumerator, Expression, For, Match, Try, While } from '../tree';
import { absentFrom, childAt, childInField, childOfType, childrenOfType, type Concrete } from './concrete';
import type { Conversion } from './conversion';
import { convertExpression, convertOperand, optionalExpression } from './expressions';
import { base, matchNode, opaqueNode } from './nodes';
import { convertDefinedPattern, convertPattern } from './patterns';
import { convertBody } from './statements';

/** Generated code has long `else if` ladders, so a rung counts for less than other nesting. */
const LEVELS_PER_RUNG = 0.25;

export function convertIf(conversion: Conversion, outermost: Concrete): Expression {
  const rungs: { node: Concrete; condition: Expression; whenTrue: Expression }[] = [];
  let node: Concrete | undefined = outermost;
  for (; node?.type === 'if_expression'; node = childInField(node, 'alternative')) {
    if (rungs.length > 0) conversion.enter(node, LEVELS_PER_RUNG);
    const condition = convertExpression(conversion, childInField(node, 'condition') ?? absentFrom(node));
    const whenTrue = convertExpression(conversion, childInField(node, 'consequence') ?? absentFrom(node));
    rungs.push({ node, condition, whenTrue });
  }
  let ladder = optionalExpression(conversion, node);
  conversion.leave((rungs.length - 1) * LEVELS_PER_RUNG);
  for (const { node, condition, whenTrue } of rungs.reverse()) {
    ladder = {
      kind: 'if',
      start: node.start,
      end: node.end,
      id: 0,
      parent: undefined,
      outer: undefined,
      condition,
      whenTrue,
      whenFalse: ladder,
    };
  }
  return ladder ?? opaqueNode(outermost, NONE);
}

export function convertMatch(conversion: Conversion, node: Concrete): Match {
  const subject = convertOperand(conversion, childAt(node, node.children[0]?.type === 'inline_modifier' ? 1 : 0));
  return matchNode(node, subject, convertCases(conversion, childAt(node, -1)));
}

export function convertCases(conversion: Conversion, node: Concrete): Case[] {
  return childrenOfType(node, 'case_clause').map((clause) => convertCase(conversion, clause));
}

function convertCase(conversion: Conversion, clause: Concrete): Case {
  const guard = childOfType(clause, 'guard');
  return {
    start: clause.start,
    end: clause.end,
    pattern: convertPattern(conversion, childAt(clause, 0)),
    guard: guard && convertExpression(conversion, childAt(guard, 0)),
    body: convertBody(conversion, clause.children.slice(guard ? 2 : 1), clause),
  };
}

export function convertTry(conversion: Conversion, node: Concrete): Try {
  const catchClause = childOfType(node, 'catch_clause');
  return {
    kind: 'try',
    ...base(node),
    body: convertExpression(conversion, childAt(node, 0)),
    cases: catchClause ? convertCatch(conversion, catchClause) : NONE,
    finalizer: optionalExpression(conversion, childOfType(node, 'finally_clause')?.children[0]),
  };
}

function convertCatch(conversion: Conversion, clause: Concrete): Case[] {
  if (clause.keywords.includes('case')) return [convertCase(conversion, clause)];
  if (childOfType(clause, 'case_clause')) return convertCases(conversion, clause);
  const body = convertExpression(conversion, childAt(clause, 0));
  if (body.kind === 'function' && body.style === 'cases' && body.body.kind === 'match') return [...body.body.cases];
  // `catch handler` may catch anything.
  const { start, end } = childAt(clause, 0);
  return [{ start, end, pattern: { kind: 'wildcard', start, end: start, type: undefined }, guard: undefined, body }];
}

export function convertWhile(conversion: Conversion, node: Concrete): While {
  const isDoWhile = node.type === 'do_while_expression';
  const first = convertExpression(conversion, childAt(node, 0));
  const second = convertExpression(conversion, childAt(node, 1));
  return {
    kind: 'while',
    ...base(node),
    condition: isDoWhile ? second : first,
    body: isDoWhile ? first : second,
    isDoWhile,
  };
}

export function convertFor(conversion: Conversion, node: Concrete): For {
  const enumerators = childAt(node, 0).children.flatMap((enumerator) => convertEnumerator(conversion, enumerator));
  const body = convertExpression(conversion, childAt(node, 1));
  return { kind: 'for', ...base(node), enumerators, body, yields: node.keywords.includes('yield') };
}

/** The grammar keeps the guards of `x <- xs if a if b` inside the generator. */
function convertEnumerator(conversion: Conversion, node: Concrete): Enumerator[] {
  const enumerators: Enumerator[] = [];
  if (childAt(node, 0).type !== 'guard') {
    enumerators.push({
      kind: node.keywords.includes('<-') || node.keywords.includes('←') ? 'generator' : 'definition',
      start: node.start,
      end: childAt(node, 1).end,
      pattern: convertDefinedPattern(conversion, childAt(node, 0)),
      value: convertExpression(conversion, childAt(node, 1)),
    });
  }
  for (const guard of childrenOfType(node, 'guard')) {
    const value = convertExpression(conversion, childAt(guard, 0));
    enumerators.push({ kind: 'guard', start: guard.start, end: guard.end, pattern: undefined, value });
  }
  return enumerators;
}
