import { NONE } from '../../source/none';
import { words } from '../../spark/api/rows';
import { apiMethod } from '../../spark/api/table';
import { libraryMethod } from '../../spark/libraries';
import { ambientKind, sparkStatics, SQL_FUNCTIONS, staticMethod } from '../../spark/statics';
import type { Expression, Identifier, Name } from '../../syntax/tree';
import type { Reference, Variable } from '../facts';
import { isCapitalized, nameUnder, ownerName } from '../qualified-names';
import { typeOf } from '../types';
import type { Value } from '../values';
import { isUncalled, methodReference, siteOf } from './call-site';
import type { CallSite } from './call-site';
import { applyLists, callMember, callOn, callUnknown } from './calls';
import type { Evaluation } from './evaluation';
import { makeStatic, makeValue } from './make-value';
import { memberFromTerm, memberOf, readMember } from './members';
import type { Member } from './members';
import { pointsElsewhere, qualify, qualifyImport } from './names';
import { declaredTerm, enclosingClassOf } from './scope';
import type { LocalClass, Scope } from './scope';
import { callPath } from './static-calls';

type Resolution =
  | { readonly kind: 'member'; readonly member: Member; readonly through?: LocalClass }
  | { readonly kind: 'path'; readonly path: string }
  /** A member of a session that was imported, as by `import spark.sql`. */
  | { readonly kind: 'session'; readonly session: Value };

const PACKAGE_ROOT = /^(?:org|com|javax?|scala|io|net|redis|collection|mutable|math|util|sys|_root_)$/;
const ALWAYS_IN_SIGHT = new Set(
  words('println print printf require assert classOf identity implicitly synchronized getClass ???'),
);

function ambient(run: Evaluation, name: string, node: Expression): Value | undefined {
  const kind = ambientKind(name);
  if (!kind || pointsElsewhere(run)) return undefined;
  const value =
    run.ambients.get(name) ?? Object.assign(makeValue(run, node, 'ambient', typeOf(kind)), { region: run.bodies[0] });
  run.ambients.set(name, value);
  return value;
}

function isSessionMethod(name: string): boolean {
  return apiMethod('session', name, { argumentCount: 1 }) !== undefined;
}

function importedSession(run: Evaluation, scope: Scope, holder: string, site: CallSite): Resolution | undefined {
  if (holder.includes('.') || !isSessionMethod(site.name.text)) return undefined;
  const term = declaredTerm(scope, holder);
  const session = term?.kind === 'variable' ? term.variable.value : term ? undefined : ambient(run, holder, site.node);
  return session?.kind === 'session' ? { kind: 'session', session } : undefined;
}

function resolveImported(
  run: Evaluation,
  scope: Scope,
  site: CallSite,
  count: number | undefined,
): Resolution | undefined {
  const name = site.name.text;
  const imported = scope.imports?.get(name);
  if (imported !== undefined) {
    return (
      importedSession(run, scope, ownerName(imported), site) ?? {
        kind: 'path',
        path: qualifyImport(run, scope, imported),
      }
    );
  }
  for (const written of scope.wildcards ?? NONE) {
    const prefix = qualifyImport(run, scope, written);
    const found = libraryMemberOf(prefix, name) ?? importedSession(run, scope, written, site);
    const resolution = found ?? projectMemberOf(run, prefix, name, count);
    if (resolution) return resolution;
  }
  const { packageName } = scope;
  if (packageName === undefined) return undefined;
  return libraryMemberOf(packageName, name) ?? projectMemberOf(run, packageName, name, count);
}

function libraryMemberOf(prefix: string, name: string): Resolution | undefined {
  const isSparks = sparkStatics.has(prefix)
    ? staticMethod(nameUnder(prefix, name)) !== undefined
    : name === 'functions' && `${prefix}.${name}` === SQL_FUNCTIONS;
  return isSparks || libraryMethod(prefix, name) ? { kind: 'path', path: nameUnder(prefix, name) } : undefined;
}

function projectMemberOf(
  run: Evaluation,
  prefix: string,
  name: string,
  count: number | undefined,
): Resolution | undefined {
  const member =
    memberOf(run, run.classes.find(prefix, 'object'), name, count) ??
    memberOf(run, run.classes.findTopLevel(prefix, name), name, count);
  return member && { kind: 'member', member };
}

/** A member that is inherited or imported. */
function resolveUnseen(run: Evaluation, site: CallSite, count: number | undefined): Resolution | undefined {
  const name = site.name.text;
  let strangers: Set<string> | undefined;
  for (let scope: Scope | undefined = run.scope; scope; scope = scope.parent) {
    strangers ??= scope.settled?.strangers;
    if (strangers?.has(name)) return undefined;
    const inherited = scope.members && memberOf(run, run.classes.describe(scope.members), name, count);
    if (inherited) return { kind: 'member', member: inherited, through: scope.members };
    const hasImports = scope.imports ?? scope.wildcards ?? scope.packageName;
    const imported = hasImports === undefined ? undefined : resolveImported(run, scope, site, count);
    if (imported) return imported;
  }
  // A session whose members are imported may have no value yet.
  if (!isSessionMethod(name)) strangers?.add(name);
  return undefined;
}

