import { aggregationsOf, isCopy, isDeduplication } from '../../model/aggregations';
import type { Aggregation } from '../../model/aggregations';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { operatorsOf } from '../../model/operators';
import { mayBeOtherCollection, mayHaveOwnOrdering } from '../../model/standard-names';
import { elementOf } from '../../model/types';
import { extentOf } from '../../syntax/walk';
import { appliedText, callText, functionText } from './functions';

/** How to work out an aggregation two values at a time. All code is text. */
export interface Reducer {
  /** Names for its result. */
  readonly names: readonly [string, ...string[]];
  /** One value's share of the result, as an expression in `Names.value`. */
  readonly share: string | undefined;
  /** The same, as calls on the pairs. */
  readonly preparation: readonly string[] | undefined;
  readonly merged: (a: string, b: string) => string | undefined;
  /** The same, as a function. */
  readonly merge: string | undefined;
  /** For a fold that `reduceByKey` cannot do: its start, and its function if that is not `merge`. */
  readonly fold?: { readonly start: string; readonly add?: string };
  /** What turns the merged value into the result. */
  readonly suffix?: string;
  /** What the user has to check. A safe reducer has none. */
  readonly doubt?: string;
}

/** Parameter names that shadow nothing. */
export interface Names {
  readonly value: string;
  readonly left: string;
  readonly right: string;
}

type Merging = Pick<Reducer, 'merged' | 'merge' | 'fold' | 'doubt'>;

const KEEPS_ITS_TYPE = /^(?:Int|Long|Float|Double|BigInt|BigDecimal)$/;
const WIDENS = /^(?:Byte|Short|Char)$/;
const NEUTRAL: Readonly<Record<string, number | boolean>> = { '+': 0, '*': 1, '|': 0, '^': 0, '||': false, '&&': true };
const RESULT_NAMES: Readonly<Record<string, Reducer['names']>> = {
  sum: ['total', 'sum', 'groupTotal'],
  size: ['count', 'size', 'groupSize'],
  max: ['largest', 'highest'],
  min: ['smallest', 'lowest'],
};

function infix(operator: string, doubt?: string): Merging {
  return { merged: (a, b) => `${a} ${operator} ${b}`, merge: `_ ${operator} _`, doubt };
}

function spelledOut({ left, right }: Names, merged: (a: string, b: string) => string, doubt?: string): Merging {
  return { merged, merge: `(${left}, ${right}) => ${merged(left, right)}`, doubt };
}

function arithmetic(method: string, type: string, names: Names): Merging {
  const operator = method === 'sum' ? '+' : '*';
  if (WIDENS.test(type)) return spelledOut(names, (a, b) => `(${a} ${operator} ${b}).to${type}`);
  // An unknown type may widen, or have a `Numeric` but no operator.
  return KEEPS_ITS_TYPE.test(type) ? infix(operator) : spelledOut(names, (a, b) => `Seq(${a}, ${b}).${method}`);
}

function extreme(model: Model, method: string, type: string, names: Names): Merging {
  // On Scala 2.13 a collection's `min` passes over NaN, and a number's does not.
  const differsOnNaN = method === 'min' && (type === 'Double' || type === 'Float');
  const isPlain = KEEPS_ITS_TYPE.test(type) && !differsOnNaN && !mayHaveOwnOrdering(model);
  return isPlain ? infix(method) : spelledOut(names, (a, b) => `Seq(${a}, ${b}).${method}`);
}

function isOrderFree({ closures: [closure] }: Call): boolean {
  const [running, next] = closure?.parameters ?? [];
  const operators = closure?.result && operatorsOf(closure.result, running);
  return (
    (operators ?? []).length > 0 &&
    (operators ?? []).every(({ operand }, index) => {
      const type = operand.type?.name ?? '';
      return (
        (operand === next || operand === next?.parts?.[index]) && (KEEPS_ITS_TYPE.test(type) || type === 'Boolean')
      );
    })
  );
}

function reduction(model: Model, end: Call): Merging {
  return {
    merged: (a, b) => appliedText(model, end, a, b),
    merge: functionText(model, end),
    doubt: isOrderFree(end) ? undefined : 'the function is associative and commutative',
  };
}

function folding(model: Model, end: Call, type: string): Merging | undefined {
  const [start, closure] = [end.args[0], end.closures[0]];
  const add = functionText(model, end);
  if (!start || add === undefined) return undefined;
  const [operator, another] = (closure?.result && operatorsOf(closure.result, closure.parameters[0])) ?? [];
  const startType = start.value.type?.name ?? '';
  const isNeutral =
    operator !== undefined &&
    !another &&
    start.value.constant !== undefined &&
    start.value.constant === NEUTRAL[operator.name];
  if (isNeutral && startType === type && isOrderFree(end)) return reduction(model, end);
  const fold = { start: model.textOf(start.node), add };
  const merged = (): undefined => undefined;
  if (end.name.text === 'fold') {
    const doubt = 'the start is neutral, and the function associative and commutative';
    return { merged, merge: add, fold: { start: fold.start }, doubt };
  }
  if (!operator || another) return undefined;
  return {
    ...infix(operator.name, isNeutral && KEEPS_ITS_TYPE.test(startType) ? undefined : 'the start is neutral'),
    merged,
    fold,
  };
}

function aggregating(model: Model, { args }: Call): Merging | undefined {
  const [start, add, merge] = args.map(({ node }) =>
    node.kind === 'function' && node.style === 'cases' ? undefined : model.textOf(extentOf(node)),
  );
  if (start === undefined || add === undefined || merge === undefined) return undefined;
  return {
    merged: () => undefined,
    merge,
    fold: { start, add },
    doubt: 'the start is neutral, and the second function merges results',
  };
}

