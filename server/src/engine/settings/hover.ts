import { faultOf } from '../../model/settings/faults';
import type { Setting } from '../../model/settings/settings-model';
import type { Span } from '../../source/span';
import { defaultOf, valueFacts } from '../../spark/config/catalog';
import type { SparkVersion } from '../../spark/version';
import type { Analysis } from '../analysis';
import { codeSpan, describeKey, meaningOf } from './describe-key';
import { drawMemory } from './memory-picture';
import { memoryPlan, shapesMemory } from './memory-plan';

export interface SettingHover {
  /** In the analysis's text. */
  readonly at: Span;
  readonly markdown: string;
}

/** What the key or value at an offset means, with the memory picture if it shapes an executor. */
export function settingHover({ settings, sparkVersion }: Analysis, offset: number): SettingHover | undefined {
  for (const setting of settings?.all ?? []) {
    const at = [setting.key.at, setting.value?.at].find((span) => span && span.start <= offset && offset <= span.end);
    const description = at ? describeKey(setting.key.text, sparkVersion) : [];
    if (!at || description.length === 0) continue;
    const paragraphs = [
      `**${codeSpan(setting.key.text)}**`,
      ...valueMeaning(setting, sparkVersion),
      ...description,
      ...picture(setting, sparkVersion),
    ];
    return { at, markdown: paragraphs.join('\n\n') };
  }
  return undefined;
}

function valueMeaning(setting: Setting, version: SparkVersion): string[] {
  const { key, value } = setting;
  if (!value) return [];
  if (faultOf(setting, version)) return [`Spark refuses ${codeSpan(value.text)}.`];
  const facts = valueFacts(key.text, version);
  const meaning = meaningOf(facts, value.text);
  const byDefault = meaningOf(facts, defaultOf(key.text, version));
  return meaning ? [`${value.text.trim()} = ${meaning}${byDefault ? `; default ${byDefault}` : ''}`] : [];
}

function picture(setting: Setting, version: SparkVersion): string[] {
  const plan = shapesMemory(setting, version) ? memoryPlan(setting, version) : undefined;
  return plan && !('refusal' in plan) ? [`\`\`\`text\n${drawMemory(plan)}\n\`\`\``] : [];
}
