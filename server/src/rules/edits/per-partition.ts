import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import type { Closure, Loop } from '../../model/regions';
import { isScalarType, ROW } from '../../model/types';
import type { Type } from '../../model/types';
import type { Edit } from '../../source/span';
import type { SparkVersion } from '../../spark/version';
import type { CallNode, Expression, For, Node } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { operandText, writtenCall } from './calls';
import { indentAt, indentUnit, insertAt, replace, startsItsLine } from './layout';
import { freshName, importedName } from './names';
import { asOneExpression, shiftLines, takesNeighbours, whenTaskEnds } from './surround';
import type { InnerChanges } from './surround';

/** Work to do once for each partition. Its edits lie inside the per-record code. */
export interface PartitionWork extends InnerChanges {
  /** Statements to run before the first record. The later lines of each are indented as if it began at the margin. */
  readonly setUp: readonly string[];
  /** Statements to run after the last record. */
  readonly tearDown: readonly string[];
}

interface Target {
  readonly model: Model;
  readonly sparkVersion: SparkVersion;
}

/** What goes before and after the code that walks the records, and by how many levels that code moves. */
interface Frame {
  readonly before: string;
  readonly after: string;
  readonly levels: number;
  readonly imports: readonly Edit[];
}

/** A lazy iterator is still being read after the function returns, so only the end of the task can release what it uses. */
function frameOf(
  { model, sparkVersion }: Target,
  at: Node,
  work: PartitionWork,
  indent: string,
  isLazy: boolean,
): Frame {
  const lines = (...texts: string[]): string =>
    texts.map((text) => `${text}\n`.replaceAll('\n', `\n${indent}`)).join('');
  const tearDown = asOneExpression(work.tearDown);
  if (work.tearDown.length === 0) return { before: lines(...work.setUp), after: '', levels: 0, imports: [] };
  if (!isLazy) {
    const before = lines(...work.setUp, 'try {') + indentUnit(model);
    return { before, after: `\n${indent}} finally ${tearDown}`, levels: 1, imports: [] };
  }
  const listener = whenTaskEnds(model, sparkVersion, at);
  return {
    before: lines(...work.setUp, `${listener.text}(_ => ${tearDown})`),
    after: '',
    levels: 0,
    imports: listener.edits,
  };
}

/** How to write a Dataset's element type, where that is certain. */
function elementTypeOf(model: Model, call: Call, closure: Closure): { name: string; edits: Edit[] } | undefined {
  const written = closure.node.kind === 'function' ? closure.node.parameters[0]?.type : undefined;
  if (written) return { name: model.textOf(written), edits: [] };
  const element: Type | undefined = call.receiver?.type?.args[0];
  if (element?.name === ROW.name) return importedName(model, ROW.name, call.node);
  return element && isScalarType(element.name) ? { name: element.name, edits: [] } : undefined;
}

interface Header {
  readonly method: string;
  readonly parameter: string;
  /** Wraps the function, where the call takes more than that. */
  readonly opening?: string;
  readonly closing?: string;
  readonly imports?: readonly Edit[];
}

function headerOf(
  model: Model,
  call: Call,
  node: CallNode & { receiver: Expression },
  closure: Closure,
  records: string,
): Header | undefined {
  const kind = call.api?.receiver;
  const name = call.name.text;
  const isDotted = node.style === 'dot';
  if (kind !== 'rdd' && kind !== 'dataset' && kind !== 'dstream') return undefined;
  if (name === 'map' || name === 'flatMap') return { method: 'mapPartitions', parameter: records };
  if (name === 'foreach' && kind === 'rdd') return { method: 'foreachPartition', parameter: records };
  if (name === 'foreach' && kind === 'dataset') {
    // Without the type, Scala 2.12 cannot choose between the overloads. An RDD's method has none.
    const element = elementTypeOf(model, call, closure);
    if (element)
      return {
        method: 'foreachPartition',
        parameter: `(${records}: Iterator[${element.name}])`,
        imports: element.edits,
      };
    return isDotted ? { method: 'rdd.foreachPartition', parameter: records } : undefined;
  }
  if (name !== 'filter' || !isDotted) return undefined;
  if (kind === 'dataset') {
    const closing = `(${operandText(model, node.receiver)}.encoder)`;
    return node.receiver.kind === 'name' && !node.receiver.name.startsWith('_$')
      ? { method: 'mapPartitions', parameter: records, closing }
      : undefined;
  }
  const element = call.receiver?.type?.args[0];
  const keepsPartitioner =
    element === undefined || element.name === 'Tuple' ? { opening: '(', closing: ', true)' } : {};
  return { method: 'mapPartitions', parameter: records, ...keepsPartitioner };
}

