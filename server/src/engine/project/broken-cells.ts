import { blank, type Cell } from '../../source/notebooks/cell';
import { lastStartingBy } from '../../source/positions';
import type { Span } from '../../source/span';
import type { ScalaParser } from '../../syntax/parser';
import type { SyntaxTree } from '../../syntax/tree';

/** A notebook compiles each cell alone. So when an error spills into other cells, the broken ones are left out. */
export function parseCells(parser: ScalaParser, text: string, cells: readonly Cell[]): SyntaxTree {
  const whole = parser.parse(text);
  const cellIndexAt = (offset: number): number => lastStartingBy(cells, offset, ({ start }) => start);
  const spills = ({ start, end }: Span): boolean => cellIndexAt(start) !== cellIndexAt(Math.max(start, end - 1));
  if (![...whole.errors, ...whole.comments, ...whole.root.statements].some(spills)) return whole;

  const errors: Span[] = [];
  const comments: Span[] = [];
  let kept = '';
  for (const cell of cells) {
    const code = text.slice(cell.start, cell.end);
    const alone = parser.parse(code);
    const unclosed = alone.comments.filter(
      ({ start, end }) => code.startsWith('/*', start) && !code.endsWith('*/', end),
    );
    if (alone.errors.length + unclosed.length === 0) continue;
    const placed = ({ start, end }: Span): Span => ({ start: cell.start + start, end: cell.start + end });
    for (const error of [...alone.errors, ...unclosed]) errors.push(placed(error));
    for (const comment of alone.comments) comments.push(placed(comment));
    kept += text.slice(kept.length, cell.start) + blank(code);
  }
  if (errors.length === 0) return whole;
  const rest = parser.parse(kept + text.slice(kept.length));
  const inOrder = (spans: Span[]): Span[] => spans.sort((a, b) => a.start - b.start);
  return { ...rest, errors: inOrder([...errors, ...rest.errors]), comments: inOrder([...comments, ...rest.comments]) };
}