function resolve(run: Evaluation, site: CallSite): Resolution | undefined {
  const name = site.name.text;
  const count = site.lists[0]?.args.length;
  // What this file declares wins over what may be inherited or imported unseen.
  for (let scope: Scope | undefined = run.scope; scope; scope = scope.parent) {
    const term = scope.terms?.get(name);
    if (term) return { kind: 'member', member: memberFromTerm(run, term, count), through: scope.members };
    if (scope.imports?.has(name)) break;
  }
  const unseen = ALWAYS_IN_SIGHT.has(name) ? undefined : resolveUnseen(run, site, count);
  if (unseen) return unseen;
  // The shell and most notebooks import these.
  if (run.file.cells && site.lists.length > 0) {
    if (staticMethod(`${SQL_FUNCTIONS}.${name}`)) return { kind: 'path', path: `${SQL_FUNCTIONS}.${name}` };
    if (name === 'sql') return importedSession(run, run.scope, 'spark', site);
  }
  return undefined;
}

function refer(
  run: Evaluation,
  { name, node }: Pick<CallSite, 'name' | 'node'>,
  through: Reference['through'],
  value?: Value,
  variable?: Variable,
  callee?: Reference['callee'],
): void {
  const reference: Reference = { region: run.region, order: run.tick(), name, node, variable, value, callee, through };
  run.references.push(reference);
  run.frame.body.references.push(reference);
  variable?.references.push(reference);
}

function useMember(run: Evaluation, site: CallSite, member: Member, through: LocalClass | undefined): Value {
  if (member.kind === 'method' || member.kind === 'object') {
    if (member.kind === 'method' || through)
      refer(run, site, through, undefined, undefined, member.kind === 'method' ? member.target?.callee : undefined);
    return callMember(run, site, member);
  }
  const value = readMember(run, member, site.node, true);
  refer(run, site, through, value, member.kind === 'variable' ? member.variable : undefined);
  return applyLists(run, site, value, 0);
}

function evaluateThis(run: Evaluation, site: CallSite): Value {
  const through = enclosingClassOf(run.scope);
  const value =
    through?.isStatic && site.name.text === 'this'
      ? makeStatic(run, site.node, through.qualifiedName)
      : makeValue(run, site.node, 'external');
  refer(run, site, through, value);
  return applyLists(run, site, value, 0);
}

/** `this.name`, when the class or an ancestor in the project has that member. */
export function callOnThis(run: Evaluation, site: CallSite): Value | undefined {
  const owner = enclosingClassOf(run.scope);
  const member = owner && memberOf(run, run.classes.describe(owner), site.name.text, site.lists[0]?.args.length);
  return member && useMember(run, site, member, owner);
}

/** `myproject.Db` starts with a package, where `config.url` starts with something unknown. */
function leadsToClass(node: Expression): boolean {
  let link = node;
  while (link.parent?.kind === 'call' && link.parent.receiver === link && link.parent.style === 'dot') {
    link = link.parent;
    if (/^[A-Z][a-z]/.test(link.name.text)) return true;
    if (link.lists.length > 0) return false;
  }
  return false;
}

/** An object may be named in lower case. */
function isProjectObject(run: Evaluation, name: string): boolean {
  return run.classes.find(qualify(run, run.scope, name), 'object') !== undefined;
}

/** A name with no receiver, and any arguments after it. */
export function callByName(run: Evaluation, site: CallSite): Value {
  const name = site.name.text;
  if (name === 'this' || name === 'super') return evaluateThis(run, site);
  const resolution = resolve(run, site);
  if (resolution?.kind === 'member') return useMember(run, site, resolution.member, resolution.through);
  if (resolution?.kind === 'path') return callPath(run, site, resolution.path);
  if (resolution) return callOn(run, site, resolution.session);
  const value = site.lists.length === 0 ? ambient(run, name, site.node) : undefined;
  if (value) {
    refer(run, site, undefined, value);
    return value;
  }
  if (isCapitalized(name)) return callPath(run, site, qualify(run, run.scope, name));
  if (site.lists.length === 0 && (PACKAGE_ROOT.test(name) || leadsToClass(site.node) || isProjectObject(run, name)))
    return makeStatic(run, site.node, qualify(run, run.scope, name));
  if (isUncalled(site)) return methodReference(run, site, (full) => callUnknown(run, full));
  return site.node.kind === 'name'
    ? makeValue(run, site.node, 'external', name === '???' ? typeOf('Nothing') : undefined)
    : callUnknown(run, site);
}

export function evaluateName(run: Evaluation, node: Name): Value {
  return run.values[node.id] ?? callByName(run, siteOf(node));
}

/** The variable of this file that `x`, `this.x` or `SomeObject.x` names. */
export function variableNamedBy(
  run: Evaluation,
  node: Expression,
): { variable: Variable; name: Identifier } | undefined {
  if (node.kind !== 'name' && (node.kind !== 'call' || node.lists.length > 0 || node.receiver?.kind !== 'name'))
    return undefined;
  const { name } = siteOf(node);
  const holder = node.kind === 'call' && node.receiver?.kind === 'name' ? node.receiver.name : undefined;
  const holderTerm = holder === undefined ? undefined : declaredTerm(run.scope, holder);
  const owner =
    holderTerm?.kind === 'object'
      ? run.classes.find(holderTerm.qualifiedName, 'object')?.local
      : holder === 'this'
        ? enclosingClassOf(run.scope)
        : undefined;
  const term = holder === undefined ? declaredTerm(run.scope, name.text) : owner?.scope.terms?.get(name.text);
  return term?.kind === 'variable' && term.variable.isMutable ? { variable: term.variable, name } : undefined;
}

/** An assignment to a field goes through `this`, as reading it does. */
export function referToAssigned(
  run: Evaluation,
  node: Expression,
  { variable, name }: { variable: Variable; name: Identifier },
): void {
  refer(run, { node, name }, variable.owner, undefined, variable);
}