function rewriteCall(target: Target, call: Call, closure: Closure, work: PartitionWork): Edit[] | undefined {
  const { model } = target;
  const node = writtenCall(call);
  const list = node?.lists[0];
  const records = freshName(model, 'records', 'partition');
  const header = node && headerOf(model, call, node, closure, records);
  if (!node || !list || !header || list.args.length !== 1 || list.delimiter === 'none') return undefined;
  const isColon = list.delimiter === 'colon' && header.closing === undefined;
  const indent = indentAt(model, node.name.start);
  const inner = indent + indentUnit(model);
  const frame = frameOf(target, node, work, inner, call.name.text !== 'foreach');
  const typeArguments = model.textOf({ start: node.name.end, end: list.start }).trim();
  const opening = `${header.method}${typeArguments}${isColon ? ':' : `${header.opening ?? ' '}{`} ${header.parameter} =>`;
  const gap = list.delimiter === 'braces' ? ' ' : '';
  return [
    ...(header.imports ?? []),
    ...frame.imports,
    replace(
      { start: node.name.start, end: list.start },
      `${opening}\n${inner}${frame.before}${records}.${call.name.text}${gap}`,
    ),
    ...shiftLines(model, node, list, frame.levels + 1, work),
    ...work.edits,
    insertAt(list.end, frame.after + (isColon ? '' : `\n${indent}}${header.closing ?? ''}`)),
  ];
}

function rewriteFor(target: Target, call: Call, node: For, work: PartitionWork): Edit[] | undefined {
  const { model } = target;
  const source = node.enumerators[0]?.value;
  if (node.yields || !source || model.valueOf(source) !== call.receiver || !startsItsLine(model, node.start))
    return undefined;
  const records = freshName(model, 'records', 'partition');
  const indent = indentAt(model, node.start);
  const inner = indent + indentUnit(model);
  const frame = frameOf(target, node, work, inner, false);
  const data = `${operandText(model, source)}${call.api?.receiver === 'dataset' ? '.rdd' : ''}`;
  const edits = [replace(extentOf(source), records), ...work.edits];
  return [
    insertAt(node.start, `${data}.foreachPartition { ${records} =>\n${inner}${frame.before}`),
    ...shiftLines(model, node, node, frame.levels + 1, { ...work, edits }),
    ...edits,
    insertAt(node.end, `${frame.after}\n${indent}}`),
  ];
}

/**
 * Turns the `foreach` that runs a closure into `foreachPartition`, or its `map`, `flatMap` or `filter` into
 * `mapPartitions`, with some work around the records. Nothing for any other closure.
 */
export function oncePerPartition(target: Target, closure: Closure, work: PartitionWork): Edit[] | undefined {
  const { call } = closure;
  if (!call || closure.runs !== 'record') return undefined;
  return call.node.kind === 'for'
    ? rewriteFor(target, call, call.node, work)
    : rewriteCall(target, call, closure, work);
}

/** Puts some work around a loop over a partition's records, which the partition's own function holds. */
export function aroundRecordLoop(target: Target, loop: Loop, work: PartitionWork): Edit[] | undefined {
  const { model } = target;
  let statement = loop.node;
  while (
    statement.parent?.kind === 'val' ||
    (statement.parent?.kind === 'call' && statement.parent.receiver === statement)
  ) {
    statement = statement.parent;
  }
  const { parent } = statement;
  const needsBraces = !takesNeighbours(model, statement);
  if (needsBraces && !(parent?.kind === 'function' && parent.style === 'arrow')) return undefined;
  const indent = indentAt(model, statement.start);
  const inner = needsBraces ? indent + indentUnit(model) : indent;
  const isLazy = statement.kind === 'val' || model.valueOf(statement)?.type?.name !== 'Unit';
  const frame = frameOf(target, statement, work, inner, isLazy);
  return [
    ...frame.imports,
    insertAt(statement.start, (needsBraces ? `{\n${inner}` : '') + frame.before),
    ...shiftLines(model, statement, statement, frame.levels + (needsBraces ? 1 : 0), work),
    ...work.edits,
    insertAt(statement.end, frame.after + (needsBraces ? `\n${indent}}` : '')),
  ].filter((edit) => edit.start < edit.end || edit.text !== '');
}
