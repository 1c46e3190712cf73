import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { words } from '../../server/src/spark/api/rows';
import { apiMethod, apiRows } from '../../server/src/spark/api/table';
import { calls, type Call } from './api/calls';
import { notRun, removed } from './api/exceptions';
import { disagreements, type Observation } from './api/observation';
import { methodsByKind } from './api/reflection';
import { isSelected } from './harness/selection';
import { ahead, sparks, started, type Spark } from './harness/spark';

const template = fs.readFileSync(path.join(__dirname, 'api', 'observe-calls.scala'), 'utf8');
const rowOf = ({ kind, name, shape }: Call) => apiMethod(kind, name, shape);

function dependsOnPartitioner(call: Call): boolean {
  const row = rowOf(call);
  return call.kind === 'rdd' && (row.shuffle !== undefined || row.traits.includes('keepsPartitioner'));
}

async function observeAll(spark: Spark): Promise<{ call: Call; problems: string[] }[]> {
  const methods = await methodsByKind(spark);
  const available = calls.filter(({ kind, name }) => methods.get(kind).has(name));
  const trials = [
    ...available.map((call) => ({ call, isPartitioned: false })),
    ...available.filter(dependsOnPartitioner).map((call) => ({ call, isPartitioned: true })),
  ];
  const functions = trials.map(({ call }) => `in => { import in._; ${call.code} }`);
  const observations = await spark.run<Observation[]>(
    template.replace('// CALLS', () => functions.join(',\n')),
    trials.map(({ isPartitioned }) => isPartitioned),
  );
  return trials.map(({ call, isPartitioned }, index) => ({
    call,
    problems: disagreements(rowOf(call), observations[index], isPartitioned).map(
      (problem) => `${call.code}${isPartitioned ? ', already partitioned' : ''}: ${problem}`,
    ),
  }));
}

if (isSelected('api')) {
  for (const spark of sparks) {
    const observed = ahead(() => started(observeAll(spark)));

    describe(`The API table, by running on Spark ${spark.version}`, () => {
      for (const kind of new Set(calls.map((call) => call.kind))) {
        it(`says which methods of a ${kind} start jobs and shuffle`, async () => {
          const trials = (await observed()).filter(({ call }) => call.kind === kind);
          assert.ok(trials.length > 0);
          const problems = trials.flatMap((trial) => trial.problems);
          assert.ok(problems.length === 0, `\n${problems.join('\n')}`);
        });
      }
    });
  }

  describe('The calls that test the API table', () => {
    it('cover every row that claims a job or a shuffle, but for those listed', () => {
      const covered = new Set(calls.map(rowOf));
      const missing = apiRows
        .filter((row) => (row.job ?? row.shuffle) && !covered.has(row))
        .filter(({ receiver, name }) => !words(`${notRun[receiver] ?? ''} ${removed[receiver] ?? ''}`).includes(name));
      assert.deepEqual(
        missing.map(({ receiver, name }) => `${receiver}.${name}`),
        [],
      );
    });
  });
}
