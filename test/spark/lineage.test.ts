import assert from 'node:assert/strict';
import type { GraphJob, Section } from '../../server/src/engine/lineage/graph';
import { sectionOf } from '../lineage/analysis';
import { jobsOf, resultsOf, type SeenJob } from './harness/scripts';
import { describeOnSpark } from './harness/spark';
import { LOOPS, REPEATS, STRAIGHT } from './lineage/programs';

/** These map their input before they shuffle it, so Spark names the stage after them. */
const MAPS_FIRST = /^(?:distinct|repartition|coalesce|sortBy|groupBy|subtract|intersection|countByKey|countByValue)$/;

function nodeOf({ nodes }: Section, id: string | undefined) {
  const node = nodes.find((each) => each.id === id);
  assert.ok(node);
  return node;
}

/** The line by which Spark will name a stage that feeds a shuffle. */
function lineOfStage(section: Section, number: number): number {
  const edge = section.edges.find(({ stage, kind }) => kind === 'shuffle' && stage === number);
  assert.ok(edge, `stage ${number} ends in no certain shuffle`);
  const [from, to] = [nodeOf(section, edge.from), nodeOf(section, edge.to)];
  return (MAPS_FIRST.test(to.code.method) ? to : from).location.range.start.line;
}

function predicted(section: Section, job: GraphJob) {
  // Spark names a checkpoint's job after the action that set it off.
  const named = job.method === 'checkpoint' ? section.jobs[job.number - 2] : job;
  return {
    job: `${named.method} at ${nodeOf(section, named.node).location.range.start.line}`,
    shuffles: job.stages
      .slice(0, -1)
      .map(({ number, status }) => `${lineOfStage(section, number)} ${status}`)
      .sort(),
  };
}

function seen({ method, line, stages }: SeenJob) {
  const shuffles = stages.filter(({ writesShuffle }) => writesShuffle);
  return {
    job: `${method} at ${line}`,
    shuffles: shuffles.map((each) => `${each.line} ${each.skipped ? 'skipped' : 'runs'}`).sort(),
  };
}

function totalRounds(items: readonly { rounds: number | null }[]): number {
  return items.reduce((sum, { rounds }) => sum + (rounds ?? NaN), 0);
}

describeOnSpark('the lineage picture', 'lineage', (spark) => {
  let jobs: Promise<SeenJob[]>[];
  let results: Promise<string>[];
  before(() => {
    jobs = jobsOf(
      spark,
      [...STRAIGHT, ...LOOPS].map(([, text]) => text),
    );
    results = resultsOf(
      spark,
      REPEATS.map(([, text]) => text),
    );
  });

  STRAIGHT.forEach(([title, text], index) => {
    it(`has a listener's jobs and stages: ${title}`, async () => {
      const section = await sectionOf(text);
      assert.deepEqual(
        section.jobs.map((job) => predicted(section, job)),
        (await jobs[index]).map(seen),
      );
    });
  });

  LOOPS.forEach(([title, text], index) => {
    it(`has a listener's totals: ${title}`, async () => {
      const section = await sectionOf(text);
      const run = await jobs[STRAIGHT.length + index];
      const written = run.flatMap(({ stages }) => stages).filter((stage) => stage.writesShuffle && !stage.skipped);
      assert.deepEqual(
        {
          jobs: totalRounds(section.jobs),
          shuffles: totalRounds(section.stages.filter(({ ends }) => ends === 'shuffle')),
        },
        { jobs: run.length, shuffles: written.length },
      );
    });
  });

  REPEATS.forEach(([title, text], index) => {
    it(`says how often a step is computed: ${title}`, async () => {
      const watched = (await sectionOf(text)).nodes.find((node) => node.title === 'watched');
      assert.ok(watched);
      const said = watched.badges.find(({ kind }) => kind === 'repeated')?.text ?? 'computed 1';
      assert.equal(/computed \d+/.exec(await results[index])?.[0], said.replace('twice', '2').replace(' times', ''));
    });
  });
});
