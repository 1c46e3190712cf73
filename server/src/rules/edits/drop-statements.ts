import type { Model } from '../../model/model';
import type { Span } from '../../source/span';
import type { Node, Try } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { commentsIn, lineEndAt, lineStartAt, replace, startsItsLine } from './layout';
import { removeStatement, siblingsOf } from './statements';
import type { InnerChanges } from './surround';

/** Leaves the body of a `try` whose only other part was its `finally`. */
function unwrap(model: Model, node: Try): InnerChanges | undefined {
  const { body } = node;
  const statements = body.kind === 'block' ? body.statements : [body];
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return undefined;
  const isBraced = body.kind === 'block' || model.file.text[extentOf(body).start] === '{';
  const keepsBraces = statements.length > 1 && !(siblingsOf(node) && startsItsLine(model, node.start));
  const bounds = (statement: Node): Span => (statement === body && isBraced ? statement : extentOf(statement));
  const { start } = keepsBraces ? extentOf(body) : bounds(first);
  const { end } = keepsBraces ? extentOf(body) : bounds(last);
  const remark = commentsIn(model, { start: end, end: lineEndAt(model, end) })[0];
  const tail = { start: remark && remark.end < node.end ? remark.end : end, end: node.end };
  const isOnOwnLines = startsItsLine(model, node.start) && lineEndAt(model, node.start) < start;
  const nextLine = model.file.text.indexOf('\n', node.start) + 1;
  const head = isOnOwnLines
    ? { start: lineStartAt(model, node.start), end: nextLine }
    : { start: node.start, end: start };
  const unwrapped = isOnOwnLines ? [{ start: nextLine, end }] : [];
  return { edits: [replace(head, ''), replace(tail, '')], unwrapped };
}

function dropFinalizer(model: Model, node: Try, finalizer: Node): InnerChanges | undefined {
  if (node.cases.length === 0) return unwrap(model, node);
  const before = model.textOf({ start: node.start, end: extentOf(finalizer).start });
  const keyword = /\s*finally\s*$/.exec(before);
  return keyword ? { edits: [replace({ start: node.start + keyword.index, end: node.end }, '')] } : undefined;
}

/** What holds nothing but this node, and has no purpose without it: a block, a null test, a `try` around it. */
function shellOf(node: Node, dropped: ReadonlySet<Node>): Node | undefined {
  const { parent } = node;
  if (parent?.kind === 'block')
    return parent.statements.every((statement) => dropped.has(statement)) ? parent : undefined;
  if (parent?.kind === 'if') return parent.whenTrue === node && !parent.whenFalse ? parent : undefined;
  return parent?.kind === 'try' && parent.body === node && !parent.finalizer ? parent : undefined;
}

/** Takes statements out, with any `if` or `finally` that is left empty. Nothing if a comment would go too. */
export function dropStatements(model: Model, nodes: readonly Node[]): InnerChanges | undefined {
  const dropped = new Set(nodes);
  for (const node of dropped) {
    const shell = shellOf(node, dropped);
    if (shell) dropped.add(shell);
  }
  const changes = [...dropped]
    .filter(({ parent }) => !parent || !dropped.has(parent))
    .map((node): InnerChanges | undefined => {
      if (node.parent?.kind === 'try' && node.parent.finalizer === node) return dropFinalizer(model, node.parent, node);
      const edit = removeStatement(model, node);
      return edit && { edits: [edit] };
    });
  if (!changes.every((change) => change !== undefined)) return undefined;
  const edits = changes.flatMap((change) => change.edits).sort((a, b) => a.start - b.start);
  const isClean = edits.every(
    (edit, index) => commentsIn(model, edit).length === 0 && edit.start >= (edits[index - 1]?.end ?? 0),
  );
  return isClean ? { edits, unwrapped: changes.flatMap((change) => change.unwrapped ?? []) } : undefined;
}
