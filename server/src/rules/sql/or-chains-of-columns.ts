import { isFixedList } from '../../model/bounds';
import type { Call } from '../../model/facts';
import { ingredientsOf, possibleValues, reachable } from '../../model/flow';
import type { Model } from '../../model/model';
import { isInside, loopsOf } from '../../model/regions';
import type { Loop } from '../../model/regions';
import { mostRoundsOf } from '../../model/rounds';
import { mappedElementOf } from '../../model/spelling';
import type { Value } from '../../model/values';
import type { Span } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { chainStartOf } from '../edits/calls';
import { isinForChain, isinForFold } from './isin-fix';
import { comesFromElement } from './or-chain';
import type { OrChain } from './or-chain';

function operandsOf(or: Call): Value[] {
  return [or.receiver, or.args[0]?.value].filter((operand) => operand !== undefined);
}

function startOf(expression: Node): Span {
  const first = chainStartOf(expression);
  return first.kind === 'call' ? first.name : first;
}

function writtenChains(model: Model, ors: readonly Call[]): OrChain[] {
  const sizes = new Map<Value, number>();
  const inner = new Set<Value>();
  for (const or of ors) {
    sizes.set(
      or.result,
      operandsOf(or).reduce((sum, operand) => sum + (sizes.get(operand) ?? 1), 0),
    );
    for (const operand of operandsOf(or)) inner.add(operand);
  }
  return ors
    .filter((or) => !inner.has(or.result))
    .map((or) => ({
      form: 'column',
      at: startOf(or.node),
      terms: sizes.get(or.result) ?? 2,
      isWrittenOut: true,
      fix: () => isinForChain(model, or),
    }));
}

/** `col(name).isNull`: the elements are columns or name them, and a Dataset has only so many. */
function elementsNameColumns(term: Value, isOurs: (element: Value) => boolean): boolean {
  const isSource = ({ origin, kind }: Value): boolean =>
    origin === 'element' || origin === 'carried' || kind !== 'column';
  return [...ingredientsOf(term, isSource)].some((value) => {
    const { call, node } = value;
    if (value.origin === 'element') return value !== term && value.kind === 'column' && isOurs(value);
    const picksColumn =
      call?.api?.receiver === 'dataset' || (call?.api !== undefined && /^(?:col|column)$/.test(call.api.name));
    const names = picksColumn
      ? call.args.map((argument) => argument.value)
      : node.kind === 'interpolation'
        ? value.inputs
        : [];
    return value.kind === 'column' && names.some((name) => comesFromElement(name, isOurs));
  });
}

function generatedChain(model: Model, loop: Loop, carried: Value, ors: ReadonlySet<Call>): OrChain[] {
  const joins = (value: Value): readonly Value[] => {
    if (value === carried || !isInside(value, loop)) return [];
    return value.call && ors.has(value.call) ? operandsOf(value.call) : value.origin === 'merge' ? value.inputs : [];
  };
  const chain = [...reachable(carried.next ? [carried.next] : [], joins)];
  const or = chain.find(({ call }) => call && ors.has(call))?.call;
  if (!or || !chain.includes(carried) || isFixedList(loop.over)) return [];
  const mapped = mappedElementOf(loop.over);
  const terms = chain.filter((value) => value !== carried && joins(value).length === 0);
  const isPerColumn =
    terms.some((term) => elementsNameColumns(term, (element) => isInside(element, loop))) ||
    (mapped !== undefined &&
      elementsNameColumns(
        mapped,
        (element) =>
          element.region === mapped.region ||
          loopsOf(mapped).some((each) => each.over === element.inputs[0] && !isInside({ region: loop }, each)),
      ));
  if (isPerColumn) return [];
  const variable = carried.variables[0];
  const loops = loopsOf(or).filter(
    (each) =>
      each === loop || (variable !== undefined && each.carried.some((other) => other.variables[0] === variable)),
  );
  const initial = possibleValues(carried).sort((a, b) => a.order - b.order)[0];
  const start = initial?.kind === 'column' && initial.call ? initial.node : or.node;
  const at = loop.form === 'fold' && loop.call ? loop.call.name : startOf(start);
  return [{ form: 'column', at, over: loop.over, terms: mostRoundsOf(loops), fix: () => isinForFold(model, loop, or) }];
}

export function orChainsOfColumns(model: Model): OrChain[] {
  const ors = model.calls('column', '||', 'or');
  const all = new Set(ors);
  const loops = ors.length === 0 ? [] : model.loops;
  return [
    ...loops.flatMap((loop) => loop.carried.flatMap((carried) => generatedChain(model, loop, carried, all))),
    ...writtenChains(model, ors),
  ];
}
