import type { Span } from '../../source/span';
import type { Expression, Interpolation, Literal, LiteralType, TextPart } from '../tree';
import { childAt, childrenOfType, type Concrete } from './concrete';
import type { Conversion } from './conversion';
import { convertExpression } from './expressions';

const ESCAPE = /\\(?:u+([0-9a-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([btnfr"'\\]))/g;
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };

export function literal({ start, end }: Span, type: LiteralType, value: Literal['value']): Literal {
  return { kind: 'literal', start, end, id: 0, parent: undefined, outer: undefined, type, value };
}

export function stringLiteral(conversion: Conversion, node: Concrete): Literal {
  const text = conversion.textOf(node);
  return literal(node, 'String', text.startsWith('"""') ? text.slice(3, -3) : unescape(text.slice(1, -1)));
}

export function characterLiteral(conversion: Conversion, node: Concrete): Literal {
  return literal(node, 'Char', unescape(conversion.textOf(node).slice(1, -1)));
}

export function numberLiteral(conversion: Conversion, node: Concrete): Literal {
  const written = conversion.textOf(node);
  if (/^\d+$/.test(written)) return literal(node, 'Int', Number(written));
  const text = written.replaceAll('_', '').toLowerCase();
  if (node.type === 'floating_point_literal') {
    return literal(node, text.endsWith('f') ? 'Float' : 'Double', Number.parseFloat(text));
  }
  const magnitude = Number(text.replace(/^-|l$/g, ''));
  return literal(node, text.endsWith('l') ? 'Long' : 'Int', text.startsWith('-') ? -magnitude : magnitude);
}

export function convertInterpolation(conversion: Conversion, node: Concrete): Interpolation {
  const quoted = childAt(node, -1);
  const prefix = conversion.text.slice(node.start, quoted.start);
  const quoteLength = conversion.text.startsWith('"""', quoted.start) ? 3 : 1;
  const parts: (TextPart | Expression)[] = [];
  let start = quoted.start + quoteLength;
  const addTextUpTo = (end: number): void => {
    if (end <= start) return;
    const text = conversion.text.slice(start, end).replace(/\$([$"])/g, '$1');
    parts.push({ kind: 'text', start, end, value: prefix === 'raw' ? text : unescape(text) });
  };
  for (const splice of childrenOfType(quoted, 'interpolation')) {
    addTextUpTo(splice.start);
    parts.push(convertExpression(conversion, childAt(splice, 0)));
    start = splice.end;
  }
  addTextUpTo(quoted.end - quoteLength);
  return {
    kind: 'interpolation',
    start: node.start,
    end: node.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    prefix,
    parts,
  };
}

function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, hex: string | undefined, octal: string | undefined, letter: string) => {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    return CONTROL_CHARACTERS[letter] ?? letter;
  });
}
