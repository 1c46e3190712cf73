import assert from 'node:assert/strict';
import fc from 'fast-check';
import { graphOf } from '../../server/src/engine/lineage/build-graph';
import { overlap } from '../../server/src/engine/lineage/picture/geometry';
import { layOut } from '../../server/src/engine/lineage/picture/layout';
import { partsOf } from '../../server/src/engine/lineage/picture/parts';
import { toSvg } from '../../server/src/engine/lineage/svg';
import { analysed, sectionOf } from './analysis';

/** Each makes a value `v` from the earlier values `a` and `b`. */
const STATEMENTS: ((v: string, a: string, b: string) => string)[] = [
  (v, a) => `val ${v} = ${a}.map(f)`,
  (v, a) => `val ${v} = ${a}.reduceByKey(f).cache()`,
  (v, a, b) => `val ${v} = ${a}.join(${b})`,
  (v, a, b) => `val ${v} = if (flag) ${a} else ${b}.filter(f)`,
  (v, a, b) => `var ${v} = ${a}; for (n <- 1 to 3) ${v} = ${v}.union(${b}).groupByKey()`,
  (v, a) => `val ${v} = ${a}.sortByKey(); ${v}.count()`,
  (v, a, b) => `val ${v} = ${a}.filter(f); Unseen.use(${v}, ${b})`,
];

const programs = fc
  .array(fc.tuple(fc.constantFrom(...STATEMENTS), fc.nat(), fc.nat()), { minLength: 4, maxLength: 12 })
  .map((steps) => {
    const lines = steps.map(([write, a, b], index) =>
      write(`v${index + 1}`, `v${a % (index + 1)}`, `v${b % (index + 1)}`),
    );
    return ['val v0 = sc.textFile("in").map(f)', ...lines, `v${steps.length}.count()`].join('\n');
  });

function overlapping(boxes) {
  return boxes.filter((box, index) => boxes.slice(0, index).some((other) => overlap(box, other)));
}

describe('the lineage layout', () => {
  it('keeps cards, labels and stages apart in generated programs', async () => {
    const keepsApart = fc.asyncProperty(programs, async (text) => {
      for (const { nodes, edges, stages } of partsOf(await sectionOf(text)).map(layOut)) {
        assert.deepEqual(
          overlapping([...nodes.map(({ box }) => box), ...edges.flatMap(({ label }) => label ?? [])]),
          [],
        );
        assert.deepEqual(overlapping(stages.map(({ box }) => box)), []);
      }
    });
    await fc.assert(keepsApart, { seed: 1, numRuns: 40, endOnFailure: true });
  });

  it('draws every node of a graph that defeats one of the layouts', async () => {
    const { analysis } = await analysed(`
      val a = sc.parallelize(1 to 12, 2).map(n => (n, n))
      val b = a.mapValues(_ + 1)
      val c = if (x) b else b.map(f)
      val d = c.aggregateByKey(0, 3)(_ + _, _ + _)
      a.collect()
      d.count()
      var e = b; for (i <- 1 to 3) { e = e.join(a).mapValues(_._1).reduceByKey(_ + _); e.count() }
      e.collect()
      e.countByKey()
      val g = d.reduceByKey(_ + _, 3)
      val h = a.sample(false, 1.0)
      h.collect()
      var k = d; for (i <- 1 to 3) k = k.join(h).mapValues(_._1).reduceByKey(_ + _)
      Unseen.use(k, g)
      val m = if (x) c else other.map(f)
      m.collect()
      h.countByKey()`);
    const graph = graphOf(analysis, []);
    const svg = toSvg(graph);
    for (const { id } of graph.sections[0].nodes) assert.ok(svg.includes(`data-node="${id}"`), id);
  });
});
