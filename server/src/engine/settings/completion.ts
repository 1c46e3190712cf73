import type { Span } from '../../source/span';
import { allRealKeys, defaultOf, lookUp, removalOf, valueFacts } from '../../spark/config/catalog';
import { EXPLAINED_KEYS } from '../../spark/config/explanations';
import { longOptions, OPTION_KEYS } from '../../spark/config/launcher';
import { USUAL_VALUES } from '../../spark/config/overlay';
import type { SparkVersion } from '../../spark/version';
import type { Analysis } from '../analysis';
import { slotAt } from './completion-slot';
import { summaryOf } from './describe-key';

export interface SettingCompletion {
  readonly label: string;
  readonly kind: 'key' | 'value' | 'option';
  /** Plain text. */
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
}

export interface SettingCompletions {
  /** What an item's label replaces, in the analysis's text. It holds the offset. */
  readonly replace: Span;
  /** Best first, and not yet filtered by what has been typed. */
  readonly items: readonly SettingCompletion[];
}

/** Typing one of these may open a key, a value or an option. */
export const SETTING_TRIGGERS: readonly string[] = ['"', '.', '=', '-'];

export function settingCompletions(analysis: Analysis, offset: number): SettingCompletions | undefined {
  const { sparkVersion, file } = analysis;
  const slot = slotAt(analysis, offset);
  if (!slot) return undefined;
  const items =
    slot.kind === 'key'
      ? keys(sparkVersion, slot.isRuntime)
      : slot.kind === 'value'
        ? values(slot.key, sparkVersion)
        : options(sparkVersion);
  const rest = (slot.kind === 'option' ? /^[\w-]*/ : /^[\w.]*/).exec(file.text.slice(offset, offset + 200))?.[0] ?? '';
  return items.length > 0
    ? { replace: { start: offset - slot.typed.length, end: offset + rest.length }, items }
    : undefined;
}

function keys(version: SparkVersion, isRuntime: boolean): SettingCompletion[] {
  const offered = allRealKeys().filter((key) => {
    const facts = lookUp(key, version);
    if (!facts || facts.deprecated || (facts.internal && !EXPLAINED_KEYS.has(key)) || removalOf(key, version))
      return false;
    return isRuntime ? facts.role === 'sql' : facts.role !== 'alias';
  });
  return offered
    .sort((a, b) => Number(EXPLAINED_KEYS.has(b)) - Number(EXPLAINED_KEYS.has(a)) || (a < b ? -1 : 1))
    .map((key) => ({
      label: key,
      kind: 'key',
      detail: summaryOf(key, version),
      documentation: EXPLAINED_KEYS.get(key),
    }));
}

function values(key: string, version: SparkVersion): SettingCompletion[] {
  const facts = valueFacts(key, version);
  const choices = facts?.type === 'boolean' ? ['true', 'false'] : (facts?.choices ?? USUAL_VALUES.get(key) ?? []);
  const byDefault = defaultOf(key, version)?.toLowerCase();
  return choices.map((label) => ({
    label,
    kind: 'value',
    detail: label.toLowerCase() === byDefault ? 'default' : undefined,
  }));
}

function options(version: SparkVersion): SettingCompletion[] {
  return longOptions(version)
    .filter((label) => label !== '--usage-error')
    .map((label) => {
      const key = OPTION_KEYS.get(label);
      return { label, kind: 'option', detail: key, documentation: key && EXPLAINED_KEYS.get(key) };
    });
}
