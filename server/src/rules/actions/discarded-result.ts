import { partitionBehind } from '../../model/execution';
import type { Call } from '../../model/facts';
import { iteratorsBehind } from '../../model/iterators';
import type { Model } from '../../model/model';
import { isPersistedAndDropped } from '../../model/persistence';
import { bodyOf, regionsOf } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { ancestors } from '../../syntax/walk';
import { siblingsOf } from '../edits/statements';
import { defineRule } from '../rule';
import { describe, nounOf } from '../wording';
import { assignBack, runForEffect, startOf } from './use-result';

const EXPECTS_FAILURE = /intercept|throw|exception|error|fail/i;
const MAPS = /^(?:map|flatMap|collect|tapEach)$/;

function isDropped({ result, node }: Call): boolean {
  if (isPersistedAndDropped(result)) return true;
  return result.uses.length === 1 && result.uses.every((use) => use.kind === 'discarded' && use.node === node);
}

/** Reads and `sql` are left out: they do something when called, if only to find that a table exists. */
function isLazyTransformation(call: Call): boolean {
  const { api, result } = call;
  if (!api || result.call !== call || api.runs === 'driver' || /[+|&]=$/.test(call.name.text)) return false;
  if (api.job === 'full' && !hasTrait(api, 'checkpoints', 'checkpointsLocally')) return false;
  return isData(result)
    ? result.parents.length > 0 && !result.source
    : result.kind === 'grouped' || result.kind === 'keyed';
}

/** Spark analyses a Dataset at once, so building one is a way to learn whether it is valid. */
function testsValidity(model: Model, call: Call): boolean {
  const closures = regionsOf(call).filter((region) => region.kind === 'closure');
  if (closures.some((closure) => closure.runs === 'unknown' && EXPECTS_FAILURE.test(closure.call?.name.text ?? '')))
    return true;
  const { node } = call;
  const rest = siblingsOf(node)?.filter(({ start }) => start > node.start) ?? [];
  const holder = siblingsOf(node) ? node.parent?.parent : node.parent;
  const isTried = (holder?.kind === 'try' && holder.cases.length > 0) || closures[0]?.runs === 'inline';
  if (isTried && !rest.some((later) => model.apiCalls.some((each) => contains(later, each.name)))) return true;
  return model.file.isTest && !hasTrait(call.api, 'checkpoints', 'checkpointsLocally');
}

/** A notebook shows the value of a cell's last expression. */
function endsCell({ file, tree }: Model, call: Call): boolean {
  const cell = file.cells?.find((each) => contains(each, call.node));
  const last = cell && tree.root.statements.findLast((statement) => contains(cell, statement));
  const isInTail = (node: Node): boolean =>
    node.parent === tree.root || !siblingsOf(node) || siblingsOf(node)?.at(-1) === node;
  const isDirect = regionsOf(call).every(
    (region) => region.kind === 'branch' || (region.kind === 'body' && region.form === 'file'),
  );
  return (
    last !== undefined && contains(last, call.node) && isDirect && [call.node, ...ancestors(call.node)].every(isInTail)
  );
}

/** The iterator is dropped, never used, or returned only to a `foreachPartition`. */
function isNeverRead(result: Value): boolean {
  if (result.kind !== 'iterator' || bodyOf(result).hasSyntaxError) return false;
  if (!iteratorsBehind(result).some((each) => partitionBehind(each))) return false;
  const isIgnored = ({ region, result: given }: Call): boolean =>
    region.kind === 'closure' && region.result === given && region.call?.api?.returns === 'Unit';
  return result.uses.every(
    (use) =>
      use.kind === 'discarded' ||
      (use.kind === 'returned' &&
        use.from.kind === 'body' &&
        use.from.callers.length > 0 &&
        use.from.callers.every(isIgnored)),
  );
}

function mayBeLazy({ api, result }: Call): boolean {
  return result.kind === 'iterator' || api !== undefined;
}

export const discardedResult = defineRule({
  id: 'discarded-result',
  group: 'correctness',
  summary: "A transformation's result is dropped, so it has no effect.",
  fix: 'unsafe',
  check({ model, report }) {
    for (const node of new Set(model.loops.map((loop) => loop.node))) {
      const result = node.kind === 'for' && node.yields ? model.valueOf(node) : undefined;
      if (!result || !isNeverRead(result)) continue;
      report({
        at: { start: node.start, end: node.start + 'for'.length },
        message: 'Nothing reads the lazy iterator that this `for` yields, so its body never runs. Drop the `yield`.',
      });
    }
    for (const call of model.allCalls.filter(mayBeLazy)) {
      const method = `\`${call.name.text}\``;
      if (call.closures.length > 0 && call.result.call === call && isNeverRead(call.result)) {
        const remedy = MAPS.test(call.name.text)
          ? 'Use `foreach`.'
          : 'Go on with that iterator, in place of the old one.';
        const message = `Nothing reads the lazy iterator that ${method} returns, so its function never runs. ${remedy}`;
        report({
          at: call.name,
          message,
          fixes: [call.result.variables.length === 0 ? runForEffect(call) : undefined],
        });
        continue;
      }
      if (!isLazyTransformation(call) || !isDropped(call) || bodyOf(call).hasSyntaxError) continue;
      if (testsValidity(model, call) || endsCell(model, call)) continue;
      const { value } = startOf(model, call);
      const unchanged =
        isData(value) && value.variables.length > 0 ? `leaves ${describe(value)} as it is` : 'changes nothing in place';
      report({
        at: call.name,
        message: `${method} returns a new ${nounOf(call.result.data ?? call.result)} and ${unchanged}, but the result is dropped. Assign it, or run an action on it.`,
        fixes: [assignBack(model, call), runForEffect(call)],
      });
    }
  },
});
