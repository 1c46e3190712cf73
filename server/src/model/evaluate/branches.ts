import type { Case, Expression, If, Match, Node, Try } from '../../syntax/tree';
import type { Branch, Test } from '../regions';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';
import { evaluate } from './expressions';
import { makeUnit, makeValue, merge } from './make-value';
import { bindPattern } from './patterns';
import { join, NO_CHANGES, tentatively } from './variables';
import type { Changes } from './variables';

export interface Arm {
  readonly result: Value;
  readonly changes: Changes;
  readonly exits: boolean;
}

const ENDS_THE_PROGRAM = /^(?:System\.exit|sys\.exit|sys\.error|dbutils\.notebook\.exit|\?\?\?)$/;

function exits(run: Evaluation, node: Node | undefined): boolean {
  if (node?.kind === 'block') return exits(run, node.statements.at(-1));
  if (node?.kind === 'call' && node.name.end - node.start < 30)
    return ENDS_THE_PROGRAM.test(run.textOf({ start: node.start, end: node.name.end }));
  return node?.kind === 'return' || node?.kind === 'throw' || (node?.kind === 'name' && node.name === '???');
}

/** A test is recorded by the second of its pair, so that `a <= b` contradicts `a > b`. */
const OPPOSITES = [
  ['<=', '>'],
  ['>=', '<'],
  ['nonEmpty', 'isEmpty'],
  ['isDefined', 'isEmpty'],
  ['isSuccess', 'isFailure'],
];

/** Code without its comments and spaces, which do not tell two tests apart. */
export function bareTextOf(run: Evaluation, node: Node): string {
  return run.textOf(node).replace(/("(?:[^"\\\n]|\\.)*")|\/\*[^]*?\*\/|\/\/.*|\s+/g, '$1');
}

function testOf(run: Evaluation, condition: Expression, holds: boolean): Test {
  if (condition.kind === 'call' && condition.receiver) {
    const operator = condition.name.text;
    if (operator === 'unary_!') return testOf(run, condition.receiver, !holds);
    const other = condition.lists[0]?.args[0]?.value;
    const opposite = OPPOSITES.find((pair) => pair.includes(operator))?.[1];
    if (opposite !== undefined) {
      const subject = `${bareTextOf(run, condition.receiver)}.${opposite}${other ? bareTextOf(run, other) : ''}`;
      return { subject, value: 'true', holds: holds === (opposite === operator) };
    }
    const constant = other && run.values[other.id]?.constant;
    if (constant !== undefined && /^(?:==|!=|equals|equalsIgnoreCase)$/.test(operator)) {
      return {
        subject: bareTextOf(run, condition.receiver),
        value: String(constant),
        holds: holds === (operator !== '!='),
      };
    }
  }
  return { subject: bareTextOf(run, condition), value: 'true', holds };
}

export function evaluateArm(
  run: Evaluation,
  { node, form, arm, test }: Pick<Branch, 'node' | 'form' | 'arm' | 'test'>,
  action: () => Value,
): Arm {
  const branch: Branch = { kind: 'branch', parent: run.region, node, form, arm, test, exits: exits(run, arm) };
  const { result, changes } = tentatively(run, () => run.inRegion(branch, action));
  return { result, changes, exits: branch.exits };
}

function conclude(run: Evaluation, node: Node, arms: readonly Arm[], isDiscarded: boolean): Value {
  const continuing = arms.filter((arm) => !arm.exits);
  join(
    run,
    node,
    continuing.map((arm) => arm.changes),
  );
  return isDiscarded
    ? makeUnit(run, node)
    : merge(
        run,
        node,
        continuing.map((arm) => arm.result),
      );
}

export function evaluateCondition(run: Evaluation, condition: Expression): void {
  run.use(evaluate(run, condition), { kind: 'inspected', node: condition });
}

/** A chain of `else if` is one choice, whatever its length. */
export function evaluateIf(run: Evaluation, node: If, isDiscarded: boolean): Value {
  const arms: Arm[] = [];
  const hasValue = !isDiscarded && node.whenFalse !== undefined;
  const addArm = (arm: Expression, test: Test | undefined): void => {
    arms.push(evaluateArm(run, { node, form: 'if', arm, test }, () => evaluate(run, arm, !hasValue)));
  };
  let rest: Expression | undefined = node;
  for (; rest?.kind === 'if'; rest = rest.whenFalse) {
    const { condition } = rest;
    if (rest === node) evaluateCondition(run, condition);
    else
      run.inRegion(
        {
          kind: 'branch',
          parent: run.region,
          node: rest,
          form: 'if',
          arm: condition,
          test: testOf(run, node.condition, false),
          exits: false,
        },
        () => evaluateCondition(run, condition),
      );
    addArm(rest.whenTrue, testOf(run, condition, true));
  }
  if (rest) addArm(rest, testOf(run, node.condition, false));
  else arms.push({ result: makeUnit(run, node), changes: NO_CHANGES, exits: false });
  return conclude(run, node, arms, !hasValue);
}

function evaluateCase(
  run: Evaluation,
  node: Match | Try,
  { pattern, guard, body }: Case,
  subject: Value,
  isDiscarded: boolean,
): Value {
  bindPattern(run, pattern, subject, node);
  if (guard) evaluateCondition(run, guard);
  return evaluate(run, body, isDiscarded);
}

/** `case Failure(e)` is to a `Try` what `catch` is to `try`. */
function formOf({ pattern }: Case): Branch['form'] {
  const inner = pattern.kind === 'binding' ? pattern.inner : pattern;
  return inner?.kind === 'extractor' && /(?:^|\.)Failure$/.test(inner.name) ? 'catch' : 'case';
}

export function evaluateMatch(run: Evaluation, node: Match, isDiscarded: boolean): Value {
  const subject = evaluate(run, node.subject);
  const [only, ...others] = node.cases;
  // One case with no guard only takes the subject apart.
  if (only && others.length === 0 && !only.guard)
    return run.inRegion(run.region, () => evaluateCase(run, node, only, subject, isDiscarded));
  const arms = node.cases.map((each) =>
    evaluateArm(run, { node, form: formOf(each), arm: each.body, test: undefined }, () =>
      evaluateCase(run, node, each, subject, isDiscarded),
    ),
  );
  return conclude(run, node, arms, isDiscarded);
}

export function evaluateTry(run: Evaluation, node: Try, isDiscarded: boolean): Value {
  const tried: Arm = {
    result: evaluate(run, node.body, isDiscarded),
    changes: NO_CHANGES,
    exits: exits(run, node.body),
  };
  const handlers = node.cases.map((each) =>
    evaluateArm(run, { node, form: 'catch', arm: each.body, test: undefined }, () =>
      evaluateCase(run, node, each, makeValue(run, node, 'external'), isDiscarded),
    ),
  );
  const result = conclude(run, node, [tried, ...handlers], isDiscarded);
  if (node.finalizer) evaluate(run, node.finalizer, true);
  return result;
}
