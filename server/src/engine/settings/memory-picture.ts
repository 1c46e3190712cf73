import { formatNumber, formatQuantity, MIB } from '../../spark/config/quantities';
import type { MemoryPlan, PlanInput } from './memory-plan';

const BAR_WIDTH = 24;
const ORIGINS: Readonly<Record<PlanInput['origin'], string>> = {
  set: '',
  default: ' (default)',
  unknown: ' (assumed: not known until launch)',
};

function mebibytes(bytes: number): string {
  return `${formatNumber(Math.round(bytes / MIB))} MiB`;
}

function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Plain text for a fixed-width font. */
export function drawMemory(plan: MemoryPlan): string {
  const { heap, cores, slots, layout, isLocal } = plan;
  const subject = isLocal ? 'The driver, which runs the tasks in local mode' : 'One executor';
  return [
    `${subject}: ${formatQuantity('size', heap)} heap, ${counted(cores, 'core')}`,
    '',
    ...bars(plan),
    '',
    `Each task, with ${slots} running, gets ${mebibytes(layout.taskLeast)} to ${mebibytes(layout.taskGreatest)}${layout.offHeap > 0 ? ' off-heap' : ''}.`,
    ...totals(plan),
    '',
    ...inputLines(plan),
  ].join('\n');
}

function bars({ layout }: MemoryPlan): string[] {
  const beyondHeap = [
    ['off-heap', layout.offHeap],
    ['overhead', layout.overhead],
    ['python', layout.python],
  ] as const;
  const rows = [
    ['reserved', layout.reserved],
    ['user', layout.user],
    ['storage', layout.storage],
    ['execution', layout.execution],
    ...beyondHeap.filter(([name, bytes]) => bytes > 0 || name === 'off-heap'),
    [layout.overhead > 0 ? 'container' : 'total', layout.container],
  ] as const;
  const width = mebibytes(layout.container).length;
  return rows.map(([name, bytes]) => {
    const length = bytes > 0 ? Math.max(1, Math.round((BAR_WIDTH * bytes) / layout.container)) : 0;
    return `${name.padEnd(9)}  ${mebibytes(bytes).padStart(width)}  ${'█'.repeat(length)}`.trimEnd();
  });
}

function totals({ executors, cores, slots, layout, isLocal, isDynamic }: MemoryPlan): string[] {
  if (executors === undefined) return ['The job: its number of executors is not fixed here.'];
  const size = `${counted(executors * cores, 'core')}, ${formatQuantity('size', executors * layout.container)}`;
  const tasks = executors * slots;
  return [
    ...(isLocal
      ? []
      : [`The job: ${isDynamic ? 'up to ' : ''}${counted(executors, 'executor')}, ${size}, and the driver.`]),
    `Parallelism to start from: ${formatNumber(2 * tasks)} to ${formatNumber(3 * tasks)} partitions.`,
  ];
}

function inputLines({ inputs }: MemoryPlan): string[] {
  const width = Math.max(...inputs.map(({ key }) => key.length));
  return inputs.map(({ key, value, origin }) => `${key.padEnd(width)}  ${value.trim()}${ORIGINS[origin]}`);
}
