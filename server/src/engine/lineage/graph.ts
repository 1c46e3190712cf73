import type { Crossing } from '../../model/jobs/inputs';
import type { StageRun } from '../../model/jobs/plan';
import type { Location } from '../../source/document';
import type { JobCaveat } from '../../spark/api/job-counts';

/** A file's jobs as plain data, from which every format is drawn. */
export interface Graph {
  /** The one method drawn, if not the whole file. */
  readonly scope?: string;
  readonly hasSyntaxError: boolean;
  /** None when there is no job. */
  readonly sections: readonly Section[];
}

/** The jobs of one method. Jobs and stages count from 1 within it. */
export interface Section {
  readonly name: string;
  /** Each after those that it reads. */
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly Edge[];
  readonly stages: readonly GraphStage[];
  readonly jobs: readonly GraphJob[];
  /** The jobs left out of a very long method. */
  readonly omittedJobs: number;
}

export type NodeKind =
  | 'source'
  | 'step'
  | 'action'
  | 'choice' // one of its inputs, after a branch
  | 'round' // a variable at the top of a loop, or a stream's batch
  | 'unknown'; // a parameter, or the work of code that the model cannot follow

export interface Badge {
  readonly kind: 'cached' | 'checkpoint' | 'repeated' | 'loop' | 'note' | 'finding';
  readonly text: string;
  /** A sentence that says more. */
  readonly detail?: string;
}

/** A call in short, such as `read.`, `csv` and `(path)`. */
export interface Code {
  readonly before: string;
  readonly method: string;
  readonly after: string;
}

export interface GraphNode {
  /** Unique in the graph, and unchanged by most edits. */
  readonly id: string;
  readonly kind: NodeKind;
  /** The user's name for the value, or the job's number. */
  readonly title?: string;
  readonly code: Code;
  readonly badges: readonly Badge[];
  /** The first stage that computes it. */
  readonly stage?: number;
  readonly location: Location;
  /** All of the above in words. */
  readonly description: string;
}

export interface Edge {
  readonly from: string;
  readonly to: string;
  /** `loop` leads back to the top of a loop. */
  readonly kind: Crossing | 'loop';
  readonly label?: string;
  /** The stage that it ends. One whose steps are all drawn in earlier stages is seen only here. */
  readonly stage?: number;
}

export interface GraphStage {
  readonly number: number;
  /** How its output leaves it. */
  readonly ends: Exclude<Crossing, 'narrow'> | 'action';
  /** How often a loop runs it at most; null when that is not known. */
  readonly rounds: number | null;
}

export interface GraphJob {
  readonly number: number;
  readonly node: string;
  readonly method: string;
  readonly count: JobCaveat['count'];
  readonly rounds: number | null;
  /** A branch decides whether it runs. */
  readonly isConditional: boolean;
  readonly stages: readonly { readonly number: number; readonly status: StageRun['status'] }[];
}
