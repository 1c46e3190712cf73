import { aggregationsOf, isCopy } from './aggregations';
import type { Aggregation } from './aggregations';
import type { Model } from './model';
import { trace, VALUES } from './records';
import { bodyOf } from './regions';
import type { Use, Value } from './values';

/** All that is done with the groups of some grouped data. */
export interface GroupUses {
  readonly aggregations: readonly Aggregation[];
  /** The data, collections and tuples that carry the groups. */
  readonly holders: readonly Value[];
  /** A step on the way turns each group into another collection. */
  readonly areCopied: boolean;
}

function soleUseOf({ uses }: Value): Use | undefined {
  return uses.length === 1 ? uses[0] : undefined;
}

/** The data that `mapValues(_.toList)`, or a `map` to the same effect, makes of a group. */
function dataWithCopyOf(group: Value): Value | undefined {
  const copying = soleUseOf(group);
  const use = copying?.kind === 'receiver' && isCopy(copying.call) ? soleUseOf(copying.call.result) : undefined;
  const pair =
    use?.kind === 'packed' && use.into.parts?.length === 2 && use.into.parts[1]?.uses[0] === use ? use.into : undefined;
  const exit = pair ? soleUseOf(pair) : use;
  const call = exit?.kind === 'returned' && exit.from.kind === 'closure' ? exit.from.call : undefined;
  return call?.api?.element === (pair ? 'result' : 'valueResult') ? call.result : undefined;
}

/** How the groups of some data are aggregated, or nothing if any code may need one whole. */
export function aggregatingUsesOf(model: Model, grouped: Value): GroupUses | undefined {
  const [aggregations, allHolders]: [Aggregation[], Value[]] = [[], []];
  const sources = new Set([grouped]);
  for (const source of sources) {
    const { parts: groups, holders, isComplete } = trace(model, source, VALUES);
    if (!isComplete || [...holders, ...groups].some((value) => bodyOf(value).hasSyntaxError)) return undefined;
    allHolders.push(...holders);
    for (const group of groups) {
      const copies = dataWithCopyOf(group);
      const found = copies ? [] : aggregationsOf(group);
      if (!found) return undefined;
      if (copies) sources.add(copies);
      aggregations.push(...found);
    }
  }
  return aggregations.length === 0 ? undefined : { aggregations, holders: allHolders, areCopied: sources.size > 1 };
}
