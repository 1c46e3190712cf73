/** Control characters, line separators, and the marks that reorder the text around them. */
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g;
const UNPRINTABLE_IN_LINES = new RegExp(UNPRINTABLE.source.replace('^', '^\\n'), 'g');

/** The character as Scala and JSON would escape it. */
export function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Users' text as one line that cannot move the cursor, change colours or hide what follows. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\n' ? '\\n' : escaped(character)));
}

/** As `printable`, for text of several lines. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE_IN_LINES, escaped);
}

/** `JSON.stringify` leaves some characters raw that a terminal would obey. */
export function printableJson(value: unknown): string {
  return `${printableLines(JSON.stringify(value, undefined, 2))}\n`;
}
