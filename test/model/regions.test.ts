import assert from 'node:assert/strict';
import { executorClosureOf, recordRegionOf } from '../../server/src/model/execution';
import { alwaysPrecedes, areExclusive, loopsOf } from '../../server/src/model/regions';
import { modelOf } from './model-of';

describe('The model of where code runs', () => {
  const places = [
    ['lines.foreach(line => mark(line))', 'record'],
    ['lines.foreach(mark)', 'record'],
    ['for (line <- lines) mark(line)', 'record'],
    ['lines.foreachPartition { part => mark(part) }', 'partition'],
    ['lines.foreachPartition { part => while (part.hasNext) mark(part.next()) }', 'record'],
    ['lines.foreachPartition(_.grouped(100).foreach(batch => mark(batch)))', 'partition'],
    ['lines.collect().foreach(line => mark(line))', 'driver'],
    ['lines.repartition(mark(1))', 'driver'],
    ['ssc.textFileStream("in").foreachRDD(batch => mark(batch))', 'driver'],
    ['spark.udf.register("f", (text: String) => mark(text))', 'record'],
  ];
  for (const [code, place] of places) {
    it(`${place}: ${code}`, async () => {
      const mark = (await modelOf(`val lines = sc.textFile("in")\n${code}`)).call('mark');
      assert.equal(!executorClosureOf(mark) ? 'driver' : recordRegionOf(mark) ? 'record' : 'partition', place);
    });
  }

  const rounds = [
    ['for (i <- 1 to 5) mark(i)', 5],
    ['(0 until 10 by 3).foreach(i => mark(i))', 4],
    ['var i = 0; while (i < 7 && sc.isLocal) { mark(i); i += 1 }', 7],
    ['var i = 0; while (i < 7) { if (sc.isLocal) i += 1; mark(i) }', undefined],
    ['Seq("a", "b").foldLeft(0)((sum, _) => mark(sum))', 2],
    ['val xs = scala.collection.mutable.ArrayBuffer(1); xs.foreach(x => mark(x))', undefined],
  ] as const;
  for (const [code, count] of rounds) {
    it(`counts ${count ?? 'unknown'} rounds in ${code}`, async () => {
      const loops = loopsOf((await modelOf(`sc.stop()\n${code}`)).call('mark'));
      assert.deepEqual(
        loops.map((loop) => loop.maxRounds),
        [count],
      );
    });
  }

  const pairs = [
    ['if (sc.isLocal) one() else two()', true, false],
    ['if (mode == "a") one()\nif (mode == "b") two()', true, false],
    ['if (sc.isLocal) { one(); return }\ntwo()', true, false],
    ['if (sc.isLocal) one()\ntwo()', false, false],
    ['one()\nif (sc.isLocal) two()', false, true],
  ] as const;
  for (const [code, exclusive, precedes] of pairs) {
    it(`orders ${JSON.stringify(code)}`, async () => {
      const { call } = await modelOf(`def run(mode: String): Unit = {\n${code}\n}`);
      assert.deepEqual(
        [areExclusive(call('one'), call('two')), alwaysPrecedes(call('one'), call('two'))],
        [exclusive, precedes],
      );
    });
  }
});
