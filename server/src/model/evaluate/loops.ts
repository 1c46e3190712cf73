import type { Enumerator, Expression, For, Node, While } from '../../syntax/tree';
import type { Call, Variable } from '../facts';
import type { Loop } from '../regions';
import { elementOf, typeOf } from '../types';
import { isData, numberOf } from '../values';
import type { Value } from '../values';
import { evaluateArm, evaluateCondition } from './branches';
import type { Evaluation } from './evaluation';
import { evaluate } from './expressions';
import { makeUnit, makeValue } from './make-value';
import { bindPattern } from './patterns';
import { comprehendData } from './spark-calls';
import { join, repeatedly } from './variables';

export function newLoop(run: Evaluation, node: Node, form: Loop['form'], over: Value | undefined, call?: Call): Loop {
  const loop: Loop = { kind: 'loop', parent: run.region, node, form, call, over, maxRounds: over?.size, carried: [] };
  run.loops.push(loop);
  return loop;
}

export function makeElement(run: Evaluation, container: Value, node: Node): Value {
  return makeValue(run, node, 'element', elementOf(container.type), [container]);
}

/** How much a counter moves each round, when its one assignment in the loop is unconditional. */
function stepOf(counter: Value, loop: Loop): number | undefined {
  const [variable]: readonly Variable[] = counter.variables;
  const call = counter.next?.call;
  if (!variable || call?.receiver !== counter || call.region !== loop) return undefined;
  const amount = numberOf(call.args[0]?.value);
  const sign = /^\+=?$/.test(call.name.text) ? 1 : /^-=?$/.test(call.name.text) ? -1 : undefined;
  return amount === undefined || sign === undefined ? undefined : amount * sign;
}

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '!=': '!=' };

/** The most rounds that a condition such as `i < 5 && !done` allows. */
function roundsAllowedBy(run: Evaluation, condition: Expression, loop: Loop): number | undefined {
  const call = run.callsByNode[condition.id];
  const right = call?.args[0];
  if (!call?.receiver || !right || condition.kind !== 'call' || !condition.receiver) return undefined;
  if (call.name.text === '&&') {
    const bounds = [condition.receiver, right.node].map((side) =>
      side.end - side.start < 1000 ? roundsAllowedBy(run, side, loop) : undefined,
    );
    const least = Math.min(...bounds.map((bound) => bound ?? Infinity));
    return least === Infinity ? undefined : least;
  }
  const isMirrored = loop.carried.includes(right.value);
  const [counter, limit] = isMirrored ? [right.value, call.receiver] : [call.receiver, right.value];
  const operator = isMirrored ? MIRRORED[call.name.text] : call.name.text;
  // A do-while tests the counter after it has moved.
  const carried = loop.carried.find((each) => each === counter || each.next === counter);
  const [start, end, step] = [numberOf(carried?.inputs[0]), numberOf(limit), carried && stepOf(carried, loop)];
  if (start === undefined || end === undefined || !step || !operator || !(operator in MIRRORED)) return undefined;
  if (operator !== '!=' && operator.startsWith('<') !== step > 0) return undefined;
  const distance = (end - start) / step;
  return Math.max(0, operator === '<=' || operator === '>=' ? Math.floor(distance) + 1 : Math.ceil(distance));
}

export function evaluateWhile(run: Evaluation, node: While): Value {
  const loop = newLoop(run, node, 'while', undefined);
  repeatedly(
    run,
    node,
    loop,
    (action) => run.inRegion(loop, action),
    () => {
      if (!node.isDoWhile) evaluateCondition(run, node.condition);
      const test = run.callsByNode[node.condition.id];
      if (test?.name.text === 'hasNext') loop.over = test.receiver;
      evaluate(run, node.body, true);
      if (node.isDoWhile) evaluateCondition(run, node.condition);
    },
  );
  loop.maxRounds = roundsAllowedBy(run, node.condition, loop) ?? loop.over?.size;
  return makeUnit(run, node);
}

function optionally(run: Evaluation, node: For, action: () => Value): Value {
  const arm = evaluateArm(run, { node, form: 'if', arm: node.body, test: undefined }, action);
  join(run, node, [new Map(), arm.changes]);
  return arm.result;
}

function evaluateGenerator(
  run: Evaluation,
  node: For,
  { pattern, value: source }: Enumerator,
  rest: () => Value,
  isLast: boolean,
): Value {
  const over = evaluate(run, source);
  const round = (element: Value): Value => {
    if (pattern) bindPattern(run, pattern, element, node);
    return rest();
  };
  if (isData(over))
    return comprehendData(run, node, over, node.yields ? (isLast ? 'map' : 'flatMap') : 'foreach', round);
  run.use(over, { kind: 'inspected', node });
  const walkOne = (): Value => round(makeElement(run, over, node));
  const loop = over.kind === 'option' ? undefined : newLoop(run, node, 'for', over);
  const last = loop
    ? repeatedly(run, node, loop, (action) => run.inRegion(loop, action), walkOne)
    : optionally(run, node, walkOne);
  if (!node.yields) return makeUnit(run, node);
  run.use(last, { kind: 'stored', node: node.body });
  const container =
    over.kind === 'iterator'
      ? 'Iterator'
      : over.kind === 'option'
        ? 'Option'
        : over.kind === 'collection'
          ? 'Seq'
          : undefined;
  const result = makeValue(
    run,
    node,
    'literal',
    container === undefined ? undefined : typeOf(container, isLast ? last.type : elementOf(last.type)),
    [over, last],
  );
  result.elementsOf = over.elementsOf ?? over;
  const walk = over.uses.findLast((use) => use.node === node);
  if (walk?.kind === 'inspected') walk.result = result;
  if (isLast) result.size = over.size;
  return result;
}

export function evaluateFor(run: Evaluation, node: For): Value {
  const from = (index: number): Value => {
    const enumerator = node.enumerators[index];
    const rest = (): Value => from(index + 1);
    if (!enumerator) return evaluate(run, node.body, !node.yields);
    if (enumerator.kind === 'generator') {
      const isLast = node.enumerators.slice(index + 1).every((later) => later.kind !== 'generator');
      return evaluateGenerator(run, node, enumerator, rest, isLast);
    }
    if (enumerator.kind === 'guard') {
      evaluateCondition(run, enumerator.value);
      return optionally(run, node, rest);
    }
    const value = evaluate(run, enumerator.value);
    if (enumerator.pattern) bindPattern(run, enumerator.pattern, value, node);
    return rest();
  };
  return from(0);
}
