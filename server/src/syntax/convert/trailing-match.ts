import { altered, type Concrete } from './concrete';

const ENDS_WITH_EXPRESSION = /^(?:assignment|for|return|throw)_expression$/;

/** The grammar reads `a = b match {…}` as `(a = b) match {…}`. This gives the `match` back to the last expression. */
export function withMatchInside(node: Concrete): Concrete {
  if (node.type !== 'match_expression') return node;
  const [subject, ...cases] = node.children;
  const whole = subject && withMatchInside(subject);
  const last = whole?.children.at(-1);
  if (!whole || !last || !ENDS_WITH_EXPRESSION.test(whole.type) || last.type === 'indented_block') return node;
  const match = altered(node, { field: last.field, start: last.start, children: [last, ...cases] });
  return altered(whole, { field: node.field, end: node.end, children: [...whole.children.slice(0, -1), match] });
}
