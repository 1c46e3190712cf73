import type { Call } from '../../model/facts';
import { crossingOf, inputsOf } from '../../model/jobs/inputs';
import type { Launch } from '../../model/jobs/launches';
import type { Originals } from '../../model/jobs/originals';
import type { Repetition } from '../../model/jobs/plan';
import { isCheckpointResult } from '../../model/lineage';
import type { Model } from '../../model/model';
import { levelOf } from '../../model/storage-level';
import { loopsOf, type Place } from '../../model/regions';
import { labelOf, type Data } from '../../model/values';
import { nounOf } from '../../rules/wording';
import { printable } from '../../source/printable';
import type { Span } from '../../source/span';
import { jobCaveatOf } from '../../spark/api/job-counts';
import type { Badge, Code, GraphJob, NodeKind } from './graph';
import { eachRound, numbered, shortened, times } from './words';

/** What a node says, before it has a place in a graph. */
export interface Card {
  kind: NodeKind;
  title: string | undefined;
  code: Code;
  badges: Badge[];
  /** Where a click leads. */
  at: Span;
  /** The code whose findings it shows. */
  covers: Span[];
}

const LONGEST_CODE = 120;
const LEADS_IN = /^(?:grouped|keyed|naFunctions|statFunctions|reader|writer|streamReader|streamWriter)$/;
const STATUSES = { runs: 'runs', skipped: 'skips', unknown: 'may run' } as const;
const COUNTS = { one: '', 'one or more': 'one job or more', 'at most one': '', any: '' } as const;

function words(method: string): Code {
  return { before: '', method, after: '' };
}

function argumentsOf({ node, name }: Call, model: Model): string {
  if (node.kind === 'for' || node.end <= name.end) return '';
  const text = model.textOf({ start: name.end, end: Math.min(node.end, name.end + 10 * LONGEST_CODE) });
  return shortened(printable(text.replace(/\s+/g, ' ').replace(/([([]) | (?=[)\].])/g, '$1')), LONGEST_CODE);
}

/** With the `read`, `write` or `groupBy` that leads up to it, which is no step of its own. */
function codeOf(call: Call, model: Model): Code {
  const lead = LEADS_IN.test(call.receiver?.kind ?? '') ? call.receiver?.call : undefined;
  const given = lead ? argumentsOf(lead, model) : '';
  const before = lead?.api ? `${lead.name.text}${given.length > 14 ? '(…)' : given}.` : '';
  return { before, method: printable(call.name.text), after: argumentsOf(call, model) };
}

function hiddenCode(method: string, helper: Call): Code {
  return { before: '', method, after: ` in ${printable(helper.name.text)}(…)` };
}

/** From the method's name on, with the calls that lead up to it. */
function spansOf(call: Call): Span[] {
  const lead = LEADS_IN.test(call.receiver?.kind ?? '') ? call.receiver?.call : undefined;
  return [{ start: (lead && lead.node.start >= call.node.start ? lead : call).name.start, end: call.node.end }];
}

function namesOf(data: Data): Span[] {
  return data.variables.flatMap(({ name, value, assignments }) => [
    ...(value === data ? [name] : []),
    ...assignments.filter((assignment) => assignment.value === data).map(({ target }) => target),
  ]);
}

function storageBadges(data: Data): Badge[] {
  const badges = data.marks.flatMap((mark): Badge[] => {
    if (mark.kind === 'unpersist') return [];
    const when = mark.region !== data.region && mark.region.kind === 'branch' ? ' on a condition' : '';
    if (mark.kind !== 'persist') return [{ kind: 'checkpoint', text: `checkpointed${when}` }];
    const level = levelOf(data, mark);
    return [{ kind: 'cached', text: `cached${when}`, detail: level && `The storage level is ${level}.` }];
  });
  return isCheckpointResult(data)
    ? [{ kind: 'checkpoint', text: 'checkpointed' }]
    : [...new Map(badges.map((badge) => [badge.kind, badge])).values()];
}

export function repetitionBadge({ by, loop }: Repetition, numberOf: (launch: Launch) => number): Badge {
  if (loop) return { kind: 'repeated', text: `computed again ${eachRound(loop)}` };
  return {
    kind: 'repeated',
    text: `computed ${times(by.length)}`,
    detail: `That is in ${numbered('job', by.map(numberOf))}.`,
  };
}

