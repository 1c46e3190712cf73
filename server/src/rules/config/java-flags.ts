import { rewrite, spanIn } from '../../model/settings/written';
import type { Edit, Span } from '../../source/span';
import { JAVA_OPTION_KEYS } from '../../spark/config/overlay';
import { type ValuedSetting } from './judged-settings';

export interface JavaFlag {
  readonly text: string;
  /** Where it starts in the setting's value. */
  readonly index: number;
  readonly at: Span;
}

/** Empty unless the setting holds Java options. */
export function javaFlagsOf({ key, value }: ValuedSetting): JavaFlag[] {
  if (!JAVA_OPTION_KEYS.includes(key.text)) return [];
  return [...value.text.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(({ 0: text, index }) => ({
    text,
    index,
    at: spanIn(value, index, index + text.length) ?? value.at,
  }));
}

/** Takes flags out with the space beside them, or the whole setting when no flag would be left. */
export function removeFlags(setting: ValuedSetting, unwanted: readonly JavaFlag[]): (Edit | undefined)[] {
  const flags = javaFlagsOf(setting);
  const isKept = (flag: JavaFlag): boolean => !unwanted.some(({ index }) => index === flag.index);
  const firstKept = flags.findIndex(isKept);
  if (firstKept < 0) return [setting.removal];
  return flags.flatMap((flag, position) => {
    if (isKept(flag)) return [];
    const previous = flags[position - 1];
    return position < firstKept || !previous
      ? [rewrite(setting.value, '', flag.index, flags[position + 1]?.index)]
      : [rewrite(setting.value, '', previous.index + previous.text.length, flag.index + flag.text.length)];
  });
}
