import type { Model } from '../../model/model';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { insertAt } from './layout';
import { freshName } from './names';
import { insertAfter, isLastInBlock } from './statements';

function isUnit(model: Model, statement: Node): boolean {
  return (
    statement.kind === 'val' ||
    model.valueOf(statement)?.type?.name === 'Unit' ||
    model.callAt(statement)?.name.text === 'println'
  );
}

/** A method declared to return nothing, or a loop, drops the last value of its block. */
function dropsValue(block: Node | undefined): boolean {
  const owner = block?.parent;
  if (owner?.kind === 'def') return owner.returnType?.name === 'Unit';
  return owner?.kind === 'while' || (owner?.kind === 'for' && !owner.yields);
}

/** Adds a statement below another, and keeps the value and type of their block. */
export function runAfter(model: Model, statement: Node, added: string): Edit[] | undefined {
  if (statement.kind === 'return' || statement.kind === 'throw') return undefined;
  const below = (...lines: string[]): Edit[] | undefined => {
    const edit = insertAfter(model, statement, ...lines);
    return edit && [edit];
  };
  if (!isLastInBlock(statement) || dropsValue(statement.parent)) return below(added);
  if (isUnit(model, statement) || model.valueOf(statement)?.uses.some(({ kind }) => kind === 'discarded'))
    return below(added, '()');
  const result = freshName(model, 'result', 'outcome');
  const edits = below(added, result);
  return edits && [insertAt(extentOf(statement).start, `val ${result} = `), ...edits];
}
