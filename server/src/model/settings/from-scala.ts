import { ancestors } from '../../syntax/walk';
import type { Call } from '../facts';
import type { Model } from '../model';
import { bodyOf, regionsOf, type Body } from '../regions';
import { stringOf, type Value } from '../values';
import { addBeside, removeCall } from './scala/call-edits';
import { ConfLife } from './scala/conf-life';
import { propertyWritesOf } from './scala/system-properties';
import { dependsOnSparkVersion } from './scala/version-tests';
import { valueOf, writesOf, type Write } from './scala/writes';
import type { Scope, Setting, Source } from './settings-model';

const EXPECTS_FAILURE = /^(?:intercept|assertThrows|thrownBy)/;

/** The scopes of a Scala file: its confs and builders, and in each body its sessions and system properties. */
export function scopesOfScala(model: Model): Scope[] {
  const onConfs = new Map<Value, Call[]>();
  const scopes: Scope[] = [];
  const bodies = new Set<Body>();
  for (const call of model.allCalls.filter(({ api, qualifiedName }) => api ?? qualifiedName)) {
    const { receiver } = call;
    if (call.api && (receiver?.kind === 'conf' || receiver?.kind === 'builder')) append(onConfs, receiver, call);
    else if (targetOf(call, model)) bodies.add(bodyOf(call));
    else if (call.node.kind === 'new') scopes.push(...constructorScope(call, model));
  }
  for (const body of bodies) scopes.push(...ambientScopes(body, model));
  const properties = scopes.flatMap(({ settings }) => settings).filter(({ source }) => source === 'system-property');
  for (const [conf, calls] of onConfs) scopes.push(confScope(conf, calls, properties, model));
  return scopes.filter(({ settings }) => settings.length > 0);
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function isExpectedToFail({ node }: Call): boolean {
  return [...ancestors(node)].some((outer) => outer.kind === 'call' && EXPECTS_FAILURE.test(outer.name.text));
}

function settingOf(
  write: Write,
  call: Call,
  source: Source,
  scope: Scope,
  { file: { text } }: Model,
): Omit<Setting, 'stretch'> {
  return {
    key: write.key,
    label: write.label ?? write.key.text,
    value: write.value,
    source,
    scope,
    rank: call.name.text === 'setIfMissing' ? 0 : 1,
    guards: regionsOf(call).filter(({ kind }) => kind === 'branch' || kind === 'loop' || kind === 'closure'),
    removal: write.isWholeCall ? removeCall(call, text) : undefined,
    addition: (key, value) => addBeside(call, key, value, text),
  };
}

/** Names a run of calls in one region and one cell, with the same number of interruptions before them. */
class Stretches {
  private last: { readonly marks: readonly unknown[] } = { marks: [] };

  constructor(private readonly model: Model) {}

  of(call: Call, interruptions: number): unknown {
    const cell = this.model.file.cells?.find(({ end }) => call.name.start < end);
    const marks = [call.region, cell, interruptions];
    if (marks.some((mark, index) => mark !== this.last.marks[index])) this.last = { marks };
    return this.last;
  }
}

function confScope(conf: Value, calls: readonly Call[], properties: readonly Setting[], model: Model): Scope {
  const { file, project } = model;
  const life = new ConfLife(conf);
  let isOpen = !life.isFresh || calls.some((call) => bodyOf(call).hasSyntaxError);
  const isSetBy = (word: string): boolean =>
    calls.some(({ name }) => name.text === word) ||
    properties.some(({ key }) => key.text === word) ||
    (!(life.isSelfContained && file.text.includes(word)) && project.mentions([word])) ||
    (!life.isSelfContained && file.text.includes(word));
  const scope: Scope = {
    settings: [],
    isHandedOn: life.isHandedOn,
    mayAlsoSet: (...words) => isOpen || words.some(isSetBy),
  };

  const removed = calls.filter(({ name }) => name.text === 'remove');
  const stretches = new Stretches(model);
  for (const call of calls) {
    const writes = dependsOnSparkVersion(model, call) ? undefined : writesOf(call, file.text);
    isOpen ||= writes === undefined;
    for (const write of isExpectedToFail(call) ? [] : (writes ?? [])) {
      if (removed.some(({ order, args }) => order > call.order && stringOf(args[0]?.value) === write.key.text))
        continue;
      const setting = settingOf(write, call, conf.kind === 'builder' ? 'builder' : 'conf', scope, model);
      scope.settings.push({
        ...setting,
        // Another method may or may not be called.
        guards: bodyOf(call) === bodyOf(conf) ? setting.guards : [...setting.guards, bodyOf(call)],
        stretch: stretches.of(call, life.readsBefore(call)),
        lateness: life.latenessOf(call, write.key.text, file.text),
      });
    }
  }
  return scope;
}

/** The session whose settings a call changes, or the JVM for a system property. */
function targetOf(call: Call, model: Model): Value | 'jvm' | undefined {
  const { receiver, name } = call;
  if (propertyWritesOf(call, model).length > 0) return 'jvm';
  if (!call.api) return undefined;
  if (receiver?.kind === 'runtimeConf' && name.text === 'set') return receiver.call?.receiver ?? receiver;
  return receiver?.kind === 'session' && (name.text === 'setConf' || name.text === 'sql') ? receiver : undefined;
}

/** Any call can read a session's settings or a system property, so any call ends a stretch. */
function ambientScopes(body: Body, model: Model): Scope[] {
  const { file, project } = model;
  const scopes = new Map<Value | 'jvm', Scope>();
  const stretches = new Stretches(model);
  let interruptions = 0;
  for (const call of body.calls) {
    const target = targetOf(call, model);
    const writes = target === 'jvm' ? propertyWritesOf(call, model) : ((target && writesOf(call, file.text)) ?? []);
    if (!target || writes.length === 0 || isExpectedToFail(call) || dependsOnSparkVersion(model, call)) {
      if (call.result.kind !== 'runtimeConf') interruptions++;
      continue;
    }
    const scope = scopes.get(target) ?? {
      settings: [],
      mayAlsoSet: (...words: string[]) => words.some((word) => file.text.includes(word)) || project.mentions(words),
    };
    scopes.set(target, scope);
    for (const write of writes) {
      const setting = settingOf(write, call, target === 'jvm' ? 'system-property' : 'runtime', scope, model);
      scope.settings.push({ ...setting, stretch: stretches.of(call, interruptions) });
    }
  }
  return [...scopes.values()];
}

/** `new SparkContext("local[2]", "name")`. */
function constructorScope(call: Call, model: Model): Scope[] {
  const isContext = call.result.kind === 'context' || call.result.kind === 'streamingContext';
  // A streaming context's only other leading string is a checkpoint's path, which no name follows.
  if (!isContext || call.callee || call.args.length < (call.result.kind === 'context' ? 2 : 3)) return [];
  const argument = call.args.find(({ name }, index) => (name ?? (index === 0 ? 'master' : '')) === 'master');
  const value = valueOf(argument, model.file.text);
  if (!value || isExpectedToFail(call)) return [];
  const scope: Scope = { settings: [], mayAlsoSet: () => true };
  const write = { key: { text: 'spark.master', at: value.at }, value, isWholeCall: false };
  scope.settings.push({ ...settingOf(write, call, 'conf', scope, model), stretch: scope });
  return [scope];
}
