import type { Call } from '../../model/facts';
import { assignmentsOf } from '../../model/growth';
import type { Growth } from '../../model/growth';
import type { Model } from '../../model/model';
import type { Loop } from '../../model/regions';
import { mayBeOtherCollection } from '../../model/standard-names';
import type { Edit } from '../../source/span';
import type { Expression, Node } from '../../syntax/tree';
import { operandText, writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';

/** A fold, `for` or `foreach` whose whole round is one call on the value that it grows. */
export interface OneStepLoop {
  /** The collection, as a Seq. */
  readonly elements: string;
  /** The value before the first round. A `reduce` has none. */
  readonly initial: Expression | undefined;
  /** The elements, mapped to an expression that is written in terms of the loop's own names. */
  mapped(expression: string): string | undefined;
  /** Puts one expression in the loop's place. */
  replacedBy(expression: string): Edit;
}

interface Shape {
  readonly collection: Expression;
  readonly body: Node;
  /** How a function names one element, up to its arrow. */
  readonly head: string | undefined;
}

function shapeOf(model: Model, { node, call, form }: Loop): Shape | undefined {
  const headOf = (pattern: string): string => (/^\w+$/.test(pattern) ? pattern : `case ${pattern}`);
  if (node.kind === 'for') {
    const [only, ...others] = node.enumerators;
    if (!only?.pattern || others.length > 0 || node.yields) return undefined;
    return { collection: only.value, body: node.body, head: headOf(model.textOf(only.pattern)) };
  }
  const step = call?.closures[0]?.node;
  const collection = call && writtenCall(call)?.receiver;
  if (!collection || step?.kind !== 'function' || !/^(?:foreach|fold|foldLeft|reduce|reduceLeft)$/.test(call.name.text))
    return undefined;
  if (step.style !== 'cases' || step.body.kind !== 'match') {
    const name = step.parameters.at(-1)?.name;
    return { collection, body: step.body, head: !name || name.text.startsWith('_$') ? undefined : model.textOf(name) };
  }
  const [only, ...others] = step.body.cases;
  const pattern = form !== 'fold' ? only?.pattern : only?.pattern.kind === 'tuple' ? only.pattern.items[1] : undefined;
  return only && pattern && !only.guard && others.length === 0
    ? { collection, body: only.body, head: headOf(model.textOf(pattern)) }
    : undefined;
}

export function oneStepLoop(model: Model, growth: Growth, step: Call): OneStepLoop | undefined {
  const { round: loop, steps } = growth;
  const shape = loop.kind === 'loop' && steps.length === 1 ? shapeOf(model, loop) : undefined;
  if (loop.kind !== 'loop' || !shape || step.receiver !== growth.start || commentsIn(model, loop.node).length > 0)
    return undefined;
  const [assignment] = assignmentsOf(growth);
  const assigned = assignment?.node.kind === 'assign' ? assignment.node.value : assignment?.node;
  const isWholeRound = assignment ? shape.body === assignment.node && assigned === step.node : shape.body === step.node;
  if (!isWholeRound || loop.form === 'batch') return undefined;
  const type = loop.over?.type?.name ?? '';
  // On Scala 2.13, `scala.collection.Seq` will not do where a `Seq` is wanted.
  const isSeq =
    /^(?:List|Vector|Range)$/.test(type) || (/^(?:Indexed)?Seq$/.test(type) && !mayBeOtherCollection(model, type));
  const elements = `${operandText(model, shape.collection)}${isSeq ? '' : '.toSeq'}`;
  const { head } = shape;
  return {
    elements,
    initial: assignment
      ? writtenCall(step)?.receiver
      : loop.call?.args.length === 2
        ? loop.call.args[0]?.node
        : undefined,
    mapped: (expression) =>
      head &&
      (head.startsWith('case ')
        ? `${elements}.map { ${head} => ${expression} }`
        : `${elements}.map(${head} => ${expression})`),
    replacedBy: (expression) =>
      replace(loop.node, assignment ? `${model.textOf(assignment.target)} = ${expression}` : expression),
  };
}
