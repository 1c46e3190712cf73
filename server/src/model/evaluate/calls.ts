import { NONE } from '../../source/none';
import { rowOf } from '../../spark/api/rows';
import { apiMethod } from '../../spark/api/table';
import { distinctiveMethod, libraryMethod } from '../../spark/libraries';
import type { LibraryMethod } from '../../spark/libraries';
import type { CallNode, New } from '../../syntax/tree';
import { nameUnder } from '../qualified-names';
import { isMutableCollectionType, ROW, typeOf } from '../types';
import type { Type } from '../types';
import { isData, numberOf } from '../values';
import type { Value } from '../values';
import { evaluateArguments } from './arguments';
import {
  applyAt,
  beginCall,
  endCall,
  endCallWith,
  isUncalled,
  makeSite,
  methodReference,
  siteOf,
  withLists,
} from './call-site';
import type { CallSite } from './call-site';
import { constructorOf } from './callees';
import { callCollection } from './collection-calls';
import { declareClass } from './declarations';
import { complete } from './definitions';
import type { Evaluation } from './evaluation';
import { evaluate } from './expressions';
import { callHelper } from './helper-calls';
import { callByName, callOnThis, variableNamedBy } from './lookup';
import { derive } from './make-value';
import { memberOf, readMember } from './members';
import type { Member } from './members';
import { qualify, resolveType, typeNameOf } from './names';
import { callPlain } from './plain-calls';
import { callSpark } from './spark-calls';
import { callPath } from './static-calls';
import { assign, isAssignmentOperator } from './variables';

/** Applies a value to a site's argument lists, from the one at `first`. */
export function applyLists(run: Evaluation, site: CallSite, value: Value, first: number): Value {
  if (first >= site.lists.length) return value;
  const { node, name, lists, manner } = site;
  return callOn(run, makeSite(node, applyAt(name), lists.slice(first), NONE, manner), value);
}

export function callUnknown(run: Evaluation, site: CallSite, receiver?: Value, qualifiedName?: string): Value {
  const call = beginCall(run, site, receiver, qualifiedName);
  evaluateArguments(run, call, site.lists);
  const input = call.args[0]?.value;
  const isMlStage =
    site.name.text === 'transform' && input?.kind === 'dataset' && run.file.text.includes('org.apache.spark.ml.');
  if (!isMlStage || !isData(input)) return endCall(run, call);
  // Every stage and model of Spark's ML library projects a Dataset, in steps that are out of sight.
  const result = endCall(run, call, typeOf('dataset', ROW));
  const projection = apiMethod('dataset', 'select', { argumentCount: 1 });
  result.step = projection && rowOf('dataset', 'transform', 'dataset', projection);
  result.isHidden = true;
  derive(result, [input]);
  return result;
}

export function callLibrary(
  run: Evaluation,
  site: CallSite,
  library: LibraryMethod,
  receiver?: Value,
  qualifiedName?: string,
): Value {
  const call = beginCall(run, site, receiver, qualifiedName);
  call.library = library;
  evaluateArguments(run, call, site.lists);
  return endCall(run, call, library.returns === undefined ? undefined : typeOf(library.returns));
}

/** Selects or calls a member of one of the project's classes or objects. */
export function callMember(
  run: Evaluation,
  site: CallSite,
  member: Member,
  receiver?: Value,
  qualifiedName?: string,
): Value {
  if (member.kind === 'object') return callPath(run, site, member.qualifiedName);
  if (member.kind !== 'method') {
    const value = readMember(run, member, site.node, receiver?.kind !== 'instance');
    return applyLists(run, site, endCallWith(run, beginCall(run, site, receiver, qualifiedName), value), 0);
  }
  if (member.target) return callHelper(run, site, member.target, receiver, qualifiedName);
  const call = (full: CallSite): Value => callUnknown(run, full, receiver);
  return isUncalled(site) ? methodReference(run, site, call) : call(site);
}

