import type { Call } from '../../model/facts';
import { ingredientsOf } from '../../model/flow';
import type { Model } from '../../model/model';
import { isInside } from '../../model/regions';
import type { Closure, Loop } from '../../model/regions';
import type { Value } from '../../model/values';
import type { Expression } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { operandText, writtenCall } from '../edits/calls';
import { commentsIn, indentAt, replace } from '../edits/layout';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';

const TITLE = 'Use isin (check that the values have the type of the column)';

interface Equality {
  readonly subject: Expression;
  readonly valueNode: Expression;
  readonly value: Value;
}

function equalityAt(model: Model, node: Expression | undefined): Equality | undefined {
  const call = node && model.callAt(node);
  const subject = call && writtenCall(call)?.receiver;
  const [argument] = call?.args ?? [];
  if (call?.api?.receiver !== 'column' || !/^(?:===|equalTo)$/.test(call.api.name) || !subject || !argument)
    return undefined;
  const wrapped =
    argument.value.call?.api?.name === 'lit' && argument.value.node === argument.node
      ? argument.value.call.args[0]
      : undefined;
  return { subject, valueNode: (wrapped ?? argument).node, value: (wrapped ?? argument).value };
}

export function isinForChain(model: Model, or: Call): Fix | undefined {
  const terms: Expression[] = [];
  const pending = [or.node];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const call = model.callAt(node);
    const sides =
      call?.api?.name === '||' || call?.api?.name === 'or' ? [call.args[0]?.node, writtenCall(call)?.receiver] : [];
    if (sides[0] && sides[1]) pending.push(sides[0], sides[1]);
    else terms.push(node);
  }
  const equalities = terms.flatMap((term) => equalityAt(model, term) ?? []);
  const subject = equalities[0]?.subject;
  if (!subject || equalities.length < terms.length || commentsIn(model, or.node).length > 0) return undefined;
  if (equalities.some((each) => model.textOf(each.subject) !== model.textOf(subject))) return undefined;
  const values = equalities.map(({ valueNode }, index) => {
    const previous = equalities[index - 1]?.valueNode;
    const isOnNewLine =
      previous !== undefined && model.textOf({ start: previous.end, end: valueNode.start }).includes('\n');
    return `${isOnNewLine ? `,\n${indentAt(model, valueNode.start)}` : previous ? ', ' : ''}${model.textOf(valueNode)}`;
  });
  return unsafeFix(TITLE, replace(or.node, `${operandText(model, subject)}.isin(${values.join('')})`));
}

/** The term and the closure that makes it, for `xs.map(term).reduce(_ || _)` and `xs.foldLeft(lit(false))(_ || term)`. */
function termOf(model: Model, fold: Call, or: Call): { source: Call; closure: Closure; term: Expression } | undefined {
  const [step] = fold.closures;
  const [accumulator, element] = step?.parameters ?? [];
  if (!step || step.node.kind !== 'function' || step.node.body !== or.node || or.receiver !== accumulator)
    return undefined;
  const seed = fold.args.length > 1 ? fold.args[0]?.value.call : undefined;
  const startsFalse = seed?.api?.name === 'lit' && seed.args[0]?.value.constant === false;
  if (!/^reduce(?:Left)?$/.test(fold.name.text) && !(fold.name.text === 'foldLeft' && startsFalse)) return undefined;
  const [other] = or.args;
  if (other?.value !== element) return other && { source: fold, closure: step, term: other.node };
  const receiver = writtenCall(fold)?.receiver;
  const map = receiver && model.callAt(receiver);
  const closure = map?.name.text === 'map' ? map.closures[0] : undefined;
  return map && closure?.node.kind === 'function' ? { source: map, closure, term: closure.node.body } : undefined;
}

export function isinForFold(model: Model, { call: fold }: Loop, or: Call): Fix | undefined {
  const found = fold && termOf(model, fold, or);
  const equality = equalityAt(model, found?.term);
  const collection = found && writtenCall(found.source)?.receiver;
  if (!fold || !found || !equality || !collection || commentsIn(model, fold.node).length > 0) return undefined;
  const { source, closure } = found;
  const element = closure.parameters.at(-1);
  const subject = model.valueOf(equality.subject);
  const isOurs = (value: Value): boolean => isInside(value, closure) && value.origin === 'element';
  if (!subject || [...ingredientsOf(subject)].some(isOurs)) return undefined;
  const name = element?.variables[0]?.name;
  const isMapped = equality.value !== element;
  if (isMapped && (!name || name.text.startsWith('_$'))) return undefined;
  const asSeq = /^(?:Seq|List|Vector|IndexedSeq|Range)$/.test(source.receiver?.type?.name ?? '') ? '' : '.toSeq';
  const mapping =
    isMapped && name ? `.map(${model.textOf(name)} => ${model.textOf(extentOf(equality.valueNode))})` : '';
  const values = `${operandText(model, collection)}${asSeq}${mapping}`;
  return unsafeFix(TITLE, replace(fold.node, `${operandText(model, equality.subject)}.isin(${values}: _*)`));
}
