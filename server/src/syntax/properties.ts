import { parseLines, type Comment, type Pair } from 'dot-properties';
import type { Span } from '../source/span';

export interface Property extends Span {
  /** With escapes decoded and continued lines joined. */
  readonly key: Span & { readonly text: string };
  readonly value: Span & { readonly text: string };
}

export interface PropertiesFile {
  readonly properties: readonly Property[];
  readonly comments: readonly Span[];
}

/** Reads text as `java.util.Properties` does, and trims values as Spark does. */
export function parseProperties(text: string): PropertiesFile {
  const properties: Property[] = [];
  const comments: Span[] = [];
  for (const node of parseLines(text, true) as (Pair | Comment)[]) {
    const [start = 0, keyEnd = 0, valueStart = 0, lineEnd = 0] = node.range ?? [];
    if (node.type === 'COMMENT') comments.push({ start, end: keyEnd });
    if (node.type !== 'PAIR') continue;
    const end = valueStart + text.slice(valueStart, lineEnd).trimEnd().length;
    properties.push({
      start,
      end,
      key: { start, end: keyEnd, text: node.key },
      value: { start: valueStart, end, text: node.value.trim() },
    });
  }
  return { properties, comments };
}
