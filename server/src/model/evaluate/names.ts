import { interned } from '../../source/intern';
import { byName, remember } from '../../source/memo';
import { sparkClasses } from '../../spark/api/classes';
import { libraryClasses } from '../../spark/libraries';
import { sparkStatics, unimportedSparkName } from '../../spark/statics';
import { STORAGE_LEVELS } from '../../spark/storage-levels';
import type { TypeName } from '../../syntax/tree';
import { nameUnder, ownerName, simpleName, withoutRoot } from '../qualified-names';
import { isCollectionType, isScalarType, ROW, typeOf } from '../types';
import type { Type } from '../types';
import type { Evaluation } from './evaluation';
import type { LocalClass, Scope, Settled, TypeBinding } from './scope';

const MUTABLE_COLLECTION =
  /^(?:\w*Buffer|(?:Linked)?Hash(?:Map|Set)|Map|Set|Tree(?:Map|Set)|(?:Priority)?Queue|Stack|ArrayDeque|MutableList|ArrayBuilder)$/;
const SCALA_PACKAGE = /^(?:scala\.)?(?:collection\.(?:immutable\.)?|math\.)?(?=[A-Z]\w*$)|^java\.lang\.(?=String$)/;
const MUTABLE_PACKAGE = /^(?:(?:scala\.)?collection\.)?mutable\.(?=\w+$)/;
const BUILT_IN =
  /^(?:Option|Some|None|Nil|Iterator|Tuple\d*|Function\d*|Any|AnyRef|AnyVal|Object|Nothing|Serializable|App)$/;
const SAYS_NOTHING = new Set(['?', '_', 'Any', 'AnyRef', 'AnyVal', 'Object', 'Nothing', 'Null']);
/** These have a `DataFrame`, a `Dataset` or an `sc` of their own. */
const RIVALS =
  /\b(?:com\.spotify\.scio|org\.apache\.(?:flink|beam)|com\.snowflake\.snowpark|com\.twitter\.scalding|smile\.data)\b/;
const LIBRARY_NAMES: ReadonlySet<string> = new Set(
  [...sparkClasses.keys(), ...sparkStatics, ...libraryClasses, ...STORAGE_LEVELS, 'mutable'].map(simpleName),
);
const COLLECTION_NAME = /^(?:[A-Z]\w*)?(?:Buffer|List|Set|Map|Queue|Deque|Vector|Stack|Collection|Builder)$/;
const DEEPEST_ALIAS = 8;

const isBuiltIn = byName((name) => isScalarType(name) || isCollectionType(name) || BUILT_IN.test(name));
const mayBeInLibrary = byName((name) => LIBRARY_NAMES.has(name) || COLLECTION_NAME.test(name));
const isFromRoot = byName((path) => /^(?:org|com|javax?|scala|io|net)\./.test(path));

/** The file is written for a framework that shares Spark's names. */
export function pointsElsewhere(run: Evaluation): boolean {
  return (run.isForRival ??= RIVALS.test(run.file.text) && !run.file.text.includes('org.apache.spark'));
}

/** A quick test that `exists` can hold for a name, whatever the prefix. */
function mayExist(run: Evaluation, name: string): boolean {
  return mayBeInLibrary(name) || (!isBuiltIn(name) && run.classes.mayHave(name));
}

/** Whether a library has a class or object of this qualified name. Only the project can say for the rest. */
const libraryVerdictOn = byName((candidate): boolean | 'ask' => {
  const [prefix, name] = [ownerName(candidate), simpleName(candidate)];
  if (/\bcollection\.mutable$/.test(prefix)) return MUTABLE_COLLECTION.test(name);
  if (/\bcollection$/.test(prefix)) return name === 'mutable';
  if (/(?:^|\.)StorageLevel$/.test(prefix)) return STORAGE_LEVELS.includes(name);
  if (prefix.startsWith('java.') && isCollectionType(candidate)) return true;
  if (sparkClasses.has(candidate) || sparkStatics.has(candidate) || libraryClasses.has(candidate)) return true;
  return isBuiltIn(name) ? false : 'ask';
});

function exists(run: Evaluation, candidate: string): boolean {
  const verdict = libraryVerdictOn(candidate);
  return verdict === 'ask' ? run.classes.has(candidate) : verdict;
}

/** An import's path may start with an object or package that is itself in sight. */
export function qualifyImport(run: Evaluation, scope: Scope, path: string, depth = 0): string {
  if (isFromRoot(path) || depth > DEEPEST_ALIAS) return path;
  return qualify(run, scope, path, depth + 1);
}

