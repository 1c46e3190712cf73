import type { Job } from '../../model/facts';
import { jobsOver } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isCarriedOn, unseenReadsOf } from '../../model/persistence';
import { bodyOf, regionsBetween } from '../../model/regions';
import type { Data } from '../../model/values';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { extentOf, insertAt } from '../edits/layout';
import { freshName } from '../edits/names';
import { insertAfter, isLastInBlock } from '../edits/statements';
import { statementAmong } from './bindings';

/** It has finished reading by the end of the statement that starts it. */
function endsInPlace(data: Data, job: Job): boolean {
  const isLater = regionsBetween(data, job).some(
    (region) => region.kind === 'closure' && (region.runs === 'unknown' || region.runs === 'batch'),
  );
  return (
    bodyOf(job) === bodyOf(data) && !isLater && job.action.returns !== 'iterator' && !job.action.name.endsWith('Async')
  );
}

/** The statement of a block after which no job can read a node. */
export function lastReaderAmong(statements: readonly Node[], data: Data): Node | undefined {
  const jobs = jobsOver(data);
  const last = jobs.at(-1);
  const escapes = unseenReadsOf(data).length > 0 || isCarriedOn(data);
  if (!last || escapes || !jobs.every((job) => endsInPlace(data, job))) return undefined;
  return statementAmong(statements, last.call.node);
}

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
