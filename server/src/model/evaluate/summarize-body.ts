import { aggregationsOf } from '../aggregations';
import { linkOf } from '../effects';
import { isEscape } from '../flow';
import { readsNoRecords } from '../job-reads';
import { ancestorsOf, descendantsOf } from '../lineage';
import { bodyOf, isInside, regionsOf } from '../regions';
import type { Body } from '../regions';
import type { FunctionSummary, NodeEvent, NodeSummary, ValueSummary } from '../summary';
import { typeOf } from '../types';
import { isData } from '../values';
import type { Data, Use, Value } from '../values';

/** Helpers that call helpers would otherwise multiply their lineage at every level. */
const MOST_NODES = 40;
const LONGEST_CONSTANT = 100_000;

export function summarizeValue(
  value: Value | undefined,
  body?: Body,
  nodes: readonly Data[] = [],
  depth = 0,
): ValueSummary {
  if (!value) return {};
  const { type, constant, size, kind } = value;
  // A singleton's getter gives its field, whether or not it has just filled it.
  const choices = kind === 'instance' && value.origin === 'merge' ? value.inputs : [];
  const isSingleton = choices.every((choice) => choice.variables.some((variable) => variable.form === 'field'));
  const field = value.field ?? (isSingleton ? choices.find((choice) => choice.field)?.field : undefined);
  const [node, parameter] = [nodes.findIndex((each) => each === value), body?.parameters.indexOf(value) ?? -1];
  const isUnresolved = kind === 'unknown' || kind === 'static';
  const parts = kind === 'tuple' && value.origin === 'literal' && depth < 2 ? value.parts : undefined;
  return {
    type: type?.name === 'Nothing' ? undefined : type,
    constant:
      constant === null || (typeof constant === 'string' && constant.length > LONGEST_CONSTANT) ? undefined : constant,
    size,
    field,
    node: node < 0 ? undefined : node,
    parameter: parameter < 0 ? undefined : parameter,
    parts: parts?.map((part) => summarizeValue(part, body, nodes, depth + 1)),
    link: isUnresolved ? (value.path ?? (value.call && linkOf(value.call))) : undefined,
  };
}

function returnedValues(result: Value | undefined): Value[] {
  if (!result) return [];
  const items = result.kind === 'tuple' && result.origin === 'literal' ? (result.parts ?? []) : [];
  return [result, ...items.filter((item) => item !== undefined)];
}

function eventsOf(data: Data, body: Body, returned: readonly Value[]): NodeEvent[] {
  const isReturn = (use: Use): boolean =>
    use.kind === 'returned' ? use.from === body : use.kind === 'packed' && returned.includes(use.into);
  const escapes = data.uses.filter((use) => isEscape(use) && !isReturn(use));
  // A job that may not run, may run often or reads nothing cannot be replayed as one that reads once.
  const jobs = data.jobs.map((job): NodeEvent => {
    const { region, order, action } = job;
    const runsOnce = bodyOf({ region }) === body && regionsOf({ region }).length === 1;
    return runsOnce && !readsNoRecords(job) ? { kind: 'job', order, action } : { kind: 'escape', order };
  });
  const marks = data.marks.map(({ kind, order, region, level }) => ({
    kind,
    order,
    level: region === body ? level : undefined,
  }));
  return [...jobs, ...marks, ...escapes.slice(0, 1).map(({ order }) => ({ kind: 'escape' as const, order }))].slice(
    0,
    MOST_NODES,
  );
}

function lineageOf(body: Body): { lineage: NodeSummary[]; nodes: Data[] } {
  const returned = returnedValues(body.result);
  const given = body.parameters.filter(isData);
  if (given.length === 0 && !returned.some(isData)) return { lineage: [], nodes: [] };
  const isOwn = (data: Data): boolean =>
    isInside(data, body) && (data.field === undefined || data.origin === 'parameter');
  const ends = [...returned.filter(isData), ...given.flatMap((parameter) => [...descendantsOf(parameter)])].filter(
    isOwn,
  );
  const all = new Set<Data>();
  for (const end of ends) {
    if (all.size <= MOST_NODES && !all.has(end))
      for (const data of ancestorsOf(end, (each) => all.has(each) || !isOwn(each))) all.add(data);
  }
  const isTooLarge = all.size > MOST_NODES;
  const nodes = isTooLarge
    ? [...new Set([...given, ...returned.filter(isData)])]
    : [...all].sort((a, b) => a.order - b.order);
  // An input that the model could not name is made just after the step that reads it.
  nodes.sort((a, b) => Number(a.parents.length > 0) - Number(b.parents.length > 0));
  const lineage = nodes.map((data): NodeSummary => {
    const type = data.type ?? typeOf(data.kind);
    const parameter = given.includes(data) ? body.parameters.indexOf(data) : undefined;
    if (!isOwn(data)) return { type, parents: [], isStreaming: data.isStreaming, events: [] };
    if (isTooLarge) {
      const ancestors = ancestorsOf(data);
      const parents = given.filter((each) => each !== data && ancestors.has(each)).map((each) => nodes.indexOf(each));
      return { type, parameter, parents, isStreaming: data.isStreaming, events: [{ kind: 'escape', order: 0 }] };
    }
    const { step, source, isStreaming, origin } = data;
    const isMerge = (origin === 'merge' || origin === 'carried') && data.parents.length > 0;
    return {
      type,
      parameter,
      step,
      source,
      isStreaming,
      isMerge,
      parents: data.parents.map((parent) => nodes.indexOf(parent)),
      events: eventsOf(data, body, returned),
    };
  });
  return { lineage, nodes };
}

/** What a call of this body returns, and does to the data that it is given. */
export function summarizeBody(body: Body): Pick<FunctionSummary, 'returns' | 'lineage' | 'aggregated' | 'callback'> {
  const { lineage, nodes } = lineageOf(body);
  const aggregated = body.parameters
    .filter((parameter) => parameter.kind === 'collection' && !body.hasSyntaxError && aggregationsOf(parameter)?.length)
    .map((parameter) => body.parameters.indexOf(parameter));
  const functions = body.parameters.filter((parameter) => parameter.kind === 'function');
  const callback = functions.length === 1 ? functions[0]?.type : undefined;
  return { lineage, aggregated, callback, returns: summarizeValue(body.result, body, nodes) };
}
