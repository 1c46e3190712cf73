import type { Code, GraphNode } from '../graph';
import { shortened } from '../words';

/** No font is at hand when the picture is made, so widths are generous estimates, in ems. */
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Extended_Pictographic}]/u;
const MONOSPACE = 0.605;

export const FONT = { code: 12, title: 12.5, small: 11, heading: 15 } as const;
export const CARD = { padding: 10, row: 17, icon: 16, margin: 6 } as const;
const LONGEST_CODE = 32;
const LONGEST_TITLE = 28;

function proportional(character: string): number {
  if (/[ijlI.,:;'!|() tfr-]/.test(character)) return 0.38;
  return /[mwMW@]/.test(character) ? 0.94 : /[A-Z]/.test(character) ? 0.72 : 0.61;
}

export function textWidth(text: string, size: number, face: 'plain' | 'bold' | 'code' = 'plain'): number {
  const ems = [...text].reduce(
    (sum, each) => sum + (WIDE.test(each) ? 1.1 : face === 'code' ? MONOSPACE : proportional(each)),
    0,
  );
  return ems * size * (face === 'bold' ? 1.12 : 1);
}

/** What a node's card shows, and its size. */
export interface Face {
  readonly title: string | undefined;
  readonly code: Code;
  readonly line: string;
  readonly width: number;
  readonly height: number;
}

export function faceOf({ title: fullTitle, code: full, badges, location }: GraphNode): Face {
  const title = fullTitle && shortened(fullTitle, LONGEST_TITLE);
  const method = shortened(full.method, LONGEST_CODE);
  const before = shortened(full.before, LONGEST_CODE);
  const code = {
    before,
    method,
    after: shortened(full.after, Math.max(2, LONGEST_CODE - before.length - method.length)),
  };
  const line = `${location.fileRange ? `[${location.cell}] ` : ''}:${location.range.start.line}`;
  const beside = textWidth(line, FONT.small) + CARD.padding;
  const rows = [
    ...(title ? [textWidth(title, FONT.title, 'bold') + beside] : []),
    textWidth(before + method + code.after, FONT.code, 'code') + (title ? 0 : beside),
    ...badges.map(
      ({ kind, text }) =>
        textWidth(text, FONT.small, kind === 'note' ? 'plain' : 'bold') + (kind === 'note' ? 0 : CARD.icon),
    ),
  ];
  return {
    title,
    code,
    line,
    width: Math.ceil(Math.max(...rows)) + 2 * CARD.padding,
    height: rows.length * CARD.row + 2 * CARD.margin,
  };
}
