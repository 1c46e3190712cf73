import { capturesOf, shippedClosures } from '../../model/captures';
import { executorClosureOf } from '../../model/execution';
import type { Call, Reference, Variable } from '../../model/facts';
import { ancestorsOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { changesCollection } from '../../model/mutation';
import { regionsOf } from '../../model/regions';
import type { Closure } from '../../model/regions';
import { boundsItsRows } from '../../model/row-counts';
import { isMapType } from '../../model/types';
import { hasTrait, isData } from '../../model/values';
import type { Value } from '../../model/values';
import type { Edit } from '../../source/span';
import { ancestors, extentOf } from '../../syntax/walk';
import { contextTextAt } from '../edits/context';
import { insertAt, replace } from '../edits/layout';
import { freshName, replaceName } from '../edits/names';
import { insertAfter } from '../edits/statements';
import { defineRule, safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { closurePlace } from './closure-place';

/** The call that brought a collection's elements to the driver, unless they are known to be few. */
function collectorOf(value: Value): Call | undefined {
  const { call } = value.elementsOf ?? value;
  const data = call?.receiver;
  if (value.kind !== 'collection' || value.size !== undefined || !call || !isData(data)) return undefined;
  if (!hasTrait(call.api, 'collects') || hasTrait(call.api, 'limits', 'filters')) return undefined;
  const roots = [...ancestorsOf(data, boundsItsRows)].filter(
    (each) => boundsItsRows(each) || each.parents.length === 0,
  );
  return roots.every(boundsItsRows) ? undefined : call;
}

/** `rows(0)` and `rows.head` suggest a result of one row. */
function readsOneElement(model: Model, { node }: Reference, value: Value): boolean {
  const call = node.kind === 'call' ? model.callAt(node) : node.parent && model.callAt(node.parent);
  if (call?.receiver !== value || isMapType(value.type)) return false;
  return call.name.text === 'head' || (call.name.text === 'apply' && call.args[0]?.value.constant === 0);
}

/** Tasks share a broadcast value, so nothing may change it, and a stream's checkpoint cannot restore one. */
function isSafeToShare(model: Model, variable: Variable, uses: readonly Reference[], closure: Closure): boolean {
  const isStreaming =
    closure.call?.receiver?.kind === 'dstream' ||
    regionsOf({ region: closure }).some((region) => region.kind === 'loop' && region.form === 'batch');
  const isOnlyRead = ({ node }: Reference): boolean =>
    node.kind === 'call' || (node.parent?.kind === 'call' && node.parent.receiver === node);
  const isChanged = variable.references.some((reference) => changesCollection(model, reference));
  const holdsPlainValues = (variable.type?.args ?? []).every(function isPlain(type): boolean {
    return (
      type !== undefined &&
      (type.name === 'Tuple'
        ? type.args.every(isPlain)
        : type.args.length === 0 && /^(?:Byte|Short|Int|Long|Float|Double|Boolean|Char|String)$/.test(type.name))
    );
  });
  const isUdf = closure.call?.result.kind === 'udf';
  return !isStreaming && !isUdf && !isChanged && holdsPlainValues && uses.every(isOnlyRead);
}

/** `filter(shared.value.contains)` would read the value on the driver, and capture it as before. */
function readLate(model: Model, { region, node }: Reference): Edit[] {
  if (region.kind === 'closure' && region.node === node) return [insertAt(node.end, '(_)')];
  const method = node.parent;
  const isReference = region.kind === 'closure' && region.node === method && region.parameters.length === 1;
  if (!isReference || method?.kind !== 'call' || method.style !== 'dot' || method.lists.length > 0) return [];
  const underscore = /^\s*_/.exec(model.textOf({ start: method.end, end: extentOf(method).end }))?.[0] ?? '';
  return [replace({ start: method.end, end: method.end + underscore.length }, '(_)')];
}

function broadcast(model: Model, variable: Variable, closure: Closure): Fix | undefined {
  const { definition, name } = variable;
  if (variable.form !== 'local' || variable.isMutable || !definition || !/^\w+$/.test(name.text)) return undefined;
  const uses = variable.references.filter((reference) => executorClosureOf(reference));
  // Broadcasting an array of a type parameter needs a ClassTag, which may not be in sight.
  const isGeneric = [...ancestors(definition)].some(
    (outer) => (outer.kind === 'def' || outer.kind === 'class') && outer.typeParameters.length > 0,
  );
  const context = contextTextAt(model, definition);
  if (context === undefined || uses.length === 0 || (isGeneric && variable.type?.name === 'Array')) return undefined;
  const shared = freshName(model, `${name.text}Broadcast`);
  const declaration = insertAfter(model, definition, `val ${shared} = ${context}.broadcast(${name.text})`);
  if (!declaration) return undefined;
  const edits = [
    declaration,
    ...uses.flatMap((use) => [replaceName(model, use.name, `${shared}.value`), ...readLate(model, use)]),
  ];
  const isSafe = uses.every((use) => {
    const around = executorClosureOf(use);
    return around !== undefined && isSafeToShare(model, variable, uses, around);
  });
  const title = `Broadcast \`${name.text}\``;
  return closure.references.some((reference) => reference.variable === variable)
    ? isSafe
      ? safeFix(title, ...edits)
      : unsafeFix(
          `${title} (check that nothing changes it, and that no stream restores it from a checkpoint)`,
          ...edits,
        )
    : undefined;
}

export const unbroadcastCapture = defineRule({
  id: 'unbroadcast-capture',
  group: 'performance',
  summary: 'Executor code captures collected data, which every task then deserializes for itself.',
  fix: 'safe',
  check({ model, report }) {
    // A local function that several closures call is one cause.
    const seen = new Set<Reference>();
    for (const closure of shippedClosures(model)) {
      const reported = new Set<Variable>();
      for (const { entry, reference } of capturesOf(model, closure)) {
        const { variable, value, name } = reference;
        const collector = value && collectorOf(value);
        if (!variable || !value || !collector || reported.has(variable) || variable.modifiers.includes('lazy'))
          continue;
        if (seen.has(reference) || readsOneElement(model, reference, value)) continue;
        seen.add(reference);
        reported.add(variable);
        report({
          at: entry,
          message: `\`${name.text}\` holds collected data, and every task deserializes its own copy of what a closure captures. Broadcast it, so that each executor keeps one.`,
          related: [{ at: collector.name, message: 'The data is collected here.' }, closurePlace(closure)],
          fixes: [broadcast(model, variable, closure)],
        });
      }
    }
  },
});
