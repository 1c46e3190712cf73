import { executorClosureOf } from '../execution';
import type { Call, Job } from '../facts';
import { isEscape } from '../flow';
import type { Model } from '../model';
import { bodyOf, loopsOf } from '../regions';
import type { Body, Place } from '../regions';
import { isData } from '../values';
import type { Data } from '../values';
import { crossingOfJob, dataGivenTo, stepBehind } from './inputs';
import type { Input } from './inputs';

/** Something that makes Spark compute a node, or may. */
export interface Launch extends Place {
  /** `checkpoint` is the job that writes an RDD's checkpoint. `handover` gives data to code that the model cannot see. */
  readonly kind: 'action' | 'checkpoint' | 'handover';
  readonly call: Call;
  readonly input: Input;
  readonly job: Job | undefined;
}

/** A stream's output operation that only hands each batch to the jobs inside it. */
function onlyHostsJobs({ data, action }: Job, jobs: readonly Job[]): boolean {
  const isOutput = action.receiver === 'dstream' || action.receiver === 'streamWriter';
  return isOutput && jobs.some((inner) => loopsOf(inner).some(({ over }) => over === data));
}

/** The jobs of each body that has any. Spark refuses an action inside a task, so that is no job. */
export function jobsByBody(model: Model): Map<Body, Job[]> {
  const byBody = new Map<Body, Job[]>();
  for (const job of model.jobs) {
    if (executorClosureOf(job)) continue;
    const jobs = byBody.get(bodyOf(job)) ?? [];
    byBody.set(bodyOf(job), jobs);
    jobs.push(job);
  }
  for (const [body, jobs] of byBody)
    byBody.set(
      body,
      jobs.filter((job) => !onlyHostsJobs(job, jobs)),
    );
  return new Map([...byBody].sort(([a], [b]) => a.node.start - b.node.start));
}

function handoversAt(call: Call): Launch[] {
  if (call.api || isData(call.result) || executorClosureOf(call)) return [];
  // A list or a buffer only holds what it is given.
  if (call.receiver?.kind === 'collection' || call.result.kind === 'collection' || call.result.kind === 'option')
    return [];
  const isLost = (data: Data): boolean =>
    data.uses.some(
      (use) => isEscape(use) && (use.kind === 'stored' ? use.node === call.node : 'call' in use && use.call === call),
    );
  const given = new Set(dataGivenTo(call));
  const { region, order } = call;
  return [...given].filter(isLost).map((data) => ({
    kind: 'handover',
    region,
    order,
    call,
    job: undefined,
    input: { data: stepBehind(data), crossing: 'narrow' },
  }));
}

/** In order. */
export function launchesOf(body: Body, jobs: readonly Job[]): Launch[] {
  const actions = jobs.map((job): Launch => {
    const { region, order, call } = job;
    return {
      kind: 'action',
      region,
      order,
      call,
      job,
      input: { data: stepBehind(job.data), crossing: crossingOfJob(job) },
    };
  });
  const started = new Set(jobs.map(({ call }) => call));
  const handovers = body.calls.filter((call) => !started.has(call)).flatMap(handoversAt);
  return [...actions, ...handovers].sort((a, b) => a.order - b.order);
}