function mergingOf(model: Model, end: Call, type: string, names: Names): Merging | undefined {
  const method = end.name.text;
  const isBare = end.args.length === 0;
  switch (method) {
    case 'sum':
    case 'product':
      return isBare ? arithmetic(method, type, names) : undefined;
    case 'min':
    case 'max':
      return isBare ? extreme(model, method, type, names) : undefined;
    case 'size':
    case 'length':
    case 'count':
      return infix('+');
    case 'exists':
    case 'forall':
      return infix(method === 'exists' ? '||' : '&&');
    case 'minBy':
    case 'maxBy': {
      const measure = functionText(model, end);
      if (measure === undefined) return undefined;
      return spelledOut(names, (a, b) => `Seq(${a}, ${b}).${callText(method, measure)}`, 'ties do not matter');
    }
    case 'reduce':
    case 'reduceLeft':
      return reduction(model, end);
    case 'fold':
    case 'foldLeft':
      return folding(model, end, type);
    default:
      return method === 'aggregate' ? aggregating(model, end) : undefined;
  }
}

/** What the end of a chain makes of one value that reaches it. */
function shareAtEnd(model: Model, end: Call, value: string): string | undefined {
  if (/^(?:size|length)$/.test(end.name.text)) return '1';
  if (!/^(?:count|exists|forall)$/.test(end.name.text)) return value;
  const test = appliedText(model, end, value);
  return test !== undefined && end.name.text === 'count' ? `if (${test}) 1 else 0` : test;
}

/** One value's share, for at most a filter and then a map. */
function shareOf(model: Model, steps: readonly Call[], end: Call, type: string, value: string): string | undefined {
  const [step, ...later] = steps;
  if (!step) return shareAtEnd(model, end, value);
  const applied = appliedText(model, step, value);
  if (applied === undefined) return undefined;
  if (step.name.text === 'map')
    return later.length === 0 && shareAtEnd(model, end, value) === value ? applied : undefined;
  const hasZero =
    /^(?:size|length)$/.test(end.name.text) || (end.name.text === 'sum' && /^(?:Int|Long|Double)$/.test(type));
  const kept = hasZero && /^filter(?:Not)?$/.test(step.name.text) ? shareOf(model, later, end, type, value) : undefined;
  if (kept === undefined) return undefined;
  return step.name.text === 'filter' ? `if (${applied}) ${kept} else 0` : `if (${applied}) 0 else ${kept}`;
}

function mappingTo(share: string | undefined, { value }: Names): string[] | undefined {
  if (share === undefined) return undefined;
  return share === value ? [] : [`mapValues(${share === '1' ? '_' : value} => ${share})`];
}

/** The steps as they were written, where they are all maps. */
function mappingsOf(model: Model, steps: readonly Call[]): string[] | undefined {
  const functions = steps.map((step) => (step.name.text === 'map' ? functionText(model, step) : undefined));
  return functions.every((text) => text !== undefined)
    ? functions.map((text) => callText('mapValues', text))
    : undefined;
}

function distinctCount(model: Model, steps: readonly Call[], { value }: Names): Reducer {
  const mappings = mappingsOf(model, steps);
  // A mutable set would be copied at every merge.
  const set = mayBeOtherCollection(model, 'Set') ? 'Predef.Set' : 'Set';
  return {
    ...infix('++'),
    names: ['distinctValues', 'seen'],
    share: steps.length === 0 ? `${set}(${value})` : undefined,
    preparation: mappings && [...mappings, `mapValues(${set}(_))`],
    suffix: '.size',
  };
}

/** A helper of this file whose whole body is one aggregation with no functions, such as `xs.sum`. */
function bodyOfHelper({ args, callee, result }: Call): Aggregation | undefined {
  const body = callee?.body;
  const [only, another] = (body?.parameters[0] && aggregationsOf(body.parameters[0])) ?? [];
  if (!body || !only || only.hasLoop || another || args.length > 1 || only.end.callee || only.end.args.length > 0)
    return undefined;
  const isWholeBody = body.calls.length === only.steps.length + 1 && body.result === only.end.result;
  return isWholeBody && only.steps.every(isCopy) && result.type?.name === only.end.result.type?.name ? only : undefined;
}

export function reducerOf(model: Model, aggregation: Aggregation, names: Names): Reducer | undefined {
  const end = aggregation.end.callee ? bodyOfHelper(aggregation.end)?.end : aggregation.end;
  if (!end || (end.node.kind === 'call' && end.node.typeArgs.length > 0)) return undefined;
  const steps = aggregation.steps.filter((step) => !isCopy(step));
  const method = /^(?:length|count)$/.test(end.name.text) ? 'size' : end.name.text;
  const last = steps.at(-1);
  if (last && isDeduplication(last) && method === 'size' && end.args.length === 0)
    return distinctCount(model, steps.slice(0, -1), names);
  const type = elementOf(end.receiver?.type)?.name ?? '';
  const merging = mergingOf(model, end, type, names);
  if (!merging) return undefined;
  const share = shareOf(model, steps, end, type, names.value);
  const [mappings, atEnd] = [mappingsOf(model, steps), mappingTo(shareAtEnd(model, end, names.value), names)];
  const preparation = mappings && atEnd ? [...mappings, ...atEnd] : mappingTo(share, names);
  return { ...merging, names: RESULT_NAMES[method] ?? ['combined', 'merged'], share, preparation };
}
