import { boxAround, centreOf, overlap, type Box, type Point } from './geometry';

const CORNER = 22;
const SHORTEST_TURN = 10;

/** Where an edge meets a card: as near to its next point as the card allows. */
function port(box: Box, toward: Point, y: number): Point {
  return { x: Math.max(box.x + CORNER, Math.min(box.x + box.width - CORNER, toward.x)), y };
}

function isClear(from: Point, to: Point, obstacles: readonly Box[]): boolean {
  const swept = boxAround([from, to]);
  return !obstacles.some((obstacle) => overlap(swept, obstacle));
}

/** Leaves out the bends that lead around nothing, which would only make the line wobble. */
function straightened(points: readonly Point[], obstacles: readonly Box[]): Point[] {
  const kept: Point[] = [];
  points.forEach((point, index) => {
    const [last, next] = [kept.at(-1), points[index + 1]];
    if (!last || !next || !isClear(last, next, obstacles)) kept.push(point);
  });
  return kept;
}

interface Way {
  readonly bends: readonly Point[];
  readonly label: Box | undefined;
  readonly obstacles: readonly Box[];
  /** How far above the lower card the edge is to be upright, so as not to run along a stage's heading. */
  readonly runIn: number;
  readonly isBack: boolean;
}

function turnsOf(upper: Box, lower: Box, top: number, { bends: all, label, obstacles }: Way): Point[] {
  const bottom = upper.y + upper.height;
  const bends = all.filter(({ y }) => y < top - SHORTEST_TURN);
  const through = (from: Point | undefined, between: readonly Point[], to: Point | undefined): Point[] => {
    // Halfway between the cards' centres, an edge is upright wherever one is above the other.
    const middle = { x: (centreOf(upper).x + centreOf(lower).x) / 2, y: 0 };
    const end = to ?? port(lower, from ?? port(upper, middle, bottom), top);
    const turns = straightened([from ?? port(upper, end, bottom), ...between, end], obstacles).slice(1, -1);
    return [from ?? port(upper, turns[0] ?? end, bottom), ...turns, to ?? port(lower, turns.at(-1) ?? end, top)];
  };
  if (!label) return through(undefined, bends, undefined);
  const { x, y } = centreOf(label);
  return [
    ...through(
      undefined,
      bends.filter((bend) => bend.y < label.y),
      { x, y: label.y },
    ),
    ...through(
      { x, y },
      bends.filter((bend) => bend.y > label.y + label.height),
      undefined,
    ),
  ];
}

/** Into the side of the card, where the edge would otherwise squeeze in under the card above. */
function sideways(points: readonly Point[], lower: Box, obstacles: readonly Box[]): Point[] | undefined {
  const [last, end] = points.slice(-2);
  if (!last || !end || points.length < 3 || end.y - last.y > 2 * SHORTEST_TURN) return undefined;
  const { x, y } = centreOf(lower);
  const side = { x: last.x < x ? lower.x : lower.x + lower.width, y };
  const isBeside = Math.abs(last.x - x) > lower.width / 2 + CORNER;
  return isBeside && isClear(last, side, obstacles) ? [...points.slice(0, -1), { x: last.x, y }, side] : undefined;
}

/** The points of an edge, downwards, through its label and around the obstacles. */
export function route(upper: Box, lower: Box, way: Way): Point[] {
  const above = way.label ?? upper;
  const turnsBy = Math.max(lower.y - way.runIn, above.y + above.height + SHORTEST_TURN);
  const top = turnsBy < lower.y - SHORTEST_TURN ? turnsBy : lower.y;
  const points = turnsOf(upper, lower, top, way);
  if (top < lower.y) return [...points, { x: points.at(-1)?.x ?? lower.x, y: lower.y }];
  return (way.isBack ? undefined : sideways(points, lower, way.obstacles)) ?? points;
}
