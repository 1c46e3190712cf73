import { graphlib, layout } from '@dagrejs/dagre';
import type { Edge, GraphNode, GraphStage, Section } from '../graph';
import { faceOf, FONT, textWidth, type Face } from './measure';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Placed by its top left corner. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly stages: readonly { readonly stage: GraphStage; readonly box: Box }[];
  readonly nodes: readonly { readonly node: GraphNode; readonly face: Face; readonly box: Box }[];
  readonly edges: readonly { readonly edge: Edge; readonly points: readonly Point[]; readonly label?: Box }[];
}

type Placed = Partial<Box> & { points?: Point[] };

const LABEL_HEIGHT = 18;
/** Room for a stage's name, which dagre does not leave. */
const STAGE_HEADING = 16;

/** The cards of a stage are as wide as its widest, so that they line up. */
function facesOf({ nodes }: Section): Map<GraphNode, Face> {
  const faces = nodes.map((node) => [node, faceOf(node)] as const);
  const widths = new Map<number | undefined, number>();
  for (const [{ stage }, { width }] of faces) widths.set(stage, Math.max(width, widths.get(stage) ?? 150));
  return new Map(faces.map(([node, face]) => [node, node.stage === undefined ? face : { ...face, width: widths.get(node.stage) ?? face.width }]));
}

function arrange(section: Section, faces: ReadonlyMap<GraphNode, Face>): graphlib.Graph<object, Placed, Placed> {
  const graph = new graphlib.Graph<object, Placed, Placed>({ compound: true, multigraph: true });
  graph.setGraph({ rankdir: 'TB', ranksep: 20, nodesep: 14, edgesep: 10 });
  for (const [{ id, stage }, { width, height }] of faces) {
    graph.setNode(id, { width, height });
    if (stage !== undefined) graph.setNode(`stage ${stage}`, {}).setParent(id, `stage ${stage}`);
  }
  const stageOf = new Map(section.nodes.map(({ id, stage }) => [id, stage]));
  section.edges.forEach((edge, index) => {
    const size = edge.label ? { width: textWidth(edge.label, FONT.small, 'bold') + 14, height: LABEL_HEIGHT, labelpos: 'c' } : {};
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

/** Leaves and enters a card as near to the next bend as its edge allows. */
function port(box: Box, toward: Point | undefined, y: number): Point {
  const centre = box.x + box.width / 2;
  const reach = box.width / 2 - 18;
  return { x: centre + Math.max(-reach, Math.min(reach, (toward?.x ?? centre) - centre)), y };
}

function route(edge: Edge, upper: Box, lower: Box, bends: readonly Point[]): Point[] {
  const points = [port(upper, bends[0], upper.y + upper.height), ...bends, port(lower, bends.at(-1), lower.y)];
  return edge.kind === 'loop' ? points.reverse() : points;
}

export function layOut(section: Section): Layout {
  const faces = facesOf(section);
  const graph = arrange(section, faces);
  const drawn = section.stages.filter(({ number }) => graph.hasNode(`stage ${number}`));
  const cornered = ({ x = 0, y = 0, width = 0, height = 0 }: Placed): Box => ({ x: x - width / 2, y: y - height / 2, width, height });
  const tops = [...new Set(drawn.map(({ number }) => Math.round(cornered(graph.node(`stage ${number}`)).y)))];
  const lowered = (y: number): number => y + STAGE_HEADING * tops.filter((top) => top < y - 1).length;
  const boxOf = (placed: Placed): Box => {
    const box = cornered(placed);
    return { ...box, y: lowered(box.y), height: lowered(box.y + box.height) - lowered(box.y) };
  };
  const edges = section.edges.map((edge, index) => {
    const [upper, lower] = endsOf(edge);
    const placed = graph.edge(upper, lower, String(index));
    const bends = (placed.points ?? []).slice(1, -1).map(({ x, y }) => ({ x, y: lowered(y) }));
    const label = edge.label ? { ...boxOf(placed), height: LABEL_HEIGHT } : undefined;
    return { edge, points: route(edge, boxOf(graph.node(upper)), boxOf(graph.node(lower)), bends), label };
  });
  const stages = drawn.map((stage) => ({ stage, box: boxOf(graph.node(`stage ${stage.number}`)) }));
  const nodes = [...faces].map(([node, face]) => ({ node, face, box: boxOf(graph.node(node.id)) }));
  const boxes = [...stages, ...nodes].map(({ box }) => box);
  for (const { points, label } of edges) boxes.push(...points.map((point) => ({ ...point, width: 0, height: 0 })), ...(label ? [label] : []));
  const width = boxes.reduce((most, box) => Math.max(most, box.x + box.width), 0);
  return { width, height: boxes.reduce((most, box) => Math.max(most, box.y + box.height), 0), stages, nodes, edges };
}