function qualifyHead(run: Evaluation, scope: Scope, head: string, depth: number, isAfresh = false): string | undefined {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    if (each.settled && depth === 0 && !isAfresh) return qualifySettled(run, each, each.settled, head);
    const type = each.types?.get(head);
    if (type?.kind === 'class') return type.qualifiedName;
    const term = each.terms?.get(head);
    if (term?.kind === 'object') return term.qualifiedName;
    const imported = each.imports?.get(head);
    if (imported !== undefined) return imported === head ? head : qualifyImport(run, each, imported, depth);
    if ((!each.wildcards && each.packageName === undefined) || !mayExist(run, head)) continue;
    for (const wildcard of depth === 0 ? (each.wildcards ?? []) : []) {
      const candidate = nameUnder(qualifyImport(run, each, wildcard, depth), head);
      if (exists(run, candidate)) return candidate;
    }
    const inPackage = each.packageName === undefined ? undefined : nameUnder(each.packageName, head);
    if (inPackage !== undefined && exists(run, inPackage)) return inPackage;
  }
  const sparkName = unimportedSparkName(head);
  return sparkName === undefined || pointsElsewhere(run) || run.classes.has(head) ? undefined : sparkName;
}

function qualifySettled(run: Evaluation, scope: Scope, { heads }: Settled, head: string): string | undefined {
  return remember(heads, head, () => qualifyHead(run, scope, head, 0, true));
}

/** A dotted name with its imports resolved, or as written when nothing resolves it. */
export function qualify(run: Evaluation, scope: Scope, written: string, depth = 0): string {
  const path = withoutRoot(written);
  const dot = path.indexOf('.');
  if (dot < 0) return qualifyHead(run, scope, path, depth) ?? path;
  const qualified = qualifyHead(run, scope, path.slice(0, dot), depth);
  return qualified === undefined ? path : qualified + path.slice(dot);
}

/** The name that a `Type` has for a qualified class. */
export const typeNameOf = byName((qualifiedName): string => {
  const kind = sparkClasses.get(qualifiedName);
  if (kind) return kind;
  if (isScalarType(qualifiedName)) return qualifiedName;
  if (MUTABLE_PACKAGE.test(qualifiedName)) return qualifiedName.replace(MUTABLE_PACKAGE, 'mutable.');
  const short = qualifiedName.replace(SCALA_PACKAGE, '');
  if (/^Tuple\d+$/.test(short)) return 'Tuple';
  if (/^\w*Buffer$/.test(short) && short !== 'StringBuffer' && short !== 'ByteBuffer') return `mutable.${short}`;
  return isBuiltIn(short) ? interned(short) : qualifiedName;
});

function declaredType(scope: Scope, name: string): TypeBinding | undefined {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const binding = each.types?.get(name);
    if (binding || each.imports?.has(name)) return binding;
  }
  return undefined;
}

export function resolveType(run: Evaluation, scope: Scope, written: TypeName | undefined, depth = 0): Type | undefined {
  if (!written || depth > DEEPEST_ALIAS || SAYS_NOTHING.has(written.name)) return undefined;
  const binding = declaredType(scope, written.name);
  if (binding?.kind === 'parameter') return undefined;
  if (binding?.kind === 'alias') return resolveType(run, binding.scope, binding.type, depth + 1);
  const qualifiedName = qualify(run, scope, written.name);
  if (qualifiedName === 'org.apache.spark.sql.DataFrame' || qualifiedName === 'org.apache.spark.sql.classic.DataFrame')
    return typeOf('dataset', ROW);
  if (qualifiedName === 'org.apache.spark.graphx.VertexId') return typeOf('Long');
  const args = written.args.map((arg) => resolveType(run, scope, arg, depth + 1));
  if (qualifiedName === 'org.apache.spark.graphx.VertexRDD')
    return typeOf('rdd', typeOf('Tuple', typeOf('Long'), args[0]));
  if (qualifiedName === 'org.apache.spark.graphx.EdgeRDD') return typeOf('rdd');
  return { name: typeNameOf(qualifiedName), args };
}

export function parentsOf(run: Evaluation, local: LocalClass): readonly string[] {
  if (local.parents) return local.parents;
  const { parents, selfTypes } = local.definition;
  const outside = local.scope.parent ?? local.scope;
  const written = [...parents.map((parent) => parent.type), ...selfTypes];
  return (local.parents = written.map((type) => qualify(run, outside, type.name)));
}
