import { printable } from '../../source/printable';

const MAX_WIDTH = 140;
const KEPT_BEFORE = 40;
const TAB = '    ';
const CUT = '…';

/** A line of code as a terminal shows it. */
export interface Excerpt {
  readonly text: string;
  /** In terminal cells. */
  readonly markStart: number;
  readonly markWidth: number;
}

let segmenter: Intl.Segmenter | undefined;

/** Lays out a line with the units from `start` to `end` marked. A long line is clipped around the mark. */
export function excerpt(line: string, start: number, end: number): Excerpt {
  // Generated lines run to megabytes, so only what could be shown is measured.
  const reach = 4 * MAX_WIDTH;
  const wholeBefore = shown(line.slice(Math.max(0, start - reach), start));
  const wholeMarked = shown(line.slice(start, Math.min(end, start + reach)));
  const wholeAfter = shown(line.slice(end, end + reach));

  const roomBefore = Math.max(KEPT_BEFORE, MAX_WIDTH - stringWidth(wholeMarked + wholeAfter));
  const before = clip(wholeBefore, roomBefore, 'start');
  const markStart = stringWidth(before);
  const marked = clip(wholeMarked, MAX_WIDTH - markStart, 'end');
  const markWidth = stringWidth(marked);
  const after = marked === wholeMarked ? clip(wholeAfter, MAX_WIDTH - markStart - markWidth, 'end') : '';
  return { text: (before + marked + after).trimEnd(), markStart, markWidth: Math.max(1, markWidth) };
}

function stringWidth(text: string): number {
  if (/^[ -~…]*$/.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it takes as long to load as a file takes to check
  return (require('string-width') as typeof import('string-width')).default(text);
}

function shown(text: string): string {
  return printable(text.replaceAll('\t', TAB));
}

function clip(text: string, width: number, side: 'start' | 'end'): string {
  if (stringWidth(text) <= width) return text;
  const characters = Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
  if (side === 'start') characters.reverse();
  let room = width - CUT.length;
  const kept = characters.filter((character) => (room -= stringWidth(character)) >= 0);
  return side === 'start' ? CUT + kept.reverse().join('') : kept.join('') + CUT;
}
