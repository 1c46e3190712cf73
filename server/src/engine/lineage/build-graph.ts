import { originalsIn, type Originals } from '../../model/jobs/originals';
import type { Model } from '../../model/model';
import { locate, type Document } from '../../source/document';
import { printable } from '../../source/printable';
import type { Span } from '../../source/span';
import type { Analysis } from '../analysis';
import type { Finding } from '../finding';
import type { Graph, GraphNode, Section } from './graph';
import { plannedBodies, type PlannedBody } from './scopes';
import { crop, simplify } from './simplify';
import { sketchOf, type Sketch, type SketchNode } from './sketch';
import { codeText, placeOf } from './words';

/** The node whose code most closely holds an offset. */
function nodeAt(nodes: readonly SketchNode[], offset: number): SketchNode | undefined {
  let best: { node: SketchNode; span: Span } | undefined;
  for (const node of nodes) {
    for (const span of node.covers) {
      if (span.start > offset || offset >= span.end) continue;
      if (!best || span.end - span.start <= best.span.end - best.span.start) best = { node, span };
    }
  }
  return best?.node;
}

function addFindings({ nodes }: Sketch, findings: readonly Finding[]): void {
  for (const { start, end, rule, message } of findings) {
    const node = nodeAt(nodes, start) ?? nodeAt(nodes, end - 1);
    if (node && !node.badges.some(({ text }) => text === rule))
      node.badges.push({ kind: 'finding', text: rule, detail: message });
  }
}

function finished({ kind, title, code, badges, stage, at }: SketchNode, id: string, document: Document): GraphNode {
  const location = locate(document, { start: at.start, end: at.end });
  const description = [
    `${title === undefined ? '' : `${title}: `}${codeText(code)}`,
    `${placeOf(location)}${stage === undefined ? '' : `, stage ${stage}`}`,
    ...badges.map(({ text, detail }) => (detail ? `${text}. ${detail}` : text)),
  ].join('\n');
  return { id, kind, title, code, badges, stage, location, description };
}

function sectionOf(
  { name, plan }: PlannedBody,
  sketch: Sketch,
  document: Document,
  uses: Map<string, number>,
): Section {
  // Named by what they are and not by where, so that an edit elsewhere leaves them alone.
  const ids = new Map<SketchNode, string>();
  for (const node of sketch.nodes) {
    const stem = `${node.kind}_${node.code.method.replace(/\W+/g, '_')}`;
    uses.set(stem, (uses.get(stem) ?? 0) + 1);
    ids.set(node, `${stem}_${uses.get(stem)}`);
  }
  const idOf = (node: SketchNode): string => ids.get(node) ?? '';
  const jobs = sketch.jobs.filter(({ node }) => ids.has(node));
  return {
    name: printable(name),
    nodes: sketch.nodes.map((node) => finished(node, idOf(node), document)),
    edges: sketch.edges.map((edge) => ({ ...edge, from: idOf(edge.from), to: idOf(edge.to) })),
    stages: sketch.stages,
    jobs: jobs.map((job) => ({ ...job, node: idOf(job.node) })),
    omittedJobs: plan.omitted + sketch.jobs.length - jobs.length,
  };
}

/** A helper is left out when its callers' pictures hold all its jobs. */
function outermost(bodies: readonly PlannedBody[], model: Model, originals: Originals): PlannedBody[] {
  const replayed = new Set(model.jobs.flatMap((job) => (originals.job(job) === job ? [] : [originals.job(job)])));
  return bodies.filter(
    ({ body, jobs }) => body.callers.length === 0 || !jobs.every((job) => replayed.has(originals.job(job))),
  );
}

/** The jobs of one of `scopesOf`, or by default of the whole file, with the findings on their steps. */
export function graphOf({ model, document }: Analysis, findings: readonly Finding[], scope?: string): Graph {
  if (!model) return { hasSyntaxError: false, sections: [] };
  const originals = originalsIn(model);
  const bodies = plannedBodies(model);
  const chosen = bodies.find(({ name }) => name === scope);
  const uses = new Map<string, number>();
  const sections = (chosen ? [chosen] : outermost(bodies, model, originals)).map((body) => {
    const sketch = sketchOf(body.plan, model, originals);
    addFindings(sketch, findings);
    if (!simplify(sketch)) crop(sketch);
    return sectionOf(body, sketch, document, uses);
  });
  return { scope: chosen?.name, hasSyntaxError: model.tree.errors.length > 0, sections };
}
