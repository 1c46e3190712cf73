import { createHash } from 'node:crypto';
import type { Document } from '../source/document';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

const digests = new WeakMap<Document, string>();

export function digestOf(document: Document): string {
  const known = digests.get(document) ?? digest(document.stored);
  digests.set(document, known);
  return known;
}
