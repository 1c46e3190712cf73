import { byName } from '../../source/memo';
import type { ApiMethod } from '../../spark/api/method';
import { isLendingMethod, libraryMethod, type LibraryMethod } from '../../spark/libraries';
import { sparkStatics, staticMethod } from '../../spark/statics';
import { isCapitalized, nameUnder, ownerName, simpleName, withoutRoot } from '../qualified-names';
import { commonType, isCollectionType, isMutableCollectionType, partOfType, typeOf } from '../types';
import type { Type } from '../types';
import { numberOf } from '../values';
import type { Value } from '../values';
import { evaluateArguments } from './arguments';
import { beginCall, endCall, endCallWith, isUncalled, methodReference } from './call-site';
import type { CallSite } from './call-site';
import { callLibrary, callMember, callUnknown, construct } from './calls';
import { sizeOfRange } from './constants';
import type { Evaluation } from './evaluation';
import { draftOf, makeStatic, makeValue } from './make-value';
import { memberOf } from './members';
import { resolveType, typeNameOf } from './names';
import { callPlain } from './plain-calls';
import { callApi } from './spark-calls';

const FACTORIES = /^(?:apply|empty|single|fill|tabulate|range|inclusive|ofDim|continually)$/;
const RUNS_AT_ONCE = /^(?:(?:scala\.)?util\.)?Try$|(?:^|\.)breakable$/;

/** What a qualified name alone says. */
interface StaticPath {
  readonly path: string;
  readonly owner: string;
  readonly name: string;
  readonly isInPackage: boolean;
  readonly api: ApiMethod | undefined;
  readonly library: LibraryMethod | undefined;
  /** The collection, iterator or option that it makes. */
  readonly container: string | undefined;
  readonly lends: boolean;
  readonly runsAtOnce: boolean;
}

const staticPathOf = byName((written): StaticPath => {
  const path = withoutRoot(written);
  const owner = ownerName(path);
  const name = simpleName(path);
  const container = FACTORIES.test(name) ? typeNameOf(owner) : '';
  return {
    path,
    owner,
    name,
    isInPackage: !isCapitalized(simpleName(owner)),
    api: sparkStatics.has(owner) ? staticMethod(path) : undefined,
    library: libraryMethod(owner, name),
    container: isCollectionType(container) || /^(?:Iterator|Option|Some)$/.test(container) ? container : undefined,
    lends: isLendingMethod(path),
    runsAtOnce: RUNS_AT_ONCE.test(path),
  };
});

function writtenOutType(container: string, items: readonly Value[], written: readonly (Type | undefined)[]): Type {
  const element = items.map((item) => item.type).reduce(commonType, items[0]?.type);
  const inferred = container.endsWith('Map') ? [partOfType(element, 0), partOfType(element, 1)] : [element];
  return typeOf(container === 'Some' ? 'Option' : container, ...(written.length > 0 ? written : inferred));
}

function makeContainer(
  run: Evaluation,
  site: CallSite,
  container: string,
  factory: string,
  qualifiedName: string,
): Value {
  const call = beginCall(run, site, undefined, qualifiedName);
  evaluateArguments(run, call, site.lists);
  const values = call.args.map((argument) => argument.value);
  const isRange = container === 'Range' || factory === 'range';
  const isWrittenOut =
    !isRange && /^(?:apply|empty|single)$/.test(factory) && call.args.every((argument) => !argument.isSpread);
  const written = site.typeArgs.map((type) => resolveType(run, run.scope, type));
  const result = endCall(
    run,
    call,
    isRange ? typeOf(container, typeOf('Int')) : writtenOutType(container, isWrittenOut ? values : [], written),
  );
  if (isMutableCollectionType(container)) return result;
  if (isRange) result.size = sizeOfRange(values[0], values[1], values[2], factory === 'inclusive');
  else if (isWrittenOut) [result.size, result.parts] = [values.length, values];
  else if (factory !== 'apply' && factory !== 'continually') result.size = numberOf(values[0]);
  return result;
}

/** `Using` lends its resources to a function. `resource` gives that function's result, and the others a `Try` of it. */
function lend(run: Evaluation, site: CallSite, qualifiedName: string): Value {
  const call = beginCall(run, site, undefined, qualifiedName);
  const givesResult = !qualifiedName.endsWith('.apply');
  evaluateArguments(run, call, site.lists, {
    runs: 'inline',
    isCertain: true,
    result: givesResult ? 'flows' : undefined,
    given: (count, node) =>
      Array.from({ length: count }, (_, index) =>
        site.lists.length > 1 && call.args[index]?.list === 0
          ? call.args[index].value
          : makeValue(run, node, 'element'),
      ),
  });
  const result = givesResult ? call.closures[0]?.result : undefined;
  return result ? endCallWith(run, call, result) : endCall(run, call);
}

function callObject(run: Evaluation, site: CallSite, target: StaticPath, receiver?: Value): Value | undefined {
  const { path, owner, name, api, library, container } = target;
  // A project may hold a copy of one of Spark's own objects.
  const member = api ? undefined : memberOf(run, run.classes.find(owner, 'object'), name, site.lists[0]?.args.length);
  if (member && member.kind !== 'object') return callMember(run, site, member, receiver, path);
  if (isUncalled(site)) return undefined;
  if (api) return callApi(run, site, api, receiver, path);
  if (site.lists.length > 0 && target.lends) return lend(run, site, path);
  if (library) return callLibrary(run, site, library, receiver, path);
  return container === undefined ? undefined : makeContainer(run, site, container, name, path);
}

/** `Name(arguments)`: a companion's `apply`, or a constructor. */
function applyObject(run: Evaluation, site: CallSite, { path, runsAtOnce }: StaticPath): Value {
  if (runsAtOnce) {
    const call = beginCall(run, site, undefined, path);
    evaluateArguments(run, call, site.lists, { runs: 'inline' });
    return endCall(run, call);
  }
  const known = run.classes.find(path, 'class');
  const hasTwoMeanings = known?.modifiers.includes('case') === true;
  const applied = hasTwoMeanings ? undefined : callObject(run, site, staticPathOf(nameUnder(path, 'apply')));
  return (
    applied ??
    (known?.form === 'class' || libraryMethod(path, 'new')
      ? construct(run, site, path)
      : callUnknown(run, site, undefined, nameUnder(path, 'apply')))
  );
}

/** A qualified name and any arguments after it. `receiver` is the package or object that was written before it. */
export function callPath(run: Evaluation, site: CallSite, written: string, receiver?: Value): Value {
  const target = staticPathOf(written);
  const { path, owner, name, isInPackage } = target;
  const called = owner === '' ? undefined : callObject(run, site, target, receiver);
  if (called) return called;
  if (isUncalled(site)) return methodReference(run, site, (full) => callPath(run, full, path, receiver));
  if (path === 'Nil' || path === 'None')
    return Object.assign(makeValue(run, site.node, 'literal', typeOf(path === 'Nil' ? 'List' : 'Option')), {
      size: 0,
      parts: [],
    });
  if (site.lists.length > 0 && (isCapitalized(name) || target.runsAtOnce || run.classes.find(path, 'object')))
    return applyObject(run, site, target);
  if (site.lists.length === 0 && (isCapitalized(name) || isInPackage)) return makeStatic(run, site.node, path);
  // A capitalized name that nothing resolves may as well be a constant.
  const result =
    (receiver && !isInPackage ? callPlain(run, site, receiver) : undefined) ?? callUnknown(run, site, receiver, path);
  if (result.kind === 'unknown' && site.lists.length === 0) draftOf(result).path = path;
  return result;
}
