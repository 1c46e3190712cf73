import { labelOf } from '../model/values';
import type { Value } from '../model/values';

const NOUNS: Readonly<Partial<Record<Value['kind'], string>>> = {
  rdd: 'RDD',
  dataset: 'Dataset',
  dstream: 'DStream',
  graph: 'Graph',
};

export function nounOf(value: Value): string {
  return NOUNS[value.kind] ?? 'value';
}

/** A value in a message: the user's name for it, or else `this RDD`. */
export function describe(value: Value): string {
  const label = labelOf(value);
  return label === undefined ? `this ${nounOf(value)}` : `\`${label}\``;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `a JDBC connection`, `an HTTP client`. */
export function withArticle(noun: string): string {
  return `${/^(?:[aeioAEIO]|[FHLMNRSX][A-Z])/.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}
