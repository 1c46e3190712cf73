import { element, xmlDocument } from '../xml';
import type { Graph, Section } from './graph';
import { GOOD_WIDTH, layOut } from './picture/layout';
import { partsOf, type Part } from './picture/parts';
import { FONT, textWidth } from './picture/measure';
import { drawEdge, drawNode, drawStage, drawCaptions, rectangle, rounded, text } from './picture/shapes';
import { ROOT_CLASS, styleRules } from './picture/theme';
import { withStandIns } from './picture/stand-ins';
import { edgesNamingStages, shortened, summaryOf } from './words';

/** A piece of the picture, drawn from its own top left corner. */
interface Block {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly string[];
}

const MARGIN = 18;
const HEADING = 46;
const NOTE_ROW = 16;
const LONGEST_NAME = 60;

function moved(x: number, y: number, lines: readonly string[]): string[] {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, lines);
}

function partBlock(part: Part): Block {
  const { bounds, stages, edges, nodes } = layOut(part);
  const lines = [
    ...stages.flatMap(drawStage),
    ...edges.flatMap(drawEdge),
    ...stages.flatMap(drawCaptions),
    ...nodes.flatMap(drawNode),
  ];
  return { width: bounds.width, height: bounds.height, lines: moved(-bounds.x, -bounds.y, lines) };
}

/** Left to right, in as many rows as it takes. */
function wrapped(blocks: readonly Block[]): Block {
  let [x, y, width, height] = [0, 0, 0, 0];
  const lines = blocks.flatMap((block) => {
    if (x > 0 && x + block.width > GOOD_WIDTH) [x, y] = [0, height + MARGIN];
    const placed = moved(x, y, block.lines);
    [width, height] = [Math.max(width, x + block.width), Math.max(height, y + block.height)];
    x += block.width + MARGIN;
    return placed;
  });
  return { width, height, lines };
}

function sectionBlock(section: Section): Block {
  const drawn = withStandIns(section);
  const { width, height, lines } = wrapped(partsOf({ ...drawn, edges: edgesNamingStages(drawn) }).map(partBlock));
  const [name, summary] = [shortened(section.name, LONGEST_NAME), summaryOf(section)];
  return {
    width: Math.max(width, textWidth(name, FONT.heading, 'bold'), textWidth(summary, FONT.small)),
    height: HEADING + height,
    lines: [...text(0, 14, 'heading ink', name), ...text(0, 32, 'muted', summary), ...moved(0, HEADING, lines)],
  };
}

/** Only what this picture needs explained. */
function legendOf({ sections, hasSyntaxError }: Graph): string[] {
  const edges = new Set(sections.flatMap((section) => section.edges.map(({ kind }) => kind)));
  const notes: (readonly [boolean, string])[] = [
    [true, 'Each step is drawn in the first stage that computes it; :12 is its line.'],
    [edges.has('shuffle'), 'A shuffle moves records between executors, and ends a stage.'],
    [edges.has('maybe'), 'May shuffle: decided at run time. If not, the two stages are one.'],
    [
      sections.some(({ jobs }) => jobs.some(({ count }) => count === 'any')),
      'Spark may run a Dataset, stream or graph action as several jobs.',
    ],
    [hasSyntaxError, 'Part of this file does not parse, so steps may be missing.'],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [note] : []));
}

function legendBlock(graph: Graph): Block {
  const notes = legendOf(graph);
  return {
    width: Math.max(...notes.map((note) => textWidth(note, FONT.small))),
    height: notes.length * NOTE_ROW - 4,
    lines: notes.flatMap((note, index) => text(0, 9 + index * NOTE_ROW, 'muted', note)),
  };
}

/** One picture for light and dark pages and for an editor's theme. It refers to nothing outside itself. */
export function toSvg(graph: Graph): string {
  const blocks = [...graph.sections.map(sectionBlock), legendBlock(graph)];
  const width = Math.ceil(blocks.reduce((most, block) => Math.max(most, block.width), 0)) + 2 * MARGIN;
  let top = MARGIN;
  const stacked = blocks.flatMap(({ height, lines }, index) => {
    const y = top;
    top += height + 2 * MARGIN;
    const rule = element('path', { class: 'rule', d: `M${MARGIN} ${rounded(y - MARGIN)}H${width - MARGIN}` });
    return [...(index > 0 ? rule : []), ...moved(MARGIN, y, lines)];
  });
  const height = Math.ceil(top - MARGIN);
  const name = `Spark lineage of ${shortened(graph.sections.map((section) => section.name).join(', '), 200)}`;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: ROOT_CLASS,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return xmlDocument(
    element('svg', { ...root, role: 'img', 'aria-label': name }, [
      ...element('style', {}, styleRules()),
      ...rectangle({ x: 0, y: 0, width, height }, 8, 'page'),
      ...stacked,
    ]),
  );
}
