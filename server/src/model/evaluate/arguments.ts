import { NONE } from '../../source/none';
import type { Argument, ArgumentList, Expression, FunctionNode } from '../../syntax/tree';
import { isAssertion } from '../facts';
import type { CallArgument, Reference } from '../facts';
import type { Closure, Loop } from '../regions';
import { typeOf } from '../types';
import type { Value } from '../values';
import { bareTextOf, evaluateArm } from './branches';
import { applyAt, listOfValues, makeSite, siteOf } from './call-site';
import type { CallDraft } from './call-site';
import { callOn, evaluateCallChain } from './calls';
import { inClosure } from './closures';
import { bindParameter } from './definitions';
import type { Evaluation } from './evaluation';
import { evaluate } from './expressions';
import { callByName } from './lookup';
import { newLoop } from './loops';
import { makeElements, makeTuple, makeValue, partOf, withType } from './make-value';
import { resolveType } from './names';
import { join, NO_CHANGES, repeatedly } from './variables';

/** How a method treats the functions that it is given. */
export interface FunctionPlan {
  readonly runs: Closure['runs'];
  /** Makes what a function of `count` parameters is given. */
  readonly given?: (count: number, node: Expression, loop: Loop | undefined) => Value[];
  /** It runs round after round in this JVM. */
  readonly loop?: { readonly form: Loop['form']; readonly over: Value | undefined };
  /** `flows` means that the function's result becomes the call's. */
  readonly result?: 'discarded' | 'flows';
  /** The only argument of the last list is a function, even where nothing resolves its name. */
  readonly expectsFunction?: boolean;
  /** The plan is for the argument at this index. Any other function is left to unknown code. */
  readonly onlyAt?: number;
  /** An inline function that is sure to run. */
  readonly isCertain?: boolean;
  /** Runs at the end of each round. */
  readonly after?: (closure: Closure) => void;
}

type ArgumentDraft = Omit<CallArgument, 'value'> & { value: Value };

export const UNKNOWN_CODE: FunctionPlan = { runs: 'unknown' };

/** Evaluates a function that a call runs, in the loop or choice that its plan implies. */
export function runFunction(
  run: Evaluation,
  call: CallDraft,
  plan: FunctionPlan,
  shape: Pick<Closure, 'node' | 'callee'> & { node: Expression },
  count: number,
  body: (given: readonly Value[]) => Value,
): Closure {
  const { node } = shape;
  const loop = plan.loop && newLoop(run, call.node, plan.loop.form, plan.loop.over, call);
  const parameters = (): Value[] => plan.given?.(count, node, loop) ?? makeElements(run, node, count);
  const once = (): Closure => {
    const closure: Closure = inClosure(
      run,
      { runs: plan.runs, call, node, callee: shape.callee },
      parameters,
      (given) => {
        const result = body(given);
        if (!plan.result && run.region.kind === 'closure')
          run.use(result, { kind: 'returned', from: run.region, node });
        return result;
      },
    );
    call.closures.push(closure);
    plan.after?.(closure);
    return closure;
  };
  if (plan.runs === 'driver' || plan.isCertain || (plan.runs === 'inline' && count === 0)) return once();
  if (plan.runs !== 'inline')
    return repeatedly(run, node, loop, (action) => (loop ? run.inRegion(loop, action) : action()), once);
  const closures: Closure[] = [];
  const option = call.receiver?.kind === 'option' && call.node.kind === 'call' ? call.node.receiver : undefined;
  const test = option && { subject: `${bareTextOf(run, option)}.isEmpty`, value: 'true', holds: false };
  const arm = evaluateArm(run, { node: call.node, form: 'if', arm: node, test }, () => {
    closures.push(once());
    return run.nothingYet;
  });
  join(run, node, [NO_CHANGES, arm.changes]);
  return closures[0] ?? once();
}

function adapted(run: Evaluation, node: FunctionNode, given: readonly Value[]): readonly Value[] {
  const [only] = given;
  if (node.parameters.length === 1 && given.length > 1) return [makeTuple(run, node, given)];
  if (node.parameters.length > 1 && given.length === 1 && only)
    return node.parameters.map((_, index) => partOf(run, only, index, node));
  return given;
}

function runLiteral(run: Evaluation, call: CallDraft, plan: FunctionPlan, node: FunctionNode): Value {
  const { result } = runFunction(run, call, plan, { node, callee: undefined }, node.parameters.length, (given) => {
    const values = adapted(run, node, given);
    for (const [index, parameter] of node.parameters.entries()) {
      const value = values[index] ?? makeValue(run, node, 'element');
      bindParameter(run, parameter, withType(run, value, resolveType(run, run.scope, parameter.type)));
    }
    return evaluate(run, node.body, plan.result === 'discarded');
  });
  const value = makeValue(
    run,
    node,
    'literal',
    typeOf('Function', ...node.parameters.map(() => undefined), result?.type),
  );
  run.values[node.id] = value;
  return value;
}

