import { labelOfUnserializable } from './libraries';

const CONTEXTS: ReadonlyMap<string, string> = new Map([
  ['context', 'SparkContext'],
  ['streamingContext', 'StreamingContext'],
]);

/** What to call a type, if it is known not to be serializable. */
export function unserializableLabel(typeName: string): string | undefined {
  return CONTEXTS.get(typeName) ?? labelOfUnserializable(typeName);
}

/** Parents that are not the project's, and do not make a class serializable. */
export const PLAIN_PARENT =
  /^(?:scala\.|java\.(?:lang|io)\.)?(?:AnyRef|Object|AutoCloseable|Closeable|Runnable|Comparable|Ordered|Cloneable)$/;

export const SERIALIZABLE_PARENT = /^(?:scala\.|java\.io\.)?(?:Serializable|Externalizable)$/;
