import { crossingOf, inputsOf, stepBehind } from '../../model/jobs/inputs';
import type { Launch } from '../../model/jobs/launches';
import type { Plan } from '../../model/jobs/plan';
import { reachable } from '../../model/flow';
import { isCheckpointResult, isOpaque, marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { unseenCachingOf } from '../../model/persistence';
import { simpleName } from '../../model/qualified-names';
import { levelOf } from '../../model/storage-level';
import type { Type } from '../../model/types';
import { isData, labelOf, type Data, type Value } from '../../model/values';
import { counted, nounOf } from '../../rules/wording';
import { locate } from '../../source/document';
import type { Span } from '../../source/span';
import type { Identifier } from '../../syntax/tree';
import type { Analysis } from '../analysis';
import { codeSpan } from '../settings/describe-key';
import { plannedBodies } from './scopes';
import { eachRound, placeOf, times } from './words';

export interface DataHover {
  readonly at: Span;
  readonly markdown: string;
}

type Where = (span: Span) => string;

const MOST_ITEMS = 8;
const MARKS = {
  persist: 'Cached',
  unpersist: 'Released',
  checkpoint: 'Checkpointed',
  localCheckpoint: 'Checkpointed locally',
};

function nameAt(model: Model, offset: number): { name: Identifier; value: Value | undefined } | undefined {
  const named = [
    ...model.assignments.map(({ target, value }) => ({ name: target, value })),
    ...model.references,
    ...model.variables,
  ];
  return named.find(
    ({ name, value }) => name.start <= offset && offset <= name.end && !name.text.startsWith('_$') && isData(value),
  );
}

function typeText(type: Type | undefined): string {
  if (!type) return '?';
  const args = type.args.map(typeText).join(', ');
  return type.name === 'Tuple' ? `(${args})` : simpleName(type.name) + (args && `[${args}]`);
}

function kindOf(data: Data): string {
  const element = data.type?.args[0];
  const kind =
    data.kind === 'dataset' && typeText(element) === 'Row'
      ? 'DataFrame'
      : nounOf(data) + (element ? `[${typeText(element)}]` : '');
  return `${data.isStreaming && data.kind === 'dataset' ? 'streaming ' : ''}${codeSpan(kind)}`;
}

function listed(items: readonly string[]): string[] {
  return items.length > MOST_ITEMS
    ? [...items.slice(0, MOST_ITEMS - 1), `${items.length - MOST_ITEMS + 1} more`]
    : [...items];
}

function originOf(data: Data, where: Where): string {
  const all = [...reachable([data], (each) => inputsOf(each).map((input) => input.data))].sort(
    (a, b) => a.order - b.order,
  );
  const describe = (root: Data): string => {
    const name = root.step?.name ?? labelOf(root) ?? root.call?.name.text;
    const what = root.origin === 'parameter' ? 'the parameter ' : '';
    return `${name === undefined ? 'a value' : what + codeSpan(name)} (${where(root.call?.name ?? root.node)})`;
  };
  if (all.length === 1 && isOpaque(data))
    return data.origin === 'parameter' ? 'Comes from the caller.' : 'Comes from code that is not followed.';
  const roots = all.filter((each) => inputsOf(each).length === 0);
  const steps = all.filter((each) => each.step && !roots.includes(each));
  const [sure, possible] = ['shuffle', 'maybe'].map((kind) => steps.filter((each) => crossingOf(each) === kind).length);
  const shuffles = [sure && counted(sure, 'shuffle'), possible && counted(possible, 'possible shuffle')]
    .filter(Boolean)
    .join(' and ');
  const way =
    (steps.length > 0 ? `, through ${counted(steps.length, 'step')}` : '') + (shuffles && `, with ${shuffles}`);
  return `Comes from ${listed(roots.map(describe)).join(', ')}${way}.`;
}

function storageOf(data: Data, where: Where): string {
  const marks = marksOf(data, 'persist', 'unpersist', 'checkpoint', 'localCheckpoint').map((mark) => {
    const level = mark.kind === 'persist' ? levelOf(data, mark) : undefined;
    return `${MARKS[mark.kind]}${level ? ` as ${codeSpan(level)}` : ''} (${where(mark.call.name)}).`;
  });
  if (isCheckpointResult(data)) marks.unshift('Checkpointed.');
  if (marks.length > 0) return listed(marks).join(' ');
  return isOpaque(data) || unseenCachingOf(data).length > 0 ? 'Whether it is cached is not known here.' : 'Not cached.';
}

function jobsIn(plan: Plan, data: Data, where: Where): string[] {
  const deeds = plan.computations.get(data) ?? [];
  const { loop } = plan.repetitions.get(data) ?? {};
  const role = (launch: Launch): string => {
    const own = deeds.filter((deed) => deed.launch === launch);
    const count = own.filter(({ isSure }) => isSure).length;
    if (launch.kind === 'handover') return 'may run jobs on it';
    if (own.length === 0) return 'reuses earlier work';
    if (count === 0) return launch.job?.action.job === 'partial' ? 'computes as much as it needs' : 'may compute it';
    return count > 1 ? `computes it ${times(count)}` : 'computes it';
  };
  const lines = plan.jobs
    .filter(({ stages }) => stages.some(({ steps }) => steps.includes(data)))
    .map(
      ({ launch }) =>
        `${codeSpan(launch.job?.action.name ?? launch.call.name.text)} (${where(launch.call.name)}) ${role(launch)}`,
    );
  return loop ? [...lines, `The loop (${where(loop.node)}) computes it again ${eachRound(loop)}`] : lines;
}

/** What the RDD, Dataset, stream or graph named at an offset is, and what Spark does with it. */
export function dataHover({ model, document }: Analysis, offset: number): DataHover | undefined {
  const { name, value } = (model && nameAt(model, offset)) ?? {};
  if (!model || !name || !isData(value)) return undefined;
  const where: Where = (span) => placeOf(locate(document, span));
  const data = stepBehind(value);
  const jobs = listed(plannedBodies(model).flatMap(({ plan }) => jobsIn(plan, data, where)));
  const paragraphs = [
    `**${codeSpan(name.text)}**: ${kindOf(value)}`,
    `${originOf(data, where)} ${storageOf(data, where)}`,
    jobs.length > 0 ? jobs.map((job) => `- ${job}`).join('\n') : 'No job on it is seen in this file.',
  ];
  return { at: { start: name.start, end: name.end }, markdown: paragraphs.join('\n\n') };
}
