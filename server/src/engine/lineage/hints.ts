import { executorClosureOf } from '../../model/execution';
import type { Call, Job } from '../../model/facts';
import { crossingOf, crossingOfJob, strongestOf, type Crossing } from '../../model/jobs/inputs';
import type { Model } from '../../model/model';
import type { Closure } from '../../model/regions';
import { jobCaveatOf } from '../../spark/api/job-counts';
import type { Analysis } from '../analysis';

export interface Hint {
  readonly kind: 'shuffle' | 'job' | 'closure';
  /** Just after a call, or at the start of a function. */
  readonly offset: number;
  readonly label: string;
  /** Plain text. */
  readonly tooltip: string;
}

const CLOSURES: Partial<Record<Closure['runs'], readonly [label: string, tooltip: string]>> = {
  record: ['per record', 'Runs on the executors, once for each record.'],
  merge: ['per record', 'Runs on the executors to combine values, about once for each record.'],
  partition: ['per partition', 'Runs on the executors, once for each partition.'],
  batch: ['driver', 'Runs on the driver, once for each batch.'],
  driver: ['driver', 'Runs on the driver.'],
};

function shuffleHint(call: Call, crossing: Crossing): Hint[] {
  const at = { kind: 'shuffle', offset: call.node.end } as const;
  const subject = call.api ? 'This step' : `A step inside ${call.name.text}`;
  if (crossing === 'shuffle') {
    return [{ ...at, label: 'shuffle', tooltip: `${subject} moves records between executors, which ends a stage.` }];
  }
  const reason =
    call.result.kind === 'dataset'
      ? 'Catalyst decides, from the size and partitioning of the data.'
      : 'That depends on how its input is partitioned, which is not known here.';
  return crossing === 'maybe'
    ? [{ ...at, label: 'may shuffle', tooltip: `${subject} may move records between executors. ${reason}` }]
    : [];
}

function shuffleHints({ data, jobs }: Model): Hint[] {
  const crossings = new Map<Call, Crossing>();
  const note = (call: Call | undefined, crossing: Crossing): void => {
    if (call && crossing !== 'narrow') crossings.set(call, strongestOf([crossing, crossings.get(call) ?? 'narrow']));
  };
  for (const each of data) note(each.call, crossingOf(each));
  for (const job of jobs) note(job.call, crossingOfJob(job));
  return [...crossings].flatMap(([call, crossing]) => shuffleHint(call, crossing));
}

function jobHint({ call, action, isHidden }: Pick<Job, 'call' | 'action' | 'isHidden'>): Hint {
  const what = isHidden
    ? `Spark runs a job for the ${action.name} inside ${call.name.text}.`
    : 'Spark runs a job here.';
  return {
    kind: 'job',
    offset: call.node.end,
    label: 'job',
    tooltip: [what, jobCaveatOf(action)?.reason].join(' ').trim(),
  };
}

function closureHint({ runs, node, call }: Closure): Hint[] {
  const [label, tooltip] = CLOSURES[runs] ?? [];
  return label && tooltip && call?.api && call.node.kind !== 'for'
    ? [{ kind: 'closure', offset: node.start, label, tooltip }]
    : [];
}

/** In source order, with at most one of each kind at a place. */
export function hintsOf({ model }: Analysis): Hint[] {
  if (!model) return [];
  // An action on data that the model has lost sight of is a job all the same.
  const actions = model.allCalls.flatMap((call) =>
    call.api?.job ? [{ call, action: call.api, isHidden: false }] : [],
  );
  const jobs = [...model.jobs, ...actions].filter(({ call }) => !executorClosureOf(call));
  const hints = [...shuffleHints(model), ...jobs.map(jobHint), ...model.closures.flatMap(closureHint)];
  return [...new Map(hints.map((hint) => [`${hint.kind} ${hint.offset}`, hint])).values()].sort(
    (a, b) => a.offset - b.offset,
  );
}
