import { graphlib, layout } from '@dagrejs/dagre';
import type { Edge, GraphNode, GraphStage, Section } from '../graph';
import { boxAround, grown, overlap, type Box, type Point } from './geometry';
import { route } from './route';
import { faceOf, FONT, textWidth, type Face } from './measure';

export interface Layout {
  readonly bounds: Box;
  readonly stages: readonly {
    readonly stage: GraphStage;
    readonly box: Box;
    readonly name: Box & { readonly text: string };
  }[];
  readonly nodes: readonly { readonly node: GraphNode; readonly face: Face; readonly box: Box }[];
  readonly edges: readonly { readonly edge: Edge; readonly points: readonly Point[]; readonly label?: Box }[];
}

type Placed = Partial<Box> & { points?: Point[] };

const LABEL_HEIGHT = 18;
/** Room for a stage's name, which dagre does not leave. */
const STAGE_HEADING = 16;
const STAGE_PADDING = 9;

/** The cards of a stage are as wide as its widest, so that they line up. */
function facesOf({ nodes }: Section): Map<GraphNode, Face> {
  const faces = nodes.map((node) => [node, faceOf(node)] as const);
  const widths = new Map<number | undefined, number>();
  for (const [{ stage }, { width }] of faces) widths.set(stage, Math.max(width, widths.get(stage) ?? 150));
  return new Map(
    faces.map(([node, face]) => [
      node,
      node.stage === undefined ? face : { ...face, width: widths.get(node.stage) ?? face.width },
    ]),
  );
}

function arrange(section: Section, faces: ReadonlyMap<GraphNode, Face>): graphlib.Graph<object, Placed, Placed> {
  const graph = new graphlib.Graph<object, Placed, Placed>({ compound: true, multigraph: true });
  graph.setGraph({ rankdir: 'TB', ranksep: 22, nodesep: 16, edgesep: 10 });
  for (const [{ id, stage }, { width, height }] of faces) {
    graph.setNode(id, { width, height });
    if (stage !== undefined) graph.setNode(`stage ${stage}`, {}).setParent(id, `stage ${stage}`);
  }
  const stageOf = new Map(section.nodes.map(({ id, stage }) => [id, stage]));
  section.edges.forEach((edge, index) => {
    const size = edge.label
      ? { width: textWidth(edge.label, FONT.small, 'bold') + 14, height: LABEL_HEIGHT, labelpos: 'c' }
      : {};
    const weight = edge.kind === 'loop' ? 1 : stageOf.get(edge.from) === stageOf.get(edge.to) ? 8 : 2;
    const [from, to] = endsOf(edge);
    graph.setEdge(from, to, Object.assign({ weight }, size), String(index));
  });
  layout(graph as Parameters<typeof layout>[0]);
  return graph;
}

/** A back edge is laid out as if it led down, which keeps a loop's steps in order. */
function endsOf({ from, to, kind }: Edge): [upper: string, lower: string] {
  return kind === 'loop' ? [to, from] : [from, to];
}

function cornered({ x = 0, y = 0, width = 0, height = 0 }: Placed): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** At the left of the stage's heading, or further along if an edge comes through there. */
function placeName({ number, rounds }: GraphStage, box: Box, edges: Layout['edges']): Layout['stages'][number]['name'] {
  const text = `Stage ${number}${rounds === 1 ? '' : rounds === null ? ', repeated' : ` × ${rounds}`}`;
  const first = {
    x: box.x + STAGE_PADDING,
    y: box.y + 6,
    width: textWidth(text, FONT.small, 'bold'),
    height: FONT.small,
  };
  const heading = { ...first, width: box.width };
  const swept = edges
    .flatMap(({ points }) =>
      points.slice(1).map((point, index) => grown(boxAround([points[index] ?? point, point]), 4)),
    )
    .filter((each) => overlap(each, heading));
  const places = [first, ...swept.map(({ x, width }) => ({ ...first, x: x + width + 2 }))];
  const isFree = (place: Box): boolean =>
    place.x + place.width < box.x + box.width && !swept.some((each) => overlap(each, place));
  return { ...(places.find(isFree) ?? first), text };
}

export function layOut(section: Section): Layout {
  const faces = facesOf(section);
  const graph = arrange(section, faces);
  const drawn = section.stages.filter(({ number }) => graph.hasNode(`stage ${number}`));
  const tops = [...new Set(drawn.map(({ number }) => Math.round(cornered(graph.node(`stage ${number}`)).y)))];
  const lowered = <Item extends Point>(item: Item): Item => ({
    ...item,
    y: item.y + STAGE_HEADING * tops.filter((top) => top < item.y - 1).length,
  });
  const boxOf = (id: string): Box => lowered(cornered(graph.node(id)));
  const nodes = [...faces].map(([node, face]) => ({ node, face, box: boxOf(node.id) }));
  const labels = section.edges.map((edge, index) =>
    edge.label ? lowered(cornered(graph.edge(...endsOf(edge), String(index)))) : undefined,
  );
  const edges = section.edges.map((edge, index) => {
    const [upper, lower] = endsOf(edge);
    const bends = (graph.edge(upper, lower, String(index)).points ?? []).slice(1, -1).map(lowered);
    const obstacles = [
      ...nodes.filter(({ node }) => node.id !== upper && node.id !== lower).map(({ box }) => grown(box, 4)),
      ...labels.filter((label, other) => other !== index).flatMap((label) => label ?? []),
    ];
    const points = route(boxOf(upper), boxOf(lower), bends, labels[index], obstacles);
    return { edge, points: edge.kind === 'loop' ? points.reverse() : points, label: labels[index] };
  });
  const stages = drawn.map((stage) => {
    // Dagre's own box for a stage also holds the edges that pass by.
    const cards = nodes.filter(({ node }) => node.stage === stage.number).map(({ box }) => box);
    const box = grown(boxAround(cards), STAGE_PADDING, STAGE_PADDING + STAGE_HEADING);
    return { stage, box, name: placeName(stage, box, edges) };
  });
  const all = [
    ...[...stages, ...nodes].map(({ box }) => box),
    ...edges.flatMap(({ points, label }) => [...points, ...(label ? [label] : [])]),
  ];
  return { bounds: boxAround(all), stages, nodes, edges };
}
