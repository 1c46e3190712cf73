import type * as Iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { SourceError } from './source-error';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'gb18030' | 'windows-1252';
  readonly hasByteOrderMark: boolean;
}

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

const BYTE_ORDER_MARK = '\uFEFF';
const BYTE_ORDER_MARK_START = 0xef;
const REPLACEMENT = '\uFFFD';
const SAMPLE_BYTES = 4096;

function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its tables are large, and UTF-8 needs none
  return require('iconv-lite') as typeof Iconv;
}

export function decode(bytes: Buffer): Decoded {
  const name = utf16Order(bytes) ?? byteEncoding(bytes);
  const text = textOf(bytes, name);
  if (text.includes('\0') && isBinary(text)) throw new SourceError('unreadable', 'it is a binary file, not text');
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: hasByteOrderMark ? text.slice(1) : text, encoding: { name, hasByteOrderMark } };
}

/** Whether these bytes are what `decode` would give, as UTF-8. */
export function isPlainUtf8(bytes: Buffer): boolean {
  return bytes[0] !== BYTE_ORDER_MARK_START && isUtf8(bytes) && !bytes.includes(0);
}

/** Returns nothing when the encoding cannot hold the text. */
export function encode({ text, encoding }: Decoded): Buffer | undefined {
  const marked = encoding.hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  const bytes = iconv().encode(marked, encoding.name);
  return textOf(bytes, encoding.name) === marked ? bytes : undefined;
}

/** With its byte-order mark. */
function textOf(bytes: Buffer, name: Encoding['name']): string {
  if (name === 'utf-8') return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  try {
    // The library takes a while to build its Chinese tables. Most builds of Node have their own.
    if (name === 'gb18030') return new TextDecoder(name).decode(bytes);
  } catch {
    // This build has none.
  }
  return iconv().decode(bytes, name, { stripBOM: false });
}

/** A stray NUL in a string literal does not make a file binary; control characters throughout do. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = sample.match(/[^\P{Cc}\t\r\n\f]/gu)?.length ?? 0;
  return controls * 50 > sample.length;
}

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  // Without a mark, code shows as ASCII with a zero on the same side of every character.
  const zerosAt = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 5 < sample.length || Math.min(even, odd) * 10 > Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function byteEncoding(bytes: Buffer): Encoding['name'] {
  if (isUtf8(bytes)) return 'utf-8';
  const asUtf8 = bytes.toString('utf8');
  if (asUtf8.startsWith(BYTE_ORDER_MARK) || damagedShare(asUtf8) < 1 / 4) return 'utf-8';
  // Cyrillic comes in long runs too, but half of its words end in the middle of a pair.
  return looksChinese(bytes) && damagedShare(textOf(bytes, 'gb18030')) < 1 / 20 ? 'gb18030' : 'windows-1252';
}

/** How much of the non-ASCII text could not be decoded. */
function damagedShare(text: string): number {
  const foreign = text.match(/\P{ASCII}/gu) ?? [];
  return foreign.filter((character) => character === REPLACEMENT).length / foreign.length;
}

/** Chinese comes in runs of byte pairs; Western accents come one or two at a time, inside words. */
function looksChinese(bytes: Buffer): boolean {
  const text = bytes.toString('latin1');
  let balance = 0;
  for (const { 0: run, index } of text.matchAll(/[\x80-\xff]+/g)) {
    const isInWord = /[a-z]/i.test(text.charAt(index - 1) + text.charAt(index + run.length));
    balance += run.length > 3 || (run.length === 2 && !isInWord) ? run.length : -run.length;
  }
  return balance > 0;
}