function loopBadges(place: Place): Badge[] {
  const [loop] = loopsOf(place);
  return loop ? [{ kind: 'loop', text: eachRound(loop) }] : [];
}

function unseenCard(data: Data, model: Model): Pick<Card, 'kind' | 'code' | 'badges'> {
  if (data.origin === 'merge') return { kind: 'choice', code: words('one of these'), badges: [] };
  if (data.origin === 'carried') return { kind: 'round', code: words('start of each round'), badges: [] };
  if (data.origin === 'batch') return { kind: 'round', code: words('each batch'), badges: [] };
  const detail = 'It may be cached, and may have stages of its own.';
  const code = data.call
    ? codeOf(data.call, model)
    : words(`${nounOf(data)}${data.origin === 'parameter' ? ' parameter' : ''}`);
  return {
    kind: 'unknown',
    code,
    badges: [
      { kind: 'note', text: inputsOf(data).length > 0 ? 'not followed: may shuffle' : 'origin not known', detail },
    ],
  };
}

export function stepCard(data: Data, model: Model, originals: Originals): Card {
  const written = originals.step(data);
  const { call, step } = written;
  const label = labelOf(data) ?? labelOf(written);
  const names = [...namesOf(data), ...namesOf(written)];
  const marks = data.marks.flatMap((mark) => (mark.isHidden ? [] : spansOf(mark.call)));
  const common = {
    title: label && printable(label),
    at: call?.name ?? names[0] ?? { start: data.node.start, end: data.node.start },
    covers: [...names, ...marks, ...(call ? spansOf(call) : [])],
  };
  if (data.origin === 'carried') common.covers.push({ start: data.node.start, end: data.node.start + 1 });
  if (!step || !call) {
    const card = unseenCard(data, model);
    return { ...common, ...card, badges: [...card.badges, ...storageBadges(data)] };
  }
  const isSource = inputsOf(data).length === 0;
  const within: Badge[] = isSource && crossingOf(data) === 'maybe' ? [{ kind: 'note', text: 'may shuffle' }] : [];
  const code = written.isHidden ? hiddenCode(step.name, call) : codeOf(call, model);
  return { ...common, kind: isSource ? 'source' : 'step', code, badges: [...within, ...storageBadges(data)] };
}

function stageBadges({ stages }: Pick<GraphJob, 'stages'>): Badge[] {
  return Object.entries(STATUSES).flatMap(([status, verb]): Badge[] => {
    const numbers = stages.filter((stage) => stage.status === status).map(({ number }) => number);
    const detail = status === 'skipped' ? 'An earlier job left that output.' : undefined;
    return numbers.length > 0 && stages.length > 1
      ? [{ kind: 'note', text: `${verb} ${numbered('stage', numbers)}`, detail }]
      : [];
  });
}

export function launchCard(
  launch: Launch,
  job: Omit<GraphJob, 'node'> | undefined,
  model: Model,
  originals: Originals,
): Card {
  const written = launch.job && originals.job(launch.job);
  const { call } = written ?? launch;
  const code = written?.isHidden ? hiddenCode(written.action.name, call) : codeOf(call, model);
  const common = { code, at: call.name, covers: spansOf(call) };
  if (!job)
    return {
      ...common,
      kind: 'unknown',
      title: undefined,
      badges: [{ kind: 'note', text: 'not followed: may run jobs' }],
    };
  const caveat = written && jobCaveatOf(written.action);
  const remark = written?.action.job === 'preparatory' ? 'runs at once, to look at the data' : COUNTS[job.count];
  const badges: Badge[] = [
    ...(remark ? [{ kind: 'note', text: remark, detail: caveat?.reason } as const] : []),
    ...(launch.kind === 'checkpoint' ? [{ kind: 'note', text: 'writes the checkpoint' } as const] : []),
    ...(job.isConditional ? [{ kind: 'note', text: 'on a condition' } as const] : []),
    ...loopBadges(launch),
    ...stageBadges(job),
  ];
  return { ...common, kind: 'action', title: `Job ${job.number}`, badges };
}
