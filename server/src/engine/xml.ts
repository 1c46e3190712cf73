import { escaped, printableLines } from '../source/printable';

type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
};
/** With the control characters, these are what XML 1.0 cannot hold in any spelling. */
const NOT_CHARACTERS = /[\p{Surrogate}\ufffe\uffff]/gu;

function escapeXml(text: string): string {
  return printableLines(text)
    .replace(NOT_CHARACTERS, escaped)
    .replace(/[&<>"\n]/g, (character) => ENTITIES[character] ?? character);
}

/** An element as lines. Its content is text, or the lines of its children. */
export function element(name: string, attributes: Attributes, content: string | readonly string[] = []): string[] {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  );
  const tag = name + written.join('');
  if (typeof content === 'string') return [`<${tag}>${escapeXml(content)}</${name}>`];
  return content.length === 0 ? [`<${tag}/>`] : [`<${tag}>`, ...content.map((line) => `  ${line}`), `</${name}>`];
}

export function xmlDocument(root: readonly string[]): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root].map((line) => `${line}\n`).join('');
}
