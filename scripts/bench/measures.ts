import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED_CODE } from './generated-code';
import { CLI, peakMegabytes, timeInTurns, type Job } from './processes';
import type { Sample } from './sample';
import { bareParseOf, editLatency } from './typing';

export type Row = readonly [work: string, measured: string, reference: string, ratio: string, target: string];

function duration(milliseconds: number): string {
  return milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(2)} s`;
}

function verdict(limit: string, isMet: boolean): string {
  return `${limit}: ${isMet ? 'met' : 'missed'}`;
}

function compared(work: string, time: number, reference: string, referenceTime: number, limit: number): Row {
  const ratio = time / referenceTime;
  return [
    work,
    duration(time),
    `${reference}, ${duration(referenceTime)}`,
    ratio.toFixed(2),
    verdict(String(limit), ratio <= limit),
  ];
}

function memory(work: string, job: Job, limit: number): Row {
  const peak = peakMegabytes(job);
  return [work, `${peak.toFixed(0)} MB`, '', '', verdict(`${limit} MB`, peak <= limit)];
}

export function wholeRuns(sample: Sample, astGrep: string, rounds: number): Row[] {
  const jobs = {
    bare: sample.bareParse(),
    astGrep: sample.astGrep(astGrep),
    cold: sample.coldRun(),
    repeat: sample.repeatRun(),
    edited: sample.runAfterEdit(sample.fileOfAbout(100)),
  };
  const times = timeInTurns(jobs, rounds);
  return [
    compared(`Cold run (${sample.size})`, times.cold, 'bare parse', times.bare, 2),
    compared('The same cold run', times.cold, 'ast-grep', times.astGrep, 1),
    memory('Its peak memory', jobs.cold, 500),
    compared('Repeat run, nothing changed', times.repeat, 'ast-grep', times.astGrep, 1),
    compared('Repeat run, one file changed', times.edited, 'ast-grep', times.astGrep, 1),
  ];
}

export function withoutSpark(name: string, sample: Sample, rounds: number): Row[] {
  const times = timeInTurns({ bare: sample.bareParse(), cold: sample.coldRun() }, rounds);
  return [compared(`Cold run, no Spark: ${name} (${sample.size})`, times.cold, 'bare parse', times.bare, 0.3)];
}

export function smallFile(sample: Sample, rounds: number): Row[] {
  const { path, lines } = sample.fileOfAbout(40);
  const times = timeInTurns(
    { node: { command: [process.execPath, '-e', '0'] }, cold: sample.coldRun(path) },
    rounds * 3,
  );
  return [compared(`Cold run, one file of ${lines} lines`, times.cold, '`node -e 0`', times.node, 5)];
}

export async function typing(sample: Sample): Promise<Row[]> {
  const { path, lines } = sample.fileOfAbout(1000);
  const work = `Edit to diagnostics, 95th percentile (${lines.toLocaleString('en-US')} lines)`;
  return [compared(work, await editLatency(sample.folder, path), 'bare parse of the file', await bareParseOf(path), 5)];
}

export function manyFiles(sample: Sample, tenfold: Sample): Row[] {
  const times = timeInTurns({ once: sample.coldRun(), tenfold: tenfold.coldRun() }, 1);
  return [
    compared(`Cold run, ten copies (${tenfold.size})`, times.tenfold, 'one copy', times.once, 11),
    memory('Its peak memory', tenfold.coldRun(), 1024),
  ];
}

export function longCode(scratch: string, rounds: number): Row[] {
  return Object.entries(GENERATED_CODE).map(([shape, generate]) => {
    const jobOf = (size: number): Job => {
      const folder = join(scratch, `${size} ${shape}`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, 'Generated.scala'), generate(size));
      return { command: [process.execPath, CLI, 'check', folder, '--format', 'json', '--exit-zero', '--no-cache'] };
    };
    const times = timeInTurns({ short: jobOf(1000), long: jobOf(10_000) }, rounds);
    return compared(`10,000 ${shape}`, times.long, '1,000 of them', times.short, 11);
  });
}
