import { basename } from 'node:path';
import type { Job } from '../../model/facts';
import { jobsByBody, launchesOf } from '../../model/jobs/launches';
import { planOf, type Plan } from '../../model/jobs/plan';
import type { Model } from '../../model/model';
import type { Body } from '../../model/regions';
import { Notes } from '../../source/memo';
import type { Span } from '../../source/span';
import type { Analysis } from '../analysis';

/** A method, constructor or script that runs jobs. */
export interface JobScope {
  /** Unique in the file, such as `Revenue.main`. */
  readonly name: string;
  /** Its name in the source, or else its first job. */
  readonly at: Span;
  readonly jobs: number;
  /** Those that are certain. */
  readonly shuffles: number;
}

export interface PlannedBody {
  readonly name: string;
  readonly body: Body;
  readonly jobs: readonly Job[];
  readonly plan: Plan;
}

const planned = new Notes<Model, PlannedBody[]>();

function nameOf({ form, name, owner }: Body, model: Model): string {
  if (form === 'file') return basename(model.file.path);
  const parts = form === 'class' ? [owner?.definition.name.text] : [owner?.definition.name.text, name || 'function'];
  return parts.filter(Boolean).join('.') || 'anonymous class';
}

/** In source order. */
export function plannedBodies(model: Model): readonly PlannedBody[] {
  const uses = new Map<string, number>();
  const bodies =
    planned.get(model) ??
    [...jobsByBody(model)].map(([body, jobs]) => {
      const name = nameOf(body, model);
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return { name: use > 1 ? `${name} (${use})` : name, body, jobs, plan: planOf(launchesOf(body, jobs)) };
    });
  planned.set(model, bodies);
  return bodies;
}

export function scopesOf({ model }: Analysis): JobScope[] {
  return (model ? plannedBodies(model) : []).map(({ name, body: { node, form }, jobs, plan }) => {
    const stages = new Set(plan.jobs.flatMap((job) => job.stages.map(({ stage }) => stage)));
    const isNamed = node.kind === 'def' || node.kind === 'class';
    return {
      name,
      at: isNamed ? node.name : form === 'file' && jobs[0] ? jobs[0].call.name : { start: node.start, end: node.start },
      jobs: plan.jobs.filter(({ launch }) => launch.kind !== 'handover').length + plan.omitted,
      shuffles: [...stages].filter(({ output }) => output?.crossing === 'shuffle').length,
    };
  });
}