export function callOn(run: Evaluation, site: CallSite, receiver: Value): Value {
  const name = site.name.text;
  if (receiver.kind === 'static' && receiver.path !== undefined)
    return callPath(run, site, nameUnder(receiver.path, name), receiver);
  const className = receiver.kind === 'instance' ? receiver.type?.name : undefined;
  const member =
    className === undefined
      ? undefined
      : memberOf(run, run.classes.find(className, 'class'), name, site.lists[0]?.args.length);
  if (member) return callMember(run, site, member, receiver);
  if (isUncalled(site) && !/^(?:value|_\d+)$/.test(name))
    return methodReference(run, site, (full) => callOn(run, full, receiver));
  const { callee } = receiver;
  if (callee && name === 'apply') return callHelper(run, site, { callee, signature: undefined }, receiver);
  const applied = className !== undefined && name === 'apply' ? libraryMethod(className, '()') : undefined;
  if (applied)
    return applyLists(run, site, callLibrary(run, withLists(site, site.lists.slice(0, 1)), applied, receiver), 1);
  // In the table, `apply` is a companion's.
  const library = className === undefined || name === 'apply' ? undefined : libraryMethod(className, name);
  const known = receiver.kind === 'unknown' ? distinctiveMethod(name) : library;
  if (known) return callLibrary(run, site, known, receiver);
  return (
    callSpark(run, site, receiver) ??
    callCollection(run, site, receiver) ??
    callPlain(run, site, receiver) ??
    callUnknown(run, site, receiver)
  );
}

/** `x += e` is `x = x + e`, unless the value has a `+=` of its own. */
function callLink(run: Evaluation, node: CallNode, receiver: Value, isReference: boolean): Value {
  const result = callOn(run, siteOf(node, isReference), receiver);
  const operator = node.name.text;
  const named = node.receiver && isAssignmentOperator(operator) ? variableNamedBy(run, node.receiver) : undefined;
  if (!named) return result;
  const changesItself =
    receiver.kind === 'accumulator' ||
    receiver.kind === 'instance' ||
    isMutableCollectionType(receiver.type?.name ?? '');
  if (!changesItself) assign(run, named.variable, result, { node, target: named.name, operator });
  return result;
}

/** In a loop, since generated chains are thousands of calls long. */
export function evaluateCallChain(run: Evaluation, outermost: CallNode, isReference = false): Value {
  const links: CallNode[] = [];
  let head = outermost;
  for (; head.receiver?.kind === 'call'; head = head.receiver) links.push(head);
  const isHeadReference = isReference && head === outermost;
  const { receiver } = head;
  const onThis =
    receiver?.kind === 'name' && receiver.name === 'this' ? callOnThis(run, siteOf(head, isHeadReference)) : undefined;
  let value =
    onThis ??
    (receiver
      ? callLink(run, head, evaluate(run, receiver), isHeadReference)
      : callByName(run, siteOf(head, isHeadReference)));
  for (let link = links.pop(); link; link = links.pop()) {
    run.values[head.id] = value;
    value = callLink(run, link, value, isReference && link === outermost);
    head = link;
  }
  return value;
}

export function construct(
  run: Evaluation,
  site: CallSite,
  className: string,
  type: Type | undefined = typeOf(typeNameOf(className)),
): Value {
  const call = beginCall(run, site, undefined, nameUnder(className, 'new'));
  call.library = libraryMethod(className, 'new');
  call.callee = constructorOf(run, run.classes.find(className, 'class'));
  evaluateArguments(run, call, site.lists);
  call.callee?.body?.callers.push(call);
  for (const { value, node } of call.callee ? call.args : []) run.use(value, { kind: 'stored', node });
  const result = endCall(run, call, type);
  if (type.name === 'Array') result.size = numberOf(call.args[0]?.value);
  return result;
}

export function evaluateNew(run: Evaluation, node: New): Value {
  const { start, end, name: text } = node.type;
  const site = makeSite(node, { start, end: Math.min(end, start + text.length), text }, node.lists);
  const className = qualify(run, run.scope, text);
  const type = resolveType(run, run.scope, node.type);
  if (!node.template) return construct(run, site, className, type);
  const anonymous = declareClass(run, node.template);
  complete(run, anonymous);
  // Whatever it mixes in, a subclass of one of Spark's or a collection still behaves as one.
  const keepsKind = type !== undefined && (type.name !== className || type.name === 'Iterator');
  return construct(run, site, className, keepsKind ? type : typeOf(anonymous.qualifiedName));
}
