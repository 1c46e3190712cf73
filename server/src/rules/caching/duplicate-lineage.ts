import { wholeLineageOf } from '../../model/determinism';
import { twinsIn } from '../../model/duplicates';
import type { Twin } from '../../model/duplicates';
import { jobsOver } from '../../model/lineage';
import { keepingMarksOf, readsOf } from '../../model/persistence';
import { areExclusive, bodyOf } from '../../model/regions';
import { isRewrittenDuring } from '../../model/storage-locations';
import type { Data } from '../../model/values';
import type { Identifier, Node } from '../../syntax/tree';
import { defineRule } from '../rule';
import { shareChain } from './share-chain';

const FEWEST_STEPS = 2;

/** The nodes that a chain repeats, its last first, back to a value that it shares with the original; and where that starts. */
function chainOf(tip: Data, original: Data, twins: ReadonlyMap<Data, Twin>): { chain: Data[]; earlierStart: Data } {
  const chain = [];
  let earlierStart = original;
  let earlier: Data | undefined = original;
  for (let link: Data | undefined = tip; link && link !== earlier && twins.has(link); link = link.parents[0]) {
    chain.push(link);
    earlierStart = earlier ?? earlierStart;
    earlier = earlier?.parents[0];
  }
  return { chain, earlierStart };
}

/** For a read this is `read`, which comes before its options and its format. */
function firstMethodOf({ call, source }: Data): Identifier | undefined {
  let node: Node | undefined = call?.node;
  const reader = source !== undefined && call?.receiver?.kind === 'reader' ? call.receiver.call : undefined;
  while (node?.kind === 'call' && node !== reader?.node) node = node.receiver;
  return node === reader?.node && reader ? reader.name : call?.name;
}

function areBothComputed(original: Data, copy: Data): boolean {
  const later = readsOf(copy);
  return readsOf(original).some((first) => later.some((second) => !areExclusive(first, second)));
}

export const duplicateLineage = defineRule({
  id: 'duplicate-lineage',
  group: 'performance',
  summary: 'The same source and steps are written out, and so computed, twice.',
  fix: 'unsafe',
  check({ model, report }) {
    const twins = twinsIn(model);
    const reported = new Set<Data>();
    for (const [copy, { original, steps }] of [...twins].reverse()) {
      if (steps < FEWEST_STEPS || reported.has(copy)) continue;
      const { chain, earlierStart } = chainOf(copy, original, twins);
      const isKnown = chain.some((link) => reported.has(link));
      for (const link of chain) reported.add(link);
      const start = chain.at(-1) ?? copy;
      const [at, earlier] = [firstMethodOf(start), firstMethodOf(earlierStart)];
      if (isKnown || !at || !earlier || bodyOf(copy).hasSyntaxError || !areBothComputed(original, copy)) continue;
      // Spark finds a cached Dataset by its plan, however often that is written out.
      const isServed = chain.some(
        (link) => link.kind === 'dataset' && keepingMarksOf(twins.get(link)?.original ?? link).length > 0,
      );
      const span = [original, copy, ...jobsOver(copy)];
      if (
        isServed ||
        wholeLineageOf(original).some((each) => each.source !== undefined && isRewrittenDuring(model, each, span))
      )
        continue;
      report({
        at,
        message: `This chain repeats an earlier one's input and ${steps} steps, so Spark computes both. Keep the shared part in one cached \`val\`.`,
        related: [{ at: earlier, message: 'The same chain starts here.' }],
        fixes: [shareChain(model, original, copy, start)],
      });
    }
  },
});
