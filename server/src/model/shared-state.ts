import type { Node } from '../syntax/tree';
import { ancestors } from '../syntax/walk';
import type { Call } from './facts';
import type { Field, Value } from './values';

/** A `var` may be replaced by each task, and so is not judged. */
export function isSharedDateFormat({ type, field }: Value): boolean {
  return type?.name === 'java.text.SimpleDateFormat' && field?.isStatic === true && !field.isMutable;
}

export function isSynchronized(node: Node): boolean {
  return [...ancestors(node)].some((outer) => outer.kind === 'call' && outer.name.text === 'synchronized');
}

/** The field that holds the format, when a call parses or formats with one that all threads share. */
export function sharedFormatUsedBy({ receiver, name, node }: Call): Field | undefined {
  if (!receiver || !isSharedDateFormat(receiver)) return undefined;
  return /^(?:parse|parseObject|format)$/.test(name.text) && !isSynchronized(node) ? receiver.field : undefined;
}
