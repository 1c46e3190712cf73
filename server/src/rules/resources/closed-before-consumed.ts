import { handlesBehind, isClosing } from '../../model/connections';
import type { Call } from '../../model/facts';
import { possibleValues, reachable } from '../../model/flow';
import { exhaustionsOf, pendingStepsOf } from '../../model/iterators';
import type { Model } from '../../model/model';
import { alwaysPrecedes, areExclusive, regionsOf } from '../../model/regions';
import type { Body, Closure, Region } from '../../model/regions';
import { callsIn, referencesIn } from '../../model/set-up';
import { isData } from '../../model/values';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Span } from '../../source/span';
import { isLendingMethod } from '../../spark/libraries';
import { isAtLeast } from '../../spark/version';
import { ancestors } from '../../syntax/walk';
import { defineRule } from '../rule';
import { capitalized, describe } from '../wording';
import { closeWhenTaskEnds, guarded } from './close-when-task-ends';

const STAYS_READABLE = /^java\.io\.(?:ByteArray|String|CharArray)/;
const MOST_HELPERS = 3;
const REMEDY = 'Close it in a task completion listener.';
const RUNS_LATE = 'This runs only when the iterator is read.';

/** Something that the returned iterator will use when Spark reads it. */
interface PendingUse {
  readonly at: Span;
  readonly step: Value;
  readonly resource: Value;
}

/** The functions whose result Spark reads as a partition: literals, and the methods that they hand over to. */
function partitionFunctionsOf(model: Model): Set<Closure | Body> {
  const closures = model.closures.filter(({ runs, call }) => runs === 'partition' && isData(call?.result));
  return reachable<Closure | Body>(closures, ({ result, calls }) =>
    calls.flatMap((call) =>
      call.result === result && call.callee?.body?.form !== 'class' ? (call.callee?.body ?? []) : [],
    ),
  );
}

function pendingUsesOf(model: Model, result: Value, isSeqLazy: boolean, depth = MOST_HELPERS): PendingUse[] {
  const own = pendingStepsOf(result, isSeqLazy).flatMap(({ value: step, code }) =>
    code.flatMap((node) => {
      const written = model.references.filter(({ name }) => contains(node, name));
      const inHelpers = written.flatMap(({ callee, value }) => (callee ?? value?.callee)?.body?.references ?? []);
      return [...written, ...inHelpers].flatMap(({ name, value }) =>
        value ? [{ at: name, step, resource: value }] : [],
      );
    }),
  );
  const throughHelpers = possibleValues(result).flatMap((step) => {
    const helper = step.call?.callee?.body;
    if (!helper?.result || depth === 0) return [];
    return pendingUsesOf(model, helper.result, isSeqLazy, depth - 1).map(({ at, resource }) => {
      const index = handlesBehind(resource)
        .map((handle) => helper.parameters.indexOf(handle))
        .find((each) => each >= 0);
      return { at, step, resource: step.call?.args[index ?? -1]?.value ?? resource };
    });
  });
  return [...own, ...throughHelpers];
}

/** `if (connection != null)`, or any other test of nothing but the resource. */
function onlyGuards(region: Region, close: Call): boolean {
  if (region.kind !== 'branch' || region.node.kind !== 'if') return false;
  return referencesIn(region, region.node.condition).every(({ value }) => value === close.receiver);
}

/** The close happens before the function returns, on every path that builds the iterator. */
function closesAtOnce(close: Call, step: Value, scope: Closure | Body): boolean {
  const shared = regionsOf(step);
  const between = regionsOf(close).filter((region) => !shared.includes(region));
  // An argument may be passed by name, as that of `++` is.
  const isDeferred = [...ancestors(guarded(close.node))].some(
    (node) => node.kind === 'call' && node !== scope.node && contains(scope.node, node),
  );
  const alwaysRuns = (region: Region): boolean =>
    (region.kind === 'closure' && region.runs === 'inline') || onlyGuards(region, close);
  return !isDeferred && !areExclusive(step, close) && between.every(alwaysRuns);
}

