import { connectionBehind } from '../../model/connections';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf, isInside, loopsOf } from '../../model/regions';
import type { Loop } from '../../model/regions';
import { callsIn } from '../../model/set-up';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { writtenCall } from '../edits/calls';
import { commentsIn, indentAt, insertAt, lineEndAt, replace } from '../edits/layout';
import { freshName } from '../edits/names';
import { takesNeighbours } from '../edits/surround';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';

const BATCH_SIZE = 1000;

function linesAfter(model: Model, { start, end }: Node, ...lines: string[]): Edit {
  const lineEnd = lineEndAt(model, end);
  const hasRemark =
    commentsIn(model, { start: end, end: lineEnd }).at(-1)?.end === lineEnd &&
    /^[\s;]*\//.test(model.textOf({ start: end, end: lineEnd }));
  return insertAt(hasRemark ? lineEnd : end, lines.map((line) => `\n${indentAt(model, start)}${line}`).join(''));
}

/** Queues each write, and sends the queue when it is full and after the loop. The statement must outlive the loop. */
export function batchWrites(model: Model, call: Call, loop: Loop): Fix | undefined {
  const node = writtenCall(call);
  const statement = call.receiver;
  const variable = statement?.variables[0];
  if (!node || !statement || !variable || node.receiver.kind !== 'name' || call.args.length > 1) return undefined;
  if (isInside(statement, loop) || isInside(variable, loop) || bodyOf(call).hasSyntaxError) return undefined;
  if (model.valueOf(loop.node)?.type?.name !== 'Unit' || loopsOf(call)[0] !== loop) return undefined;
  if (!takesNeighbours(model, node) || !takesNeighbours(model, loop.node)) return undefined;
  // Another statement may read what this one wrote, and a commit would come before the batch.
  const connection = connectionBehind(statement);
  const dependsOnOrder = (other: Call): boolean =>
    other !== call &&
    [other.receiver, ...other.args.map(({ value }) => value)].some(
      (value) =>
        value &&
        connectionBehind(value) === connection &&
        (value !== statement || /^(?:execute|close)/.test(other.name.text)),
    );
  if (callsIn(loop).some(dependsOnOrder)) return undefined;
  const name = model.textOf(node.receiver);
  const count = freshName(model, 'queued');
  return unsafeFix(
    'Write in batches (check that an error can fail a whole batch)',
    insertAt(loop.node.start, `var ${count} = 0\n${indentAt(model, loop.node.start)}`),
    replace(node.name, 'addBatch'),
    linesAfter(model, node, `${count} += 1`, `if (${count} % ${BATCH_SIZE} == 0) ${name}.executeBatch()`),
    linesAfter(model, loop.node, `${name}.executeBatch()`),
  );
}
