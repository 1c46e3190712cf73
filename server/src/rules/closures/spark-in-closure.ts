import { executorRunning, isConditionalInHelper, mentionsOf } from '../../model/captures';
import type { Mention } from '../../model/captures';
import { executorClosureOf, hasExecutorCode } from '../../model/execution';
import { callsOn } from '../../model/facts';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf, isInside } from '../../model/regions';
import type { Closure } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Value } from '../../model/values';
import { defineRule } from '../rule';
import { nounOf } from '../wording';
import { closurePlace } from './closure-place';

const ENTRY_POINTS: ReadonlyMap<Value['kind'], string> = new Map([
  ['context', 'SparkContext'],
  ['session', 'session'],
  ['streamingContext', 'StreamingContext'],
]);

export function isDriverOnly(value: Value): boolean {
  return isData(value) || ENTRY_POINTS.has(value.kind);
}

/** Some facts about an RDD or a session, such as its id or version, travel with it. */
function onlyInspects(model: Model, { node, value }: Pick<Mention, 'node' | 'value'>): boolean {
  const call = node.parent?.kind === 'call' && node.parent.receiver === node ? model.callAt(node.parent) : undefined;
  // So does the RDD of a Dataset, once the driver has asked for it.
  if (value.kind === 'dataset')
    return call?.api?.name === 'rdd' && onlyInspects(model, { node: call.node, value: call.result });
  return (
    (value.kind === 'rdd' || value.kind === 'session') &&
    hasTrait(call?.api, 'inspects') &&
    call?.result.kind !== 'context'
  );
}

/** An RDD and a session can be serialized, so only Spark's work on them fails. Here none is in sight. */
function mayDoNoWork(model: Model, { node, value }: Mention): boolean {
  const call = node.parent && model.callAt(node.parent);
  if (!call || call.api) return false;
  // A subclass's own field.
  if (call.receiver === value) return value.kind === 'rdd' && call.args.length === 0;
  const parameter = call.callee?.body?.parameters[call.args.findIndex((argument) => argument.node === node)];
  const wrapsCode = call.closures.length > 0 || call.args.some((argument) => argument.list > 0);
  return (
    value.kind === 'session' &&
    (parameter?.uses.length === 0 || (wrapsCode && !(parameter && callsOn(parameter).length > 0)))
  );
}

/** What the closure or its helper makes, or is given, is reported where it comes from. */
function comesFromDriver(mention: Mention, closure: Closure): boolean {
  const own = executorClosureOf(mention) ? closure : bodyOf(mention);
  const { variable } = mention;
  return !variable || !isInside(variable, own);
}

function createsEntryPoint({ result, api, qualifiedName }: Call): boolean {
  return (
    (api?.name === 'getOrCreate' || qualifiedName?.endsWith('Context.new') === true) && ENTRY_POINTS.has(result.kind)
  );
}

/** `records.toDF()`, or a helper of another file that builds data. */
function needsUnnamedSession(call: Call): boolean {
  const { result, api, receiver, callee } = call;
  if (!isData(result) || result.call !== call) return false;
  return api ? receiver?.kind === 'collection' : callee !== undefined && !callee.body;
}

export const sparkInClosure = defineRule({
  id: 'spark-in-closure',
  group: 'correctness',
  summary: 'An RDD, Dataset, SparkContext or session is used in code that runs on the executors.',
  check({ model, report }) {
    if (!hasExecutorCode(model)) return;
    const reported = new Map<Closure, Set<string>>();
    for (const mention of mentionsOf(model, isDriverOnly)) {
      const { name, value } = mention;
      const closure = executorRunning(mention);
      if (
        !closure ||
        !comesFromDriver(mention, closure) ||
        isConditionalInHelper(mention) ||
        onlyInspects(model, mention) ||
        mayDoNoWork(model, mention)
      )
        continue;
      const names = reported.get(closure) ?? new Set();
      if (names.has(name.text)) continue;
      reported.set(closure, names.add(name.text));
      const remedy = isData(value)
        ? 'Join with it, or collect and broadcast it first.'
        : 'Do this on the driver, for instance in a loop over collected values.';
      report({
        at: name,
        message: `The ${ENTRY_POINTS.get(value.kind) ?? nounOf(value)} \`${name.text}\` works only on the driver, so using it in executor code fails the job. ${remedy}`,
        related: [closurePlace(closure)],
      });
    }
    for (const { name, result, region } of model.allCalls.filter(createsEntryPoint)) {
      const closure = executorClosureOf({ region });
      // A context that is made from another is reported at that one.
      if (!closure || reported.has(closure)) continue;
      reported.set(closure, new Set());
      report({
        at: name,
        message: `An executor has no ${ENTRY_POINTS.get(result.kind)} and may not create one, so this fails on a cluster. Do this work on the driver.`,
        related: [closurePlace(closure)],
      });
    }
    for (const call of model.allCalls.filter(needsUnnamedSession)) {
      const closure = executorClosureOf(call);
      if (!closure || reported.has(closure)) continue;
      reported.set(closure, new Set());
      report({
        at: call.name,
        message: `\`${call.name.text}\` needs the session, which works only on the driver, so using it in executor code fails the job. Return the records, and do this on the driver.`,
        related: [closurePlace(closure)],
      });
    }
  },
});
