import * as crypto from 'node:crypto';
import type { Document } from '../source/document';
import { remember } from '../source/memo';

/** Text counts as its UTF-8. */
export function digest(content: string | Buffer): string {
  // `hash` needs no object, and came with Node 20.12.
  return (crypto.hash?.('sha256', content) ?? crypto.createHash('sha256').update(content).digest('hex')).slice(0, 16);
}

const digests = new WeakMap<Document, string>();

export function digestOf(document: Document): string {
  return remember(digests, document, () => digest(document.stored));
}

/** Spares working out again a digest that is known from a file's bytes. */
export function withDigest(document: Document, known: string): Document {
  digests.set(document, known);
  return document;
}
