import { inputsOf, stepBehind, type Input } from '../../model/jobs/inputs';
import type { Launch } from '../../model/jobs/launches';
import type { Originals } from '../../model/jobs/originals';
import { loopsOfStage, type Plan, type PlannedJob } from '../../model/jobs/plan';
import { endsInAction, isLaunch, type Stage } from '../../model/jobs/stages';
import type { Model } from '../../model/model';
import { loopsOf, regionsOf, roundsOf, type Loop } from '../../model/regions';
import { isData, type Data } from '../../model/values';
import { jobCaveatOf } from '../../spark/api/job-counts';
import { launchCard, repetitionBadge, stepCard, type Card } from './cards';
import type { Edge, GraphJob, GraphStage } from './graph';

export interface SketchNode extends Card {
  stage: number | undefined;
  /** Sorting by this puts each node after those that it reads. */
  readonly order: number;
}

export interface SketchEdge extends Omit<Edge, 'from' | 'to'> {
  from: SketchNode;
  to: SketchNode;
}

/** A section whose nodes can still be joined and annotated. */
export interface Sketch {
  nodes: SketchNode[];
  edges: SketchEdge[];
  readonly stages: readonly GraphStage[];
  readonly jobs: readonly (Omit<GraphJob, 'node'> & { readonly node: SketchNode })[];
}

const EDGE_LABELS = { narrow: undefined, shuffle: 'shuffle', maybe: 'may shuffle', broadcast: 'broadcast' } as const;

function roundsOrNull(loops: readonly Loop[]): number | null {
  return Number.isFinite(roundsOf(loops)) ? roundsOf(loops) : null;
}

class Sketcher {
  private readonly nodes = new Map<Data | Launch, SketchNode>();
  private readonly endings = new Map<Input | undefined, number>();
  private readonly edges: SketchEdge[] = [];
  private readonly stages = new Map<Stage, GraphStage>();
  private readonly jobs = new Map<Launch, Sketch['jobs'][number]>();

  constructor(
    private readonly model: Model,
    private readonly originals: Originals,
  ) {}

  sketch({ jobs, repetitions }: Plan): Sketch {
    for (const job of jobs) this.addJob(job);

    for (const [key, node] of this.nodes) this.connect(key, node);
    for (const [data, repetition] of repetitions) {
      this.nodes.get(data)?.badges.push(repetitionBadge(repetition, (launch) => this.jobs.get(launch)?.number ?? 0));
    }
    const nodes = [...this.nodes.values()].sort((a, b) => a.order - b.order);
    return { nodes, edges: this.edges, stages: [...this.stages.values()], jobs: [...this.jobs.values()] };
  }

  private addJob({ launch, stages: runs }: PlannedJob): void {
    const isJob = launch.kind !== 'handover';
    const stages = runs.map(({ stage, status, steps }) => {
      // What unseen code adds to its last stage is not known, so that stage is not drawn.
      const number = isJob || !endsInAction(stage) ? this.numberOf(stage, launch) : undefined;
      for (const data of steps) this.stepNode(data).stage ??= number;
      return { number: number ?? 0, status };
    });
    const job = isJob ? this.describe(launch, stages) : undefined;
    const card = launchCard(launch, job, this.model, this.originals);
    const node = { ...card, stage: job?.stages.at(-1)?.number, order: launch.order };
    this.nodes.set(launch, node);
    if (job) this.jobs.set(launch, { ...job, node });
  }

  private describe(launch: Launch, stages: GraphJob['stages']): Omit<GraphJob, 'node'> {
    return {
      number: this.jobs.size + 1,
      method: launch.job?.action.name ?? launch.kind,
      count: (launch.job && jobCaveatOf(launch.job.action)?.count) ?? 'one',
      rounds: roundsOrNull(loopsOf(launch)),
      isConditional: regionsOf(launch).some(({ kind }) => kind === 'branch'),
      stages,
    };
  }

  private numberOf(stage: Stage, launch: Launch): number {
    const crossing = stage.output?.crossing ?? 'narrow';
    const known = this.stages.get(stage) ?? {
      number: this.stages.size + 1,
      ends: crossing === 'narrow' ? 'action' : crossing,
      rounds: roundsOrNull(loopsOfStage(stage, launch)),
    };
    this.stages.set(stage, known);
    if (crossing !== 'narrow') this.endings.set(stage.output, known.number);
    return known.number;
  }

  private stepNode(data: Data): SketchNode {
    const node = this.nodes.get(data) ?? {
      ...stepCard(data, this.model, this.originals),
      stage: undefined,
      // An input that the model could not name is made just after the step that reads it.
      order: Math.min(data.order, ...data.children.slice(0, 1).map(({ order }) => order - 0.5)),
    };
    this.nodes.set(data, node);
    return node;
  }

  private connect(reader: Data | Launch, to: SketchNode): void {
    for (const input of isLaunch(reader) ? [reader.input] : inputsOf(reader)) {
      const from = this.nodes.get(input.data);
      const stage = this.endings.get(input);
      if (from) this.edges.push({ from, to, kind: input.crossing, label: EDGE_LABELS[input.crossing], stage });
    }
    if (isLaunch(reader) || !isData(reader.next)) return;
    const from = this.nodes.get(stepBehind(reader.next));
    const rounds = loopsOf(reader)[0]?.maxRounds;
    if (from)
      this.edges.push({
        from,
        to,
        kind: 'loop',
        label: rounds === undefined ? 'next round' : `up to ${rounds} rounds`,
      });
  }
}

export function sketchOf(plan: Plan, model: Model, originals: Originals): Sketch {
  return new Sketcher(model, originals).sketch(plan);
}
