import { boxAround, centreOf, overlap, type Box, type Point } from './geometry';

const CORNER = 22;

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

/** The points of an edge, downwards, through its label and around the obstacles. */
export function route(
  upper: Box,
  lower: Box,
  bends: readonly Point[],
  label: Box | undefined,
  obstacles: readonly Box[],
): Point[] {
  const [bottom, top] = [upper.y + upper.height, lower.y];
  if (label) {
    const { x } = centreOf(label);
    const [entry, exit] = [
      { x, y: label.y },
      { x, y: label.y + label.height },
    ];
    return [
      ...straightened([port(upper, entry, bottom), ...bends.filter(({ y }) => y < entry.y), entry], obstacles),
      ...straightened([exit, ...bends.filter(({ y }) => y > exit.y), port(lower, exit, top)], obstacles),
    ];
  }
  // Halfway between the cards' centres, an edge is upright wherever one is above the other.
  const middle = { x: (centreOf(upper).x + centreOf(lower).x) / 2, y: 0 };
  const end = port(lower, port(upper, middle, bottom), top);
  const start = port(upper, end, bottom);
  if (isClear(start, end, obstacles)) return [start, end];
  return straightened(
    [port(upper, bends[0] ?? end, bottom), ...bends, port(lower, bends.at(-1) ?? start, top)],
    obstacles,
  );
}
