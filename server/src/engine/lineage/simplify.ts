import type { Sketch, SketchEdge, SketchNode } from './sketch';

/** Layout takes seconds beyond this, and nobody reads such a picture. */
const MOST_NODES = 250;

function edgesBy(edges: readonly SketchEdge[], end: 'from' | 'to'): Map<SketchNode, SketchEdge[]> {
  const byNode = new Map<SketchNode, SketchEdge[]>();
  for (const edge of edges) byNode.set(edge[end], [...(byNode.get(edge[end]) ?? []), edge]);
  return byNode;
}

function badgeTexts({ badges }: SketchNode): string {
  return badges.map(({ text }) => text).join();
}

/** Draws a run of steps as one node, where nothing branches off between them and `belong` says so. */
function fold(sketch: Sketch, belong: (earlier: SketchNode, later: SketchNode) => boolean): void {
  const [incoming, outgoing] = [edgesBy(sketch.edges, 'to'), edgesBy(sketch.edges, 'from')];
  const runs = new Map<SketchNode, SketchNode[]>();
  for (const node of sketch.nodes) {
    const [edge, ...others] = incoming.get(node) ?? [];
    const earlier =
      edge?.kind === 'narrow' && others.length === 0 && outgoing.get(edge.from)?.length === 1 ? edge.from : undefined;
    const isPlain = earlier?.kind === 'step' && node.kind === 'step' && earlier.stage === node.stage;
    const run =
      isPlain && badgeTexts(earlier) === badgeTexts(node) && belong(earlier, node) ? runs.get(earlier) : undefined;
    run?.push(node);
    runs.set(node, run ?? [node]);
  }
  const headOf = (node: SketchNode): SketchNode => {
    const run = runs.get(node) ?? [];
    return (run.length > 2 ? run[0] : undefined) ?? node;
  };
  for (const run of new Set(runs.values())) {
    const [first] = run;
    if (!first || run.length <= 2) continue;
    const isAlike = run.every(({ code }) => code.method === first.code.method);
    first.code = { before: '', method: first.code.method, after: isAlike ? ` × ${run.length}` : ' and further steps' };
    first.title = run.at(-1)?.title;
  }
  sketch.nodes = sketch.nodes.filter((node) => headOf(node) === node);
  sketch.edges = sketch.edges
    .filter(({ from, to, kind }) => kind === 'loop' || headOf(from) !== headOf(to))
    .map((edge) => ({ ...edge, from: headOf(edge.from), to: headOf(edge.to) }));
}

/** Says whether the sketch is then small enough to draw. */
export function simplify(sketch: Sketch): boolean {
  fold(
    sketch,
    (earlier, later) => earlier.code.method === later.code.method && (earlier.title ?? later.title) === later.title,
  );
  if (sketch.nodes.length > MOST_NODES) fold(sketch, () => true);
  return sketch.nodes.length <= MOST_NODES;
}

/** Keeps the last nodes, which lead to the jobs, and says on the first of them that more came before. */
export function crop(sketch: Sketch): void {
  const kept = new Set(sketch.nodes.slice(-MOST_NODES));
  for (const node of new Set(sketch.edges.filter(({ from }) => !kept.has(from)).map(({ to }) => to))) {
    node.badges.push({ kind: 'note', text: 'earlier steps not drawn' });
  }
  sketch.nodes = [...kept];
  sketch.edges = sketch.edges.filter(({ from, to }) => kept.has(from) && kept.has(to));
}
