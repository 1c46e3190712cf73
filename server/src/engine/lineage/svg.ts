import { element, xmlDocument } from '../xml';
import type { Graph, Section } from './graph';
import { layOut } from './picture/layout';
import { FONT, textWidth } from './picture/measure';
import { drawEdge, drawNode, drawStage, drawStageName, rectangle, rounded, text } from './picture/shapes';
import { ROOT_CLASS, styleRules } from './picture/theme';
import { shortened, summaryOf } from './words';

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

function sectionBlock(section: Section): Block {
  const { bounds, stages, edges, nodes } = layOut(section);
  const [name, summary] = [shortened(section.name, LONGEST_NAME), summaryOf(section)];
  const drawing = [
    ...stages.flatMap(drawStage),
    ...edges.flatMap(drawEdge),
    ...stages.flatMap(drawStageName),
    ...nodes.flatMap(drawNode),
  ];
  return {
    width: Math.max(bounds.width, textWidth(name, FONT.heading, 'bold'), textWidth(summary, FONT.small)),
    height: HEADING + bounds.height,
    lines: [
      ...text(0, 14, 'heading ink', name),
      ...text(0, 32, 'muted', summary),
      ...moved(-bounds.x, HEADING - bounds.y, drawing),
    ],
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