/** `rdd.foreach(store)` is `rdd.foreach(x => store(x))`. */
function runNamed(
  run: Evaluation,
  call: CallDraft,
  plan: FunctionPlan,
  { node, value }: CallArgument,
  references: readonly Reference[],
): void {
  const invoke = value.node === node ? run.methodReferences.get(value) : undefined;
  const { callee } = value;
  const count = Math.max(1, Math.min(callee?.summary?.parameters.length ?? 1, 8));
  const closure = runFunction(run, call, plan, { node, callee }, count, (given) => {
    const list = listOfValues(run, node, given);
    const name = applyAt(node.kind === 'call' ? node.name : node);
    const result = invoke ? invoke(list) : callOn(run, makeSite(node, name, [list], NONE, 'implied'), value);
    if (plan.result === 'discarded') run.use(result, { kind: 'inspected', node });
    return result;
  });
  // A method takes its receiver along. A function value, and any arguments, are worked out beforehand.
  const head = node.kind === 'call' ? (node.receiver ?? node) : node;
  const isTakenAlong = (reference: Reference): boolean =>
    reference.node === node || (reference.node === head && (head.kind === 'name' || reference.variable !== undefined));
  // A set or a map is the function itself.
  const isItself = (reference: Reference): boolean =>
    reference.node === node && value.kind === 'collection' && !reference.through;
  const takenAlong = references.filter(invoke ? isTakenAlong : isItself);
  for (const reference of takenAlong) Object.assign(reference, { region: closure });
  closure.references = [...takenAlong, ...closure.references];
}

/** `known.contains`, with no argument, can only be a function, even where a Column would do. */
function isMembershipTest(node: Expression): boolean {
  return node.kind === 'call' && node.name.text === 'contains' && node.lists.length === 0;
}

function evaluateReference(run: Evaluation, node: Expression): Value {
  if (node.kind !== 'name' && node.kind !== 'call') return evaluate(run, node);
  const value =
    node.kind === 'name'
      ? (run.values[node.id] ?? callByName(run, siteOf(node, true)))
      : evaluateCallChain(run, node, true);
  run.values[node.id] = value;
  return value;
}

/** A block given to unknown code may run at any time, and any number of times. */
function runBlock(run: Evaluation, call: CallDraft, plan: FunctionPlan, node: Expression): Value {
  const flowing: FunctionPlan = { ...plan, result: 'flows' };
  const closure = runFunction(run, call, flowing, { node, callee: undefined }, 0, () => evaluate(run, node));
  return closure.result ?? run.nothingYet;
}

/** Whether the argument just added is the message of an assertion, which is worked out only when that fails. */
function isFailureMessage(call: CallDraft): boolean {
  return call.args.length === 2 && !call.callee && isAssertion(call);
}

/** Evaluates an argument as far as it can be before the call. What the call itself runs is given back to run later. */
function addArgument(
  run: Evaluation,
  call: CallDraft,
  plan: FunctionPlan,
  argument: ArgumentDraft,
  isBlock: boolean,
  mayBeNamedFunction: boolean,
): (() => void) | undefined {
  const { node } = argument;
  call.args.push(argument);
  if (node.kind === 'function') return later(runLiteral, run, call, plan, argument, node);
  if (isFailureMessage(call)) {
    argument.value = evaluateOnFailure(run, call, node);
    return undefined;
  }
  if (isBlock && (plan.runs === 'unknown' || (plan.runs === 'inline' && !plan.given)))
    return later(runBlock, run, call, plan, argument, node);
  const expectsFunction = plan.expectsFunction === true || (plan.runs === 'record' && isMembershipTest(node));
  const isFunction = expectsFunction && mayBeNamedFunction;
  const firstReference = run.references.length;
  argument.value = isFunction ? evaluateReference(run, node) : evaluate(run, node);
  const { kind, callee } = argument.value;
  const isRun = isFunction
    ? kind !== 'scalar' && kind !== 'column'
    : kind === 'function' && (callee !== undefined || plan.runs !== 'unknown');
  return isRun ? runNamed.bind(undefined, run, call, plan, argument, run.references.slice(firstReference)) : undefined;
}

function later<Code>(
  runCode: (run: Evaluation, call: CallDraft, plan: FunctionPlan, code: Code) => Value,
  run: Evaluation,
  call: CallDraft,
  plan: FunctionPlan,
  argument: ArgumentDraft,
  code: Code,
): () => void {
  return () => (argument.value = runCode(run, call, plan, code));
}

function evaluateOnFailure(run: Evaluation, call: CallDraft, node: Expression): Value {
  const shape = { node: call.node, form: 'fallback', arm: node, test: undefined } as const;
  return evaluateArm(run, shape, () => evaluate(run, node)).result;
}

/** Plain arguments are evaluated first, as they are at run time, and then the functions that the call runs. */
export function evaluateArguments(
  run: Evaluation,
  call: CallDraft,
  lists: readonly ArgumentList[],
  plan = UNKNOWN_CODE,
): void {
  let functions: (() => void)[] | undefined;
  for (let list = 0; list < lists.length; list++) {
    const { args, delimiter } = lists[list] as ArgumentList;
    const isBlock = delimiter === 'braces' || delimiter === 'colon';
    const isLast = list === lists.length - 1 && args.length === 1;
    for (let index = 0; index < args.length; index++) {
      const { name, value: node, isSpread } = args[index] as Argument;
      const argument = { name: name?.text, node, value: run.nothingYet, isSpread, list };
      const own = plan.onlyAt === undefined || plan.onlyAt === call.args.length ? plan : UNKNOWN_CODE;
      const postponed = addArgument(run, call, own, argument, isBlock, isLast && !functions);
      if (postponed) (functions ??= []).push(postponed);
    }
  }
  if (functions) for (const evaluateFunction of functions) evaluateFunction();
}
