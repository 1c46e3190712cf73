import assert from 'node:assert/strict';
import { sparkClasses } from '../../server/src/spark/api/classes';
import { columnFunctions } from '../../server/src/spark/api/functions';
import type { SparkKind } from '../../server/src/spark/api/method';
import { words } from '../../server/src/spark/api/rows';
import { apiRows } from '../../server/src/spark/api/table';
import { ignored, removed, universal } from './api/exceptions';
import { allowsResult, classesOf, kinds, methodsByKind, reflect } from './api/reflection';
import { isSelected } from './harness/selection';
import { ahead, sparks, started } from './harness/spark';
import { supportedTargets } from './harness/targets';

const FUNCTIONS = 'org.apache.spark.sql.functions$';

const listed = (list: typeof ignored, kind: SparkKind): string[] => (list[kind] ? words(list[kind]) : []);
const rowNames = (kind: SparkKind): string[] => apiRows.filter((row) => row.receiver === kind).map((row) => row.name);
const assertNone = (names: readonly string[], problem: string): void =>
  assert.ok(names.length === 0, `${problem}: ${[...new Set(names)].sort().join(' ')}`);

if (isSelected('api')) {
  const reflections = ahead(() => sparks.map((spark) => started(methodsByKind(spark))));
  const functions = ahead(() => sparks.map((spark) => started(reflect(spark, [FUNCTIONS]))));

  for (const [index, spark] of sparks.entries()) {
    describe(`The API table, by reflection on Spark ${spark.version}`, () => {
      for (const kind of kinds) {
        it(`has or ignores every public method of a ${kind}`, async () => {
          const names = [...(await reflections()[index]).get(kind).keys()];
          assert.ok(names.length > 0, `Spark has none of ${classesOf(kind).join(', ')}.`);
          const known = new Set([...rowNames(kind), ...listed(ignored, kind), ...words(universal)]);
          assertNone(
            names.filter((name) => !known.has(name)),
            'Add a row for, or ignore',
          );
        });
      }

      it('says what each method returns', async () => {
        const methods = await reflections()[index];
        const wrong = apiRows.flatMap((row) => {
          const results = methods.get(row.receiver).get(row.name);
          if (!results || results.some((result) => allowsResult(row, result))) return [];
          return [`\n${row.receiver}.${row.name} returns ${results.join(' or ')}, not ${row.returns}`];
        });
        assertNone(wrong, 'Spark disagrees');
      });

      it('has every SQL function that returns a Column', async () => {
        const methods = [...(await functions()[index]).get(FUNCTIONS)];
        const returnsColumn = (results: readonly string[]) =>
          results.some((name) => sparkClasses.get(name) === 'column');
        const wrong = methods.filter(([name, results]) => returnsColumn(results) !== columnFunctions.has(name));
        assertNone(
          wrong.map(([name]) => name),
          'Add or remove',
        );
      });
    });
  }

  if (sparks.length === supportedTargets.length) {
    describe('The API table, by reflection on all versions', () => {
      for (const kind of kinds) {
        it(`names only real methods of a ${kind}`, async () => {
          const all = await Promise.all(reflections());
          const exists = (name: string) => all.some((methods) => methods.get(kind).has(name));
          const [rows, gone, left] = [rowNames(kind), listed(removed, kind), listed(ignored, kind)];
          assertNone(
            [...rows, ...left].filter((name) => !exists(name) && !gone.includes(name)),
            'No Spark has',
          );
          assertNone(
            [
              ...gone.filter((name) => exists(name) || !rows.includes(name)),
              ...left.filter((name) => rows.includes(name)),
            ],
            'No longer exceptions',
          );
        });
      }

      it('names only real SQL functions', async () => {
        const all = await Promise.all(functions());
        assertNone(
          [...columnFunctions].filter((name) => !all.some((found) => found.get(FUNCTIONS).has(name))),
          'No Spark has',
        );
      });
    });
  }
}
