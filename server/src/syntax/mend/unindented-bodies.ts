// The grammar does not count the indentation inside braces. So it takes a body that starts on the next line for an
// indented block even where it is not indented, and runs that block on over the statements that follow.

import { indentAt, startsLine } from '../../source/lines';
import type { Span } from '../../source/span';
import type { Concrete } from '../convert/concrete';
import { gapBefore, overwrite, type Read, type Reading } from './respelling';

const HAS_BODY =
  /^(?:(?:function|va[lr])_definition|(?:assignment|if|while|do_while|for|try)_expression|finally_clause)$/;
const BODY_FIELD = /^(?:body|value|right|consequence|alternative)$/;

/** Joins each such body to the line above. */
export function withUnindentedBodiesJoined(reading: Reading, read: Read): Reading {
  const { spelling, root, comments, errors } = reading;
  // Recovery from an error makes up bodies of its own.
  const isSound = ({ start, end }: Span): boolean =>
    !errors.some((error) => error.start <= end && gapBefore(spelling, start).start <= error.end);
  const bodies = unindentedBodiesIn(root, spelling).filter(isSound);
  if (!bodies.some(({ type, children }) => type === 'indented_block' && children.length > 1)) return reading;
  // All are joined, since the grammar would go on to misread those that the first has swallowed.
  const code = overwrite(spelling, comments, ' ');
  const gaps = bodies.map((body) => gapBefore(code, startOf(body))).sort((a, b) => a.start - b.start);
  const second = read(overwrite(spelling, gaps, ' '));
  return second.errors.length <= errors.length ? { ...second, comments } : reading;
}

function startOf(body: Concrete): number {
  return (body.type === 'indented_block' ? (body.children[0] ?? body) : body).start;
}

/** Whether a body starts a line, and one that is no deeper than its owner's. */
export function isIndentedNoMoreThan(text: string, body: number, owner: number): boolean {
  return startsLine(text, body) && indentAt(text, owner).startsWith(indentAt(text, body));
}

function unindentedBodiesIn(root: Concrete, text: string): Concrete[] {
  const bodies: Concrete[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of node.children) {
      if (child.children.length > 0) pending.push(child);
      const isBody = child.type === 'indented_block' || (child.field !== undefined && BODY_FIELD.test(child.field));
      if (isBody && HAS_BODY.test(node.type) && isIndentedNoMoreThan(text, startOf(child), node.start))
        bodies.push(child);
    }
  }
  return bodies;
}
