import type { Edge, GraphNode, GraphStage } from '../graph';
import { arrange, endsOf, STAGE_HEADING, type Arrangement } from './arrange';
import { boxAround, grown, overlap, type Box, type Point } from './geometry';
import { faceOf, FONT, textWidth, type Face } from './measure';
import { stacking, type Part } from './parts';
import { route } from './route';

export interface Caption extends Box {
  readonly text: string;
}

export interface Layout {
  readonly bounds: Box;
  readonly stages: readonly { readonly stage: GraphStage; readonly box: Box; readonly captions: readonly Caption[] }[];
  readonly nodes: readonly { readonly node: GraphNode; readonly face: Face; readonly box: Box }[];
  readonly edges: readonly { readonly edge: Edge; readonly points: readonly Point[]; readonly label?: Box }[];
}

/** What fits a pane beside the editor, or a page of docs. */
export const GOOD_WIDTH = 880;
const COLUMNS = [3, 2];
/** Each try at a larger part would hold up an editor. */
const MOST_NODES_TO_RETRY = 60;
const STAGE_PADDING = 9;
const HEADROOM = STAGE_PADDING + STAGE_HEADING;
const NARROWEST_CARD = 150;

/** The cards of a stage are as wide as its widest, so that they line up. */
function facesOf({ nodes }: Part): Map<GraphNode, Face> {
  const faces = nodes.map((node) => [node, faceOf(node)] as const);
  const widths = new Map<number | undefined, number>();
  for (const [{ stage }, { width }] of faces) widths.set(stage, Math.max(width, widths.get(stage) ?? NARROWEST_CARD));
  widths.delete(undefined);
  return new Map(faces.map(([node, face]) => [node, { ...face, width: widths.get(node.stage) ?? face.width }]));
}

/** Puts the cards of a stage in one column, where that covers no other card and no passing edge. */
function aligned({ nodes, stages }: Part, arrangement: Arrangement): Map<string, Box> {
  const cards = new Map(arrangement.cards);
  const passing = arrangement.edges.flatMap(({ bends, label }) => [
    ...bends.map((bend) => grown(boxAround([bend]), 3)),
    ...(label ? [label] : []),
  ]);
  for (const { number } of stages) {
    const own = nodes.flatMap(({ id, stage }) =>
      stage === number ? [{ id, box: cards.get(id) ?? boxAround([]) }] : [],
    );
    if (own.some((a) => own.some((b) => a !== b && overlap({ ...a.box, x: 0 }, { ...b.box, x: 0 })))) continue;
    const fits = (x: number): boolean => own.every(({ box }) => !passing.some((each) => overlap({ ...box, x }, each)));
    const x = own.map(({ box }) => box.x).find(fits);
    if (x !== undefined) for (const { id, box } of own) cards.set(id, { ...box, x });
  }
  return cards;
}

/** At the ends of a stage's heading, or further in where an edge comes through. */
function captionsOf({ number, rounds }: GraphStage, box: Box, edges: Layout['edges']): Caption[] {
  const heading = { x: box.x + STAGE_PADDING, y: box.y + 6, width: box.width - 2 * STAGE_PADDING, height: FONT.small };
  const right = heading.x + heading.width;
  const taken = edges
    .flatMap(({ points }) =>
      points.slice(1).map((point, index) => grown(boxAround([points[index] ?? point, point]), 5)),
    )
    .filter((each) => overlap(each, heading));
  const texts = [`Stage ${number}`, ...(rounds === 1 ? [] : [rounds === null ? 'repeats' : `× ${rounds}`])];
  return texts.map((text, index) => {
    const width = textWidth(text, FONT.small, 'bold');
    const first = { ...heading, text, width, x: index === 0 ? heading.x : right - width };
    const places = [first, ...taken.map((each) => ({ ...first, x: each.x + each.width + 1 }))];
    const place =
      places.find((each) => each.x + width <= right && !taken.some((other) => overlap(other, each))) ?? first;
    taken.push(grown(place, 3));
    return place;
  });
}

function layOutIn(part: Part, columns: number): Layout {
  const faces = facesOf(part);
  const arrangement = arrange(part, faces, columns);
  const cards = aligned(part, arrangement);
  const boxOf = (id: string): Box => cards.get(id) ?? boxAround([]);
  const nodes = [...faces].map(([node, face]) => ({ node, face, box: boxOf(node.id) }));
  const labels = arrangement.edges.flatMap(({ label }) => label ?? []);
  const frames = part.stages.map((stage) => {
    // Dagre's own box for a stage also holds the edges that pass by.
    const own = nodes.filter(({ node }) => node.stage === stage.number);
    return { stage, own, box: grown(boxAround(own.map(({ box }) => box)), STAGE_PADDING, HEADROOM) };
  });
  const isTopCard = (id: string): boolean =>
    frames.some(({ own, box }) => own.some((card) => card.node.id === id && card.box.y - box.y <= HEADROOM + 1));
  const runInOf = (id: string): number => (isTopCard(id) ? HEADROOM : 0);
  const edges = part.edges.map((edge, index) => {
    const [upper, lower] = endsOf(edge);
    const { bends = [], label } = arrangement.edges[index] ?? {};
    const obstacles = [
      ...nodes.filter(({ node }) => node.id !== upper && node.id !== lower).map(({ box }) => grown(box, 4)),
      ...labels.filter((other) => other !== label),
    ];
    const points = route(boxOf(upper), boxOf(lower), {
      bends,
      label,
      obstacles,
      runIn: runInOf(lower),
      isBack: edge.kind === 'loop',
    });
    return { edge, points: edge.kind === 'loop' ? points.reverse() : points, label };
  });
  const stages = frames.map(({ stage, box }) => ({ stage, box, captions: captionsOf(stage, box, edges) }));
  const boxes = [...stages, ...nodes].map(({ box }) => box);
  return { bounds: boxAround([...boxes, ...labels, ...edges.flatMap(({ points }) => points)]), stages, nodes, edges };
}

/** Dagre gives up on a few graphs with boxes, and then manages the same graph in other columns or without them. */
function attempt(part: Part, columns: number): Layout | undefined {
  try {
    return layOutIn(part, columns);
  } catch (error) {
    if (error instanceof Error && error.message.includes('intersection')) return undefined;
    throw error;
  }
}

function withoutBoxes({ nodes, edges }: Part): Part {
  const named = (node: GraphNode): GraphNode =>
    node.stage === undefined
      ? node
      : { ...node, stage: undefined, badges: [...node.badges, { kind: 'note', text: `in stage ${node.stage}` }] };
  return { nodes: nodes.map(named), edges, stages: [] };
}

export function layOut(part: Part): Layout {
  let best = attempt(part, Infinity);
  for (const columns of COLUMNS) {
    const isGoodEnough = best && (best.bounds.width <= GOOD_WIDTH || part.nodes.length > MOST_NODES_TO_RETRY);
    const stacked = isGoodEnough || stacking(part, columns).length === 0 ? undefined : attempt(part, columns);
    if (stacked && stacked.bounds.width < 0.9 * (best?.bounds.width ?? Infinity)) best = stacked;
  }
  return best ?? layOutIn(withoutBoxes(part), Infinity);
}
