import type { Span } from '../../source/span';

// tree-sitter-bash takes a backslash and a space for white space, and hangs the words after a redirection on the
// redirection. Launch commands go wrong in just those places, so their words are read here, as bash reads them.

export type Piece = Span & { readonly quoted: boolean } & (
    | { readonly kind: 'text'; readonly text: string }
    /** `$name`, `${name}` or, with `all`, `${name[@]}`. */
    | { readonly kind: 'variable'; readonly name: string; readonly all: boolean }
    /** Any other expansion, or a template's placeholder. */
    | { readonly kind: 'unknown' }
  );

export interface Word extends Span {
  readonly pieces: readonly Piece[];
}

/** The words of a command, up to the end of its logical line or to an operator. */
export interface Line {
  readonly words: readonly Word[];
  /** After the last word or redirection. */
  readonly end: number;
  /** Nothing but a line end stops it, so the author may have meant it to go on. */
  readonly mayContinue: boolean;
}

const BLANK = /(?:[ \t]|\\\r?\n)+/y;
const BLANK_IN_ARRAY = /(?:\s|\\\r?\n|#.*)+/y;
const FAILED_CONTINUATION = /\\(?:[ \t]+(?:#.*)?|#.*)$/my;
const REDIRECTION = /(?:\d*|&)(?:<<<|<<-?|>>|[<>][&|]?)[ \t]*/y;
const PLACEHOLDER = /\{\{.*?\}\}|\{%.*?%\}|<%.*?%>|<[\p{L}_][\p{L}\d_ ./-]*(?<! )>/uy;
const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)(\[[@*]\])?\})/y;
const SPECIAL_PARAMETER = /\$[\d@*#?$!-]|\$'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\[^])*`/y;
const PLAIN = /[^\s;&|<>()\\'"$`{]+|[^ \t\r\n;&|<>()]/y;
const PLAIN_IN_QUOTES = /[^\\"$`{]+|[^]/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function skip(pattern: RegExp, text: string, offset: number): number {
  return offset + (matchAt(pattern, text, offset)?.[0].length ?? 0);
}

export function readLine(text: string, start: number, limit: number): Line {
  const words: Word[] = [];
  let end = start;
  let hasHereDocument = false;
  for (;;) {
    const at = skip(BLANK, text, end);
    if (at >= limit) return { words, end, mayContinue: false };
    if (/[\r\n#]/.test(text.charAt(at)) || matchAt(FAILED_CONTINUATION, text, at)) {
      return { words, end, mayContinue: !hasHereDocument };
    }
    const redirection = expansionAt(text, at, false) ? undefined : matchAt(REDIRECTION, text, at)?.[0];
    const word = readWord(text, at + (redirection?.length ?? 0), limit);
    if (word.end === word.start) return { words, end, mayContinue: false };
    if (redirection === undefined) words.push(word);
    hasHereDocument ||= redirection?.includes('<<') === true;
    end = word.end;
  }
}

/** The elements of an array, from just after its opening parenthesis. */
export function readElements(text: string, start: number, limit: number): Word[] {
  const words: Word[] = [];
  for (let at = start; ;) {
    const word = readWord(text, skip(BLANK_IN_ARRAY, text, at), limit);
    if (word.end === word.start) return words;
    words.push(word);
    at = word.end;
  }
}

export function readWord(text: string, start: number, limit: number): Word {
  const pieces: Piece[] = [];
  let at = start;
  let end = start;
  let quoted = false;
  const addText = (from: number, to: number, isQuoted: boolean): void => {
    pieces.push({ kind: 'text', start: from, end: to, text: text.slice(from, to), quoted: isQuoted });
  };
  while (at < limit) {
    const char = text.charAt(at);
    const expansion = expansionAt(text, at, quoted);
    if (expansion) {
      pieces.push(expansion);
      at = expansion.end;
    } else if (char === '\\' && /^\r?\n/.test(text.slice(at + 1, at + 3))) {
      at = text.indexOf('\n', at) + 1;
      continue;
    } else if (char === '\\' && (!quoted || /[$`"\\]/.test(text.charAt(at + 1)))) {
      if (!quoted && matchAt(FAILED_CONTINUATION, text, at)) break;
      addText(at + 1, at + 2, true);
      at += 2;
    } else if (char === '"') {
      quoted = !quoted;
      at += 1;
      if (quoted && text.charAt(at) === '"') addText(at, at, true);
    } else if (char === "'" && !quoted) {
      const close = text.indexOf("'", at + 1);
      addText(at + 1, close < 0 ? limit : close, true);
      at = close < 0 ? limit : close + 1;
    } else {
      const next = skip(quoted ? PLAIN_IN_QUOTES : PLAIN, text, at);
      if (next === at) break;
      addText(at, Math.min(next, limit), quoted);
      at = next;
    }
    end = at;
  }
  if (quoted) pieces.push({ kind: 'unknown', start: end, end, quoted: false });
  return { start, end: Math.max(start, Math.min(end, limit)), pieces };
}

function expansionAt(text: string, start: number, quoted: boolean): Piece | undefined {
  if (!/[$`{<>]/.test(text.charAt(start))) return undefined;
  const variable = matchAt(VARIABLE, text, start);
  if (variable) {
    const name = variable[1] ?? variable[2] ?? '';
    return { kind: 'variable', name, all: variable[3] !== undefined, quoted, start, end: start + variable[0].length };
  }
  const opening = text.slice(start, start + 2);
  const isBracketed = opening === '$(' || opening === '${' || (!quoted && (opening === '<(' || opening === '>('));
  const isLiteral = quoted && opening === "$'";
  const end = isBracketed
    ? afterBrackets(text, start + 1)
    : Math.max(skip(PLACEHOLDER, text, start), isLiteral ? start : skip(SPECIAL_PARAMETER, text, start));
  return end > start ? { kind: 'unknown', start, end, quoted } : undefined;
}

function afterBrackets(text: string, open: number): number {
  const tokens = text.charAt(open) === '(' ? /\\.|'[^'\n]*'|[()]/g : /\\.|[{}]/g;
  tokens.lastIndex = open;
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0] === '(' || token[0] === '{') depth++;
    else if ((token[0] === ')' || token[0] === '}') && --depth === 0) return tokens.lastIndex;
  }
  return text.length;
}
