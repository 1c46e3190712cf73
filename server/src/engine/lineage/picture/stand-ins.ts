import type { Edge, GraphNode, Section } from '../graph';
import { codeText, shortened } from '../words';

/** Beyond this, the edges from one card to other stages are a tangle. */
const MOST_READERS = 4;
const SEPARATOR = ' in ';

/** The node that a card is drawn for. */
export function nodeIdOf(cardId: string): string {
  return cardId.split(SEPARATOR)[0] ?? cardId;
}

function standInFor(node: GraphNode, id: string, stage: number | undefined): GraphNode {
  const name = shortened(node.title ?? codeText(node.code), 18);
  const after = node.stage === undefined ? ' as above' : ` as in stage ${node.stage}`;
  return { ...node, id, stage, title: undefined, code: { before: '', method: name, after }, badges: [] };
}

/** A value that many stages read gets a small card in each, in place of an edge to each. */
export function withStandIns(section: Section): Section {
  const byId = new Map(section.nodes.map((node) => [node.id, node]));
  const readerOf = ({ stage, to }: Edge): number | undefined => stage ?? byId.get(to)?.stage;
  const leaves = (edge: Edge): boolean => edge.kind !== 'loop' && readerOf(edge) !== byId.get(edge.from)?.stage;
  const leaving = section.edges.filter(leaves);
  const standIns = new Map<string, { node: GraphNode; before: string }>();
  const edges = section.edges.map((edge) => {
    const node = byId.get(edge.from);
    if (!node || !leaves(edge) || leaving.filter(({ from }) => from === edge.from).length <= MOST_READERS) return edge;
    const id = `${node.id}${SEPARATOR}${readerOf(edge) ?? edge.to}`;
    if (!standIns.has(id)) standIns.set(id, { node: standInFor(node, id, readerOf(edge)), before: edge.to });
    return { ...edge, from: id };
  });
  const added = [...standIns.values()];
  const nodes = section.nodes.flatMap((node) => [
    ...added.filter(({ before }) => before === node.id).map((each) => each.node),
    node,
  ]);
  return { ...section, nodes, edges };
}
