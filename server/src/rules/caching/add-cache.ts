import { staysForLaterCalls } from '../../model/cache-hazards';
import { flawOfRecords, hasLongerLineageThan, marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { bodyOf, loopsOf } from '../../model/regions';
import type { Data, Mark } from '../../model/values';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { appendCall, removeCall, takesSuffix, writtenCall } from '../edits/calls';
import { lastReaderAmong } from '../edits/last-reader';
import { runAfter } from '../edits/run-after';
import { insertAfter, insertBefore, isLastInBlock, removeStatement, siblingsOf } from '../edits/statements';
import type { Fix } from '../rule';
import { holdsUntil, nameText, scopeOf } from './bindings';
import type { Binding } from './bindings';
import { cachingFix } from './hazards';

/** A fix examines its value's whole lineage, which for every finding on a generated one would take quadratic time. */
const LONGEST_LINEAGE = 2000;

/** Takes out a `cache` or `persist` call, and its statement if that does nothing else. */
export function removeMark(model: Model, { call, isHidden }: Mark): Edit | undefined {
  const node = isHidden ? undefined : writtenCall(call);
  if (!node) return undefined;
  if (node.receiver.kind !== 'name') return removeCall(model, call);
  const isDropped = call.result.uses.some((use) => use.kind === 'discarded' && use.node === node);
  if (!isDropped) return removeCall(model, call);
  const isAfterDefinition = isLastInBlock(node) && siblingsOf(node)?.at(-2)?.kind === 'val';
  return isAfterDefinition ? undefined : removeStatement(model, node);
}

function markAtBinding(
  model: Model,
  binding: Binding,
  scope: readonly Node[] | undefined,
  call: string,
): Edit[] | undefined {
  const { expression, statement, variable } = binding;
  const line = `${nameText(model, binding)}.${call}`;
  const canFollow = statement && !variable.modifiers.includes('lazy') && !isLastInBlock(statement);
  const below = canFollow ? insertAfter(model, statement, line) : undefined;
  // An annotation may be what gives the expression its type, and brackets around a long one read badly.
  if (expression && (takesSuffix(expression) || !below) && !(variable.annotation && below))
    return appendCall(model, expression, call);
  const edit = statement ? below : scope?.[0] && insertBefore(model, scope[0], line);
  return edit && [edit];
}

function release(model: Model, data: Data, binding: Binding, scope: readonly Node[] | undefined): Edit[] | undefined {
  const last = scope && !model.file.cells ? lastReaderAmong(scope, data) : undefined;
  return last && holdsUntil(binding, last.end)
    ? runAfter(model, last, `${nameText(model, binding)}.unpersist()`)
    : undefined;
}

/** Moves a `cache` or `persist` that comes too late up to the definition. */
function moveUp(model: Model, data: Data, binding: Binding, late: Mark): Edit[] | undefined {
  const call = model.textOf({ start: late.call.name.start, end: late.call.node.end });
  const canMove = late.level !== undefined && late.call.args.every(({ node }) => node.kind === 'call');
  const added = canMove
    ? markAtBinding(model, binding, scopeOf(binding, data), late.call.args.length > 0 ? call : 'cache()')
    : undefined;
  const removed = removeMark(model, late);
  return added && removed && [...added, removed];
}

/** Caches a node where it gets its name, and releases it after its last job where that is in sight. */
export function cacheAtDefinition(model: Model, data: Data, binding: Binding): Fix | undefined {
  if (bodyOf(data).hasSyntaxError || flawOfRecords(data) || hasLongerLineageThan(data, LONGEST_LINEAGE))
    return undefined;
  const name = `\`${binding.name.text}\``;
  const [late, ...others] = marksOf(data, 'persist');
  if (late) {
    const moved = others.length === 0 ? moveUp(model, data, binding, late) : undefined;
    return moved && cachingFix(model, data, `Cache ${name} before its first action`, moved);
  }
  const scope = scopeOf(binding, data);
  const added = markAtBinding(model, binding, scope, 'cache()');
  const isReleased = marksOf(data, 'unpersist').length > 0;
  const released = isReleased ? [] : release(model, data, binding, scope);
  // A cache for every round that nothing releases would be a worse fault.
  const isReleasedBySpark = data.origin === 'batch' && data.kind === 'rdd';
  if (!added || (!released && !isReleasedBySpark && (loopsOf(data).length > 0 || data.origin === 'parameter')))
    return undefined;
  const edits = [...added, ...(released ?? [])];
  return cachingFix(
    model,
    data,
    `Cache ${name}`,
    edits,
    !released && staysForLaterCalls(model, data) ? 'sourceChanges' : undefined,
  );
}
