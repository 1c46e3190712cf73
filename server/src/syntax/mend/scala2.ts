// Valid Scala 2 that the grammar rejects, or reads as Scala 3 would.

import type { Read, Reading } from './respelling';

const NEW_KEYWORD = /\b(?:enum|export|given|then)\b/g;
const GENERATOR_LINE = /<-.{1,200}\sif\b.{1,200}\sif\b/g;
const SYMBOL_NAME = /(?<=[\s(,]')(?:\*|[a-z]+\b)(?![\w'])/g;

/** `val enum = …`. */
export function withNewKeywordsAsNames(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(NEW_KEYWORD, (word) => word.replace(/.$/, '0')));
}

/** The symbols `'type` and `'*`. */
export function withSymbolsAsNames(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(SYMBOL_NAME, (name) => 'x'.repeat(name.length)));
}

/** `for (x <- xs if a if b)`. */
export function withGuardsSeparated(reading: Reading, read: Read): Reading {
  const separate = (line: string): string => line.replace(/(?<!\belse|[=;])\sif\b/g, ';if');
  return ifItMends(reading, read, (text) => text.replace(GENERATOR_LINE, separate));
}

function ifItMends(reading: Reading, read: Read, respell: (text: string) => string): Reading {
  if (reading.errors.length === 0) return reading;
  const spelling = respell(reading.spelling);
  const second = spelling === reading.spelling ? reading : read(spelling);
  return second.errors.length === 0 ? second : reading;
}
