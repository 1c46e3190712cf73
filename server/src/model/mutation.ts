import type { Reference, Variable } from './facts';
import type { Model } from './model';
import { elementOf, isMutableCollectionType, isScalarType } from './types';
import type { Value } from './values';

const CHANGES_A_COLLECTION =
  /^(?:[-+]{1,2}=:?|add|addAll|addOne|append|appendAll|prepend|prependAll|put|putAll|update|insert|remove|clear|enqueue|push|offer)$/;
const BUILDER = /^(?:java\.lang\.|mutable\.)?String(?:Builder|Buffer)$/;
const ATOMIC = /^java\.util\.concurrent\.atomic\.Atomic(?:Integer|Long|Boolean|Reference)$/;
const CHANGES_AN_ATOMIC = /^(?:set|compareAndSet|\w+AndGet|getAnd\w+)$/;

export function isChangeable({ type }: Value): boolean {
  return type !== undefined && (type.name === 'Array' || isMutableCollectionType(type.name) || BUILDER.test(type.name));
}

export function isChangeableOrAtomic(value: Value): boolean {
  return (
    (value.kind === 'collection' || value.kind === 'instance') &&
    (isChangeable(value) || ATOMIC.test(value.type?.name ?? ''))
  );
}

/** Whether this mention of a mutable collection or array changes it: `xs += x`, `xs(i) = x`, `xs(i) += 1`. */
export function changesCollection(model: Model, { node, value }: Pick<Reference, 'node' | 'value'>): boolean {
  const { parent } = node;
  if (ATOMIC.test(value?.type?.name ?? ''))
    return parent?.kind === 'call' && parent.receiver === node && CHANGES_AN_ATOMIC.test(parent.name.text);
  if (!value || !isChangeable(value)) return false;
  const isIndexed = node.kind === 'call' && node.lists.length > 0;
  if (parent?.kind === 'assign') return isIndexed && parent.target === node;
  if (parent?.kind !== 'call' || parent.receiver !== node) return false;
  if (!isIndexed)
    return value.type?.name !== 'Array' ? CHANGES_A_COLLECTION.test(parent.name.text) : parent.name.text === 'update';
  return (
    /^[-+*/]=$/.test(parent.name.text) && isScalarType((model.valueOf(node)?.type ?? elementOf(value.type))?.name ?? '')
  );
}

/** The mentions of a variable that look at its content, and do not only change it. */
export function readsOf(model: Model, variable: Variable): Reference[] {
  const updated = new Set(variable.assignments.map((assignment) => assignment.target.start));
  return variable.references.filter(
    (reference) => reference.value && !updated.has(reference.name.start) && !changesCollection(model, reference),
  );
}