function isSame(a: Value | undefined, b: Value | undefined): boolean {
  if (!a || !b) return false;
  return possibleValues(a).some((option) => option.constant === undefined && possibleValues(b).includes(option));
}

function dependsOn({ resource }: PendingUse, closed: Value | undefined): boolean {
  return handlesBehind(resource).some((handle) => isSame(handle, closed));
}

/** What is still to be used once a call is over: by the result, or by an iterator that is made strict too late. */
function usesAfter(model: Model, close: Call, result: Value | undefined, isSeqLazy: boolean): PendingUse[] {
  const reads = exhaustionsOf(model).filter(({ by }) => !(isSeqLazy && 'name' in by && by.name.text === 'toSeq'));
  const late = reads.filter((read) => alwaysPrecedes(close, read));
  const emptied = new Set(reads.filter((read) => !late.includes(read)).map(({ iterator }) => iterator));
  return [...(result ? [result] : []), ...late.map(({ iterator }) => iterator)]
    .flatMap((value) => pendingUsesOf(model, value, isSeqLazy))
    .filter(({ step }) => !emptied.has(step));
}

/** The calls of `Using` whose function gives the result. */
function loansReturnedBy(scope: Closure | Body): Call[] {
  const results = scope.result ? possibleValues(scope.result) : [];
  const isReturned = (result: Value): boolean =>
    possibleValues(result).some((value) => results.includes(value)) ||
    results.some(({ call }) => call?.name.text === 'get' && call.receiver === result);
  return callsIn(scope).filter((call) => isLendingMethod(call.qualifiedName) && isReturned(call.result));
}

export const closedBeforeConsumed = defineRule({
  id: 'closed-before-consumed',
  group: 'correctness',
  summary: '`mapPartitions` closes a resource that its lazy result still needs.',
  fix: 'safe',
  check(context) {
    const { model, sparkVersion, report } = context;
    for (const scope of partitionFunctionsOf(model)) {
      const closes = callsIn(scope).filter(
        (call) => isClosing(call) && !STAYS_READABLE.test(call.receiver?.type?.name ?? ''),
      );
      const isSeqLazy = !isAtLeast(sparkVersion, 3, 2);
      for (const loan of loansReturnedBy(scope)) {
        const uses = usesAfter(model, loan, loan.closures[0]?.result, isSeqLazy);
        const use = uses.find((each) => loan.args.some(({ value, list }) => list === 0 && dependsOn(each, value)));
        if (!use) continue;
        report({
          at: loan.name,
          message: `\`Using\` closes its resource before Spark reads the lazy iterator that uses it. ${REMEDY}`,
          related: [{ at: use.at, message: RUNS_LATE }],
        });
      }
      const faults = closes.flatMap((close) => {
        const needs = usesAfter(model, close, scope.result, isSeqLazy).filter((each) =>
          dependsOn(each, close.receiver),
        );
        const use = needs.find(({ step }) => closesAtOnce(close, step, scope));
        return use ? [{ close, use, isDirect: needs.some(({ resource }) => isSame(resource, close.receiver)) }] : [];
      });
      // A statement and its connection, closed one after the other, are one cause.
      const direct = faults.filter(({ isDirect }) => isDirect);
      for (const { close, use } of direct.length > 0 ? direct : faults.slice(0, 1)) {
        const name = close.receiver?.variables.length ? describe(close.receiver) : 'this resource';
        report({
          at: close.name,
          message: `${capitalized(name)} is closed before Spark reads the lazy iterator that uses it. ${REMEDY}`,
          related: [{ at: use.at, message: RUNS_LATE }],
          fixes: [
            closeWhenTaskEnds(
              context,
              scope,
              use.step,
              faults.map((fault) => fault.close),
            ),
          ],
        });
      }
    }
  },
});
