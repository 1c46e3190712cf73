import { removeLines } from '../../source/lines';
import type { SourceFile } from '../../source/source-file';
import { isSparkKey } from '../../spark/config/catalog';
import { parseProperties, type Property } from '../../syntax/properties';
import { baseName, isDefaultsFile } from './files';
import { settingsModel, type Scope, type SettingsModel } from './settings-model';
import { isPlaceholder, writtenAt } from './written';

const HOCON = /^["[{]|[{[]$/;

/** Applications keep `spark.` keys in their own files too, and read them in their own way. */
function isForSpark(name: string, properties: readonly Property[]): boolean {
  if (name.endsWith('.conf') && properties.some(({ value }) => HOCON.test(value.text) && !value.text.includes('{{'))) {
    return false;
  }
  const own = properties.filter(({ key }) => key.text.startsWith('spark.'));
  const leastShare = /spark/i.test(name) ? 0.5 : 0.8;
  return own.length >= leastShare * properties.length && own.some(({ key }) => isSparkKey(key.text));
}

export function settingsFromProperties(
  { path, text }: SourceFile,
  isSetElsewhere: (words: string[]) => boolean,
): SettingsModel | undefined {
  const { properties, comments } = parseProperties(text);
  const name = baseName(path);
  const isDefaults = isDefaultsFile(path);
  if (!isDefaults && !isForSpark(name, properties)) return undefined;

  const isTemplate = properties.some(({ key }) => isPlaceholder(key.text) || key.text.startsWith('{%'));
  const scope: Scope = {
    settings: [],
    isMixed: !isDefaults,
    mayAlsoSet: (...words) => isTemplate || isSetElsewhere(words),
  };
  for (const property of properties) {
    const { key, value, end } = property;
    const separator = /[=:]/.test(text.slice(key.end, value.start)) ? text.slice(key.end, value.start) : undefined;
    const column = value.start - key.start - 1;
    scope.settings.push({
      key: writtenAt(key.text, { start: key.start, end: key.end }, text),
      label: key.text,
      value: isPlaceholder(value.text) ? undefined : writtenAt(value.text, { start: value.start, end }, text),
      source: 'property',
      scope,
      rank: 1,
      guards: isTemplate ? [property] : [],
      stretch: isTemplate ? property : scope,
      removal: removeLines(text, property),
      addition: (newKey, newValue) => {
        const head = separator ? newKey + separator : `${newKey.padEnd(column)} `;
        return { start: key.start, end: key.start, text: `${head}${newValue}\n` };
      },
    });
  }
  return settingsModel([scope], { comments, statements: properties });
}
