import { reachable } from '../../../model/flow';
import type { GraphNode, Section } from '../graph';

export type Part = Pick<Section, 'nodes' | 'edges' | 'stages'>;

/** The pieces of a section that no edge or stage joins, in order. Each is laid out alone, so that they can wrap. */
export function partsOf({ nodes, edges, stages }: Section): Part[] {
  const neighbours = new Map<string, string[]>();
  const link = (a: string, b: string): void => {
    neighbours.set(a, [...(neighbours.get(a) ?? []), b]).set(b, [...(neighbours.get(b) ?? []), a]);
  };
  for (const { from, to } of edges) link(from, to);
  for (const { id, stage } of nodes) if (stage !== undefined) link(id, `stage ${stage}`);
  const parts: Set<string>[] = [];
  for (const { id } of nodes) {
    if (!parts.some((part) => part.has(id))) parts.push(reachable([id], (each) => neighbours.get(each) ?? []));
  }
  return parts.map((part) => ({
    nodes: nodes.filter(({ id }) => part.has(id)),
    edges: edges.filter(({ from }) => part.has(from)),
    stages: stages.filter(({ number }) => part.has(`stage ${number}`)),
  }));
}

/** Pairs of nodes, the first to stand above the second, that put many jobs on one value in a few columns. */
export function stacking({ nodes, edges }: Part, columns: number): [upper: GraphNode, lower: GraphNode][] {
  const read = new Set(edges.map(({ from }) => from));
  const ends = nodes.filter(({ id }) => !read.has(id));
  return ends.slice(columns).flatMap((end, index) => {
    const first = end.stage === undefined ? end : nodes.find(({ stage }) => stage === end.stage);
    const above = ends[index];
    return above && first ? [[above, first] as [GraphNode, GraphNode]] : [];
  });
}
