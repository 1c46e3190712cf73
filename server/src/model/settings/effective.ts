import { Notes } from '../../source/memo';
import { aliasesOf, defaultOf, valueFacts } from '../../spark/config/catalog';
import { DEPLOY_MODE, optionFor } from '../../spark/config/launcher';
import { isLocalMaster } from '../../spark/config/start-up';
import { readValue, typeFault } from '../../spark/config/values';
import type { SparkVersion } from '../../spark/version';
import type { Scope, Setting } from './settings-model';

type Plain = number | boolean | string;

/** What Spark makes of a setting's value, if that is known and valid. */
export function plainValue({ key, value }: Setting, version: SparkVersion): Plain | undefined {
  const facts = valueFacts(key.text, version);
  return facts && value && !typeFault(facts, value.text) ? readValue(facts, value.text) : undefined;
}

export function plainDefault(key: string, version: SparkVersion): Plain | undefined {
  const facts = valueFacts(key, version);
  const text = defaultOf(key, version);
  return facts && text !== undefined ? readValue(facts, text) : undefined;
}

/** Of two settings of one key, in the order made, the one that Spark keeps. */
export function winnerOf(earlier: Setting, later: Setting): Setting {
  return later.rank >= earlier.rank && later.rank > 0 ? later : earlier;
}

/** Of settings in one scope, the one made last. */
export function latest(first: Setting, ...others: (Setting | undefined)[]): Setting {
  return first.scope.settings.findLast((setting) => setting === first || others.includes(setting)) ?? first;
}

const indexes = new Notes<Scope, Map<string, Setting[]>>();

function settingsOfKey(scope: Scope, key: string): readonly Setting[] {
  let index = indexes.get(scope);
  if (!index) {
    index = new Map();
    for (const setting of scope.settings)
      index.set(setting.key.text, [...(index.get(setting.key.text) ?? []), setting]);
    indexes.set(scope, index);
  }
  return index.get(key) ?? [];
}

/** Another setting of its key always wins, and nothing reads this one first. */
export function isOverridden(setting: Setting): boolean {
  const rivals = settingsOfKey(setting.scope, setting.key.text).filter(({ stretch }) => stretch === setting.stretch);
  return rivals.reduce(winnerOf) !== setting;
}

/** The settings that are in force whenever one of them is. */
export class InForce {
  constructor(
    private readonly anchor: Pick<Setting, 'scope' | 'guards'>,
    private readonly version: SparkVersion,
  ) {}

  private candidates(key: string): Setting[] {
    const made = (name: string): Setting[] =>
      settingsOfKey(this.anchor.scope, name).filter(({ lateness }) => !lateness);
    const named = made(key);
    return named.length > 0 ? named : aliasesOf(key, this.version).flatMap(made);
  }

  /** Undefined when the key is unset, or depends on a branch. */
  setting(key: string): Setting | undefined {
    const candidates = this.candidates(key);
    const winner = candidates.length > 0 ? candidates.reduce(winnerOf) : undefined;
    return winner?.guards.every((guard) => this.anchor.guards.includes(guard)) ? winner : undefined;
  }

  /** This scope does not set it, though something else may. */
  lacks(key: string): boolean {
    return this.candidates(key).length === 0;
  }

  /** As far as can be seen, the default applies. */
  isUnset(key: string): boolean {
    const option = optionFor(key);
    return this.lacks(key) && !this.anchor.scope.mayAlsoSet(key, ...(option ? [option] : []));
  }

  value(key: string): Plain | undefined {
    const setting = this.setting(key);
    return setting && plainValue(setting, this.version);
  }

  number(key: string): number | undefined {
    const value = this.value(key);
    return typeof value === 'number' ? value : undefined;
  }

  numberOrDefault(key: string): number | undefined {
    const value = this.isUnset(key) ? plainDefault(key, this.version) : this.value(key);
    return typeof value === 'number' ? value : undefined;
  }

  get master(): string | undefined {
    return this.setting('spark.master')?.value?.text;
  }

  /** Undefined when it is set to something unknown, or may be. */
  get deployMode(): string | undefined {
    if (this.master === 'yarn-cluster' || this.master === 'yarn-client') return this.master.slice('yarn-'.length);
    if (!this.lacks(DEPLOY_MODE)) return this.setting(DEPLOY_MODE)?.value?.text;
    const isMasterUnknown = !this.lacks('spark.master') && this.master === undefined;
    return isMasterUnknown || !this.isUnset(DEPLOY_MODE) ? undefined : 'client';
  }

  /** The cores that the job asks a cluster for, with the settings that say so. */
  get totalCores(): { readonly count: number; readonly from: readonly Setting[] } | undefined {
    if (isLocalMaster(this.master)) return undefined;
    const from = (...keys: string[]): Setting[] => keys.flatMap((key) => this.setting(key) ?? []);
    const isStandalone = /^(?:spark|mesos):/.test(this.master ?? '');
    const cap = this.number('spark.cores.max');
    if (isStandalone || (this.master === undefined && !this.lacks('spark.cores.max'))) {
      return cap ? { count: cap, from: from('spark.cores.max') } : undefined;
    }
    const executors = this.number('spark.executor.instances');
    const cores = this.number('spark.executor.cores');
    if (!executors || !cores) return undefined;
    return { count: executors * cores, from: from('spark.executor.instances', 'spark.executor.cores') };
  }

  /** How many tasks the job can run at once. */
  get totalSlots(): number | undefined {
    const cpus = this.lacks('spark.task.cpus') ? 1 : this.number('spark.task.cpus');
    const total = this.totalCores?.count;
    if (!cpus || !total) return undefined;
    const cores = this.number('spark.executor.cores') ?? total;
    return Math.floor(total / cores) * Math.floor(cores / cpus);
  }
}
