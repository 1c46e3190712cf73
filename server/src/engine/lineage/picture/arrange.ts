import { graphlib, layout } from '@dagrejs/dagre';
import type { Edge, GraphNode } from '../graph';
import type { Box, Point } from './geometry';
import { FONT, textWidth, type Face } from './measure';
import { stacking, type Part } from './parts';

/** Where dagre puts things. The lists follow the part's own. */
export interface Arrangement {
  readonly cards: ReadonlyMap<string, Box>;
  readonly edges: readonly { readonly bends: readonly Point[]; readonly label: Box | undefined }[];
}

type Placed = Partial<Box> & { points?: Point[]; weight?: number; minlen?: number; labelpos?: string };

const LABEL_HEIGHT = 18;
/** Room for a stage's name, which dagre does not leave. */
export const STAGE_HEADING = 16;

/** A back edge is laid out as if it led down, which keeps a loop's steps in order. */
export function endsOf({ from, to, kind }: Edge): [upper: string, lower: string] {
  return kind === 'loop' ? [to, from] : [from, to];
}

function cornered({ x = 0, y = 0, width = 0, height = 0 }: Placed): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

function graphFor(
  part: Part,
  faces: ReadonlyMap<GraphNode, Face>,
  columns: number,
): graphlib.Graph<object, Placed, Placed> {
  const graph = new graphlib.Graph<object, Placed, Placed>({ compound: true, multigraph: true });
  graph.setGraph({ rankdir: 'TB', ranksep: 22, nodesep: 16, edgesep: 8 });
  for (const [{ id, stage }, { width, height }] of faces) {
    graph.setNode(id, { width, height });
    if (stage !== undefined) graph.setNode(`stage ${stage}`, {}).setParent(id, `stage ${stage}`);
  }
  const stageOf = new Map(part.nodes.map(({ id, stage }) => [id, stage]));
  const isInner = ({ from, to }: Edge): boolean => stageOf.get(from) === stageOf.get(to);
  const midStage = new Set(part.edges.filter((edge) => edge.kind !== 'loop' && isInner(edge)).map(({ to }) => to));
  part.edges.forEach((edge, index) => {
    const size = edge.label
      ? { width: textWidth(edge.label, FONT.small, 'bold') + 14, height: LABEL_HEIGHT, labelpos: 'c' }
      : {};
    const weight = edge.kind === 'loop' ? 1 : isInner(edge) ? 8 : 2;
    // A label needs room outside the stage that its edge joins halfway down.
    const minlen = edge.label && !isInner(edge) && midStage.has(edge.to) ? 2 : 1;
    graph.setEdge(...endsOf(edge), { weight, minlen, ...size }, String(index));
  });
  for (const [upper, lower] of stacking(part, columns)) graph.setEdge(upper.id, lower.id, { weight: 4 }, 'unseen');
  return graph;
}

/** With at most this many jobs side by side. */
export function arrange(part: Part, faces: ReadonlyMap<GraphNode, Face>, columns: number): Arrangement {
  const graph = graphFor(part, faces, columns);
  layout(graph as Parameters<typeof layout>[0]);
  const tops = [...new Set(part.stages.map(({ number }) => Math.round(cornered(graph.node(`stage ${number}`)).y)))];
  // Dagre has no favourite side, and readers start on the left.
  const unlinked = (end: 'from' | 'to'): number[] =>
    part.nodes.filter(({ id }) => !part.edges.some((edge) => edge[end] === id)).map(({ id }) => graph.node(id).x ?? 0);
  const inOrder = unlinked('from').length > 1 ? unlinked('from') : unlinked('to');
  const isMirrored = (inOrder[0] ?? 0) > (inOrder.at(-1) ?? 0);
  const moved = <Item extends Point & Partial<Box>>(item: Item): Item => ({
    ...item,
    x: isMirrored ? -item.x - (item.width ?? 0) : item.x,
    y: item.y + STAGE_HEADING * tops.filter((top) => top < item.y - 1).length,
  });
  return {
    cards: new Map(part.nodes.map(({ id }) => [id, moved(cornered(graph.node(id)))])),
    edges: part.edges.map((edge, index) => {
      const placed = graph.edge(...endsOf(edge), String(index));
      return {
        bends: (placed.points ?? []).slice(1, -1).map(moved),
        label: edge.label ? moved(cornered(placed)) : undefined,
      };
    }),
  };
}
