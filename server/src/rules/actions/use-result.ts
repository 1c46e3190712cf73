import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import type { Value } from '../../model/values';
import type { Node } from '../../syntax/tree';
import { chainStartOf, writtenCall } from '../edits/calls';
import { insertAt, replace } from '../edits/layout';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';

/** The value that a chain of calls starts from. */
export function startOf(model: Model, call: Call): { value: Value | undefined; node: Node } {
  const node = chainStartOf(call.node);
  return { value: model.valueOf(node), node };
}

export function assignBack(model: Model, call: Call): Fix | undefined {
  const { value, node } = startOf(model, call);
  const variable = bodyOf(call).references.find((reference) => reference.node === node)?.variable;
  const [from, to] = [value?.type?.args[0], call.result.type?.args[0]];
  const keepsType = from
    ? JSON.stringify(from) === JSON.stringify(to)
    : call.api?.element === 'same' && call.receiver === value;
  if (!variable?.isMutable || value?.kind !== call.result.kind || !keepsType) return undefined;
  return unsafeFix(
    `Assign it to \`${variable.name.text}\` (check that later code should see it)`,
    insertAt(call.node.start, `${model.textOf(node)} = `),
  );
}

export function runForEffect(call: Call): Fix | undefined {
  const node = writtenCall(call);
  const gives = call.closures[0]?.result;
  const isForEffect =
    call.result.kind === 'iterator' ||
    gives?.type?.name === 'Unit' ||
    (gives?.kind === 'unknown' && gives.origin === 'call');
  if (
    node?.name.text !== 'map' ||
    node.lists.length !== 1 ||
    node.typeArgs.length > 0 ||
    !isForEffect ||
    call.result.kind === 'dstream'
  )
    return undefined;
  return unsafeFix(
    'Use `foreach` (check that the function is meant to run for its effect)',
    replace(node.name, 'foreach'),
  );
}
