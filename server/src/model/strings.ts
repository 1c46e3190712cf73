import { stringOf } from './values';
import type { Value } from './values';

/** A constant string, or an interpolated one with `filler` in each of its holes. */
export function textWithHoles(value: Value | undefined, filler: string): string | undefined {
  const parts = value?.node.kind === 'interpolation' ? value.node.parts : undefined;
  return stringOf(value) ?? parts?.map((part) => (part.kind === 'text' ? part.value : filler)).join('');
}

/** The start of a string, as far as it is known. */
export function leadingTextOf(value: Value | undefined): string {
  let text = value;
  while (text?.call?.receiver && stringOf(text) === undefined && text.type?.name === 'String')
    text = text.call.receiver;
  const first = text?.node.kind === 'interpolation' ? text.node.parts[0] : undefined;
  return stringOf(text) ?? (first?.kind === 'text' ? first.value : '');
}
