import type { Loop } from '../../model/regions';
import { counted } from '../../rules/wording';
import type { Location } from '../../source/document';
import type { Code, Edge, Section } from './graph';

/** `stage 2`, `stages 1, 3` or `stages 1–4`. */
export function numbered(noun: string, numbers: readonly number[]): string {
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  const runs: number[][] = [];
  for (const number of sorted) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  const list = runs.map((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(', '))).join(', ');
  return `${noun}${sorted.length === 1 ? '' : 's'} ${list}`;
}

export function times(count: number): string {
  return count === 2 ? 'twice' : `${count} times`;
}

export function eachRound({ form }: Loop): string {
  return form === 'batch' ? 'every batch' : 'every round';
}

export function placeOf({ range, cell, fileRange }: Location): string {
  return `${fileRange ? `cell ${cell}, ` : ''}line ${range.start.line}`;
}

export function codeText({ before, method, after }: Code): string {
  return before + method + after;
}

/** Cut between characters, never inside one. */
export function shortened(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length
    ? text
    : `${characters
        .slice(0, Math.max(0, length - 1))
        .join('')
        .trimEnd()}…`;
}

/** Each edge names the stage that it ends, if no box does. */
export function edgesNamingStages({ nodes, edges }: Section): Edge[] {
  const boxed = new Set(nodes.map(({ stage }) => stage));
  return edges.map((edge) =>
    edge.stage === undefined || boxed.has(edge.stage)
      ? edge
      : { ...edge, label: `stage ${edge.stage} · ${edge.label}` },
  );
}

/** `2 jobs · 3 stages · 1 shuffle`, as written: a loop counts once. */
export function summaryOf({ jobs, stages, omittedJobs }: Section): string {
  const ending = (how: string): number => stages.filter(({ ends }) => ends === how).length;
  const [sure, possible] = [ending('shuffle'), ending('maybe')];
  return [
    counted(jobs.length, 'job'),
    sure > 0 ? counted(sure, 'shuffle') : possible > 0 ? '' : 'no shuffle seen',
    possible > 0 ? counted(possible, 'possible shuffle') : '',
    omittedJobs > 0 ? `${counted(omittedJobs, 'more job')} not drawn` : '',
  ]
    .filter(Boolean)
    .join(' · ');
}
