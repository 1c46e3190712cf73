import { NONE } from '../../source/none';
import type { Callee } from '../facts';
import type { Signature } from '../summary';
import type { Value } from '../values';
import { evaluateArguments, UNKNOWN_CODE } from './arguments';
import type { FunctionPlan } from './arguments';
import {
  argumentCountOf,
  beginCall,
  listOfValues,
  listsBeforeIndexing,
  makeResult,
  methodReference,
  recordCall,
  withLists,
} from './call-site';
import type { CallSite } from './call-site';
import { applyLists } from './calls';
import type { Evaluation } from './evaluation';
import { makeValue } from './make-value';
import { replay } from './replay';
import { forget } from './variables';

export interface Target {
  readonly callee: Callee;
  /** Absent for a function value, which is always called in full. */
  readonly signature: Signature | undefined;
}

function isCurried({ parameters, mostArguments }: Signature): boolean {
  return parameters.length > mostArguments;
}

/** `withTax(rate)`, where a second list is still to come. Its arguments are worked out now, not at each call. */
function applyPartly(run: Evaluation, site: CallSite, invoke: (site: CallSite) => Value, callee: Callee): Value {
  const early = beginCall(run, site);
  evaluateArguments(run, early, site.lists);
  for (const { value, node } of early.args) run.use(value, { kind: 'stored', node });
  const lists = site.lists.map(() =>
    listOfValues(
      run,
      site.node,
      early.args.map((argument) => argument.value),
    ),
  );
  return methodReference(run, withLists(site, lists), invoke, callee);
}

/** When a helper runs its callback is unknown, but its signature says with what, as in `withSession { spark => … }`. */
function planOf(run: Evaluation, { summary }: Callee): FunctionPlan {
  const types = summary?.callback?.args.slice(0, -1);
  if (!types) return UNKNOWN_CODE;
  return { runs: 'unknown', given: (_, node) => types.map((type) => makeValue(run, node, 'element', type)) };
}

/** Calls one of the project's own functions. */
export function callHelper(
  run: Evaluation,
  site: CallSite,
  target: Target,
  receiver?: Value,
  qualifiedName?: string,
): Value {
  const { callee, signature } = target;
  const invoke = (full: CallSite): Value => callHelper(run, full, target, receiver, qualifiedName);
  if (
    signature &&
    signature.parameters.length > 0 &&
    site.lists.length < (isCurried(signature) ? 2 : 1) &&
    site.manner !== 'implied'
  ) {
    return applyPartly(run, site, invoke, callee);
  }
  if (signature?.parameters.length === 0 && argumentCountOf(site) > 0) {
    return applyLists(run, site, invoke(withLists(site, NONE)), 0);
  }
  const listCount =
    !signature || isCurried(signature) ? site.lists.length : site.manner === 'implied' ? 1 : listsBeforeIndexing(site);
  const call = beginCall(run, site, receiver, qualifiedName);
  call.callee = callee;
  evaluateArguments(run, call, site.lists.slice(0, listCount), planOf(run, callee));
  recordCall(run, call);
  callee.body?.callers.push(call);
  if (callee.body?.outerWrites.size) forget(run, [...callee.body.outerWrites], site.node);
  call.isReplayed = callee.summary !== undefined;
  call.result = callee.summary ? replay(run, call, callee.summary) : makeResult(run, call);
  return applyLists(run, site, call.result, listCount);
}
