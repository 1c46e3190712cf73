import { flatMapped } from '../../source/lists';
import type { Node } from '../../syntax/tree';
import { argumentOf } from '../facts';
import type { Call, Callee } from '../facts';
import type { NodeSummary, ValueSummary } from '../summary';
import { isData } from '../values';
import type { Data, Value } from '../values';
import type { Evaluation } from './evaluation';
import { addJob, addMark } from './lineage-steps';
import { derive, makeTuple, makeValue, merge, withType } from './make-value';
import type { Draft } from './make-value';

type Summary = NonNullable<Callee['summary']>;

export function valueFromSummary(run: Evaluation, node: Node, summary: ValueSummary, call?: Call): Draft {
  const { type, constant, size, field, link } = summary;
  const value = makeValue(run, node, call ? 'call' : 'external', type);
  value.call = call;
  value.constant = constant;
  value.size = size;
  value.field = field;
  value.path = link;
  return value;
}

function replayNode(
  run: Evaluation,
  call: Call,
  summary: NodeSummary,
  earlier: readonly Value[],
  given: Value | undefined,
): Value {
  if (given?.kind === summary.type.name) return given;
  const parents = summary.parents.map((index) => earlier[index]).filter(isData);
  if (summary.isMerge) return merge(run, call.node, parents, summary.type);
  const data = makeValue(run, call.node, 'call', summary.type);
  data.call = call;
  data.step = summary.step;
  data.source = summary.source;
  data.isStreaming = summary.isStreaming ?? false;
  data.isHidden = true;
  derive(data, parents);
  return data;
}

function replayEvents(run: Evaluation, call: Call, lineage: readonly NodeSummary[], nodes: readonly Value[]): void {
  const events = flatMapped(lineage, (node, index) => node.events.map((event) => ({ event, data: nodes[index] })));
  for (const { event, data } of events.sort((a, b) => a.event.order - b.event.order)) {
    if (!isData(data)) continue;
    if (event.kind === 'job') addJob(run, data, event.action, call, true);
    else if (event.kind === 'escape') run.use(data, { kind: 'stored', node: call.node });
    else addMark(run, data, event.kind, call, true, event.level);
  }
}

/** Repeats, on the caller's values, what a function does with its parameters, and gives its result. */
export function replay(run: Evaluation, call: Call, { parameters, lineage, returns }: Summary): Value {
  const given = parameters.map((name, index) => argumentOf(call, index, name)?.value);
  const nodes: Value[] = [];
  for (const node of lineage)
    nodes.push(replayNode(run, call, node, nodes, node.parameter === undefined ? undefined : given[node.parameter]));
  if (lineage.some(({ events }) => events.length > 0)) replayEvents(run, call, lineage, nodes);
  // Data that arrives as anything else, such as an `Any` or one of many, is lost to sight.
  const isFollowed = (data: Data): boolean => nodes.includes(data);
  for (const { value, node } of call.args) {
    const data = isData(value) ? value : value.data;
    if (data && !isFollowed(data)) run.use(data, { kind: 'stored', node });
  }
  const resultOf = (summary: ValueSummary): Value => {
    const known =
      summary.node !== undefined
        ? nodes[summary.node]
        : summary.parameter !== undefined
          ? given[summary.parameter]
          : undefined;
    if (known && known.kind !== 'function') return withType(run, known, summary.type);
    return summary.parts
      ? makeTuple(run, call.node, summary.parts.map(resultOf))
      : valueFromSummary(run, call.node, summary, call);
  };
  return resultOf(returns);
}
