import { reachable } from '../flow';
import type { Data } from '../values';
import { inputsOf } from './inputs';
import type { Input } from './inputs';
import type { Launch } from './launches';

/** The steps that run in one set of tasks. A stage ends by feeding a shuffle, or in an action. */
export interface Stage {
  /** What its output is for: a step or an action across a shuffle, or its own action. */
  readonly reader: Data | Launch;
  /** Its last node and how that leaves. An action that reads only its own shuffle has none. */
  readonly output: Input | undefined;
}

/** How far a walk up the lineage goes at a node: on to its inputs, as far as the node, or not even that far. */
export type Reach = 'through' | 'to' | 'short';

export function isLaunch(reader: Data | Launch): reader is Launch {
  return 'input' in reader;
}

export function endsInAction({ output }: Stage): boolean {
  return !output || output.crossing === 'narrow';
}

/** Gives each shuffle one stage, whichever job asks. */
export class Stages {
  private readonly byInput = new Map<Input, Stage>();
  private readonly results = new Map<Launch, Stage>();

  /** The stages of a job, each with the nodes that the walk reaches in it. A stage that it `skips` is left out. */
  trace(
    launch: Launch,
    reach: (data: Data) => Reach,
    skips: (stage: Stage) => boolean = () => false,
  ): Map<Stage, Data[]> {
    const traced = new Map<Stage, Data[]>([[this.resultOf(launch), []]]);
    const cross = (reader: Data | Launch, input: Input): void => {
      const stage = this.feeding(reader, input);
      if (!traced.has(stage) && !skips(stage)) traced.set(stage, []);
    };
    if (launch.input.crossing !== 'narrow') cross(launch, launch.input);
    for (const [{ output }, steps] of traced) {
      reachable(output ? [output.data] : [], (data) => {
        const extent = reach(data);
        if (extent !== 'short') steps.push(data);
        const inputs = extent === 'through' ? inputsOf(data) : [];
        for (const input of inputs) if (input.crossing !== 'narrow') cross(data, input);
        return inputs.flatMap((input) => (input.crossing === 'narrow' ? [input.data] : []));
      });
    }
    return traced;
  }

  private resultOf(launch: Launch): Stage {
    const output = launch.input.crossing === 'narrow' ? launch.input : undefined;
    const stage = this.results.get(launch) ?? { reader: launch, output };
    this.results.set(launch, stage);
    return stage;
  }

  private feeding(reader: Data | Launch, output: Input): Stage {
    const stage = this.byInput.get(output) ?? { reader, output };
    this.byInput.set(output, stage);
    return stage;
  }
}

/** Each after those that it reads. */
export function inRunningOrder(stages: Iterable<Stage>): Stage[] {
  const rank = (stage: Stage): number => (endsInAction(stage) ? Number.MAX_SAFE_INTEGER : stage.reader.order);
  return [...stages].sort((a, b) => rank(a) - rank(b) || (a.output?.data.order ?? 0) - (b.output?.data.order ?? 0));
}
