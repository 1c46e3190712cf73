import { element } from '../../xml';
import type { Badge, Edge, GraphNode } from '../graph';
import type { Box, Point } from './geometry';
import type { Layout } from './layout';
import { CARD, type Face } from './measure';
import { nodeIdOf } from './stand-ins';

/** On a grid of 12 by 12. Drawn, since a font may lack the symbols. */
const ICONS: Readonly<Partial<Record<Badge['kind'], string>>> = {
  cached: 'M1.5 3c0-2.4 9-2.4 9 0s-9 2.4-9 0v6c0 2.4 9 2.4 9 0V3',
  checkpoint: 'M2.5 11.5V1h8L8.5 3.8l2 2.7h-8',
  repeated: 'M1 4h7v7H1zM4 4V1h7v7H8',
  loop: 'M10.4 7a4.5 4.5 0 1 1-1.2-4.2L10.5 4M10.5 1v3h-3',
  finding: 'M6 1 11.5 11H.5zM6 5v2.4M6 9.2v.1',
};
const STROKES: Readonly<Record<Edge['kind'], string>> = {
  narrow: '',
  shuffle: 'thick',
  maybe: 'heavy dashed',
  broadcast: 'heavy dotted',
  loop: 'dashed',
};
const TURN = 12;
const BASELINE = 12.5;

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

export function rectangle({ x, y, width, height }: Box, rx: number, classes: string): string[] {
  return element('rect', {
    class: classes,
    x: rounded(x),
    y: rounded(y),
    width: rounded(width),
    height: rounded(height),
    rx,
  });
}

export function text(x: number, y: number, classes: string, content: string): string[] {
  return element('text', { class: classes, x: rounded(x), y: rounded(y) }, content);
}

function pair({ x, y }: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}

/** A curve that leaves and arrives upright, and rounds off each bend between. */
function curve(points: readonly Point[]): string {
  const turns = points.filter((point, index) => point.x !== points[index - 1]?.x || point.x !== points[index + 1]?.x);
  return turns
    .map((to, index) => {
      const from = turns[index - 1];
      if (!from) return `M${pair(to)}`;
      const y = (from.y + to.y) / 2;
      return `C${pair({ x: from.x, y })} ${pair({ x: to.x, y })} ${pair(to)}`;
    })
    .join('');
}

export function drawEdge({ edge, points, label }: Layout['edges'][number]): string[] {
  const [before = { x: 0, y: 0 }, tip = before] = points.slice(-2);
  const [length, half] = edge.kind === 'narrow' || edge.kind === 'loop' ? [6, 3.5] : [8, 5];
  const [dx, dy] = before.y === tip.y ? [Math.sign(tip.x - before.x), 0] : [0, Math.sign(tip.y - before.y)];
  const base = { x: tip.x - dx * length, y: tip.y - dy * length };
  const head = [tip, ...[half, -half].map((side) => ({ x: base.x + dy * side, y: base.y + dx * side }))];
  const turn = { x: before.x + dx * TURN, y: tip.y };
  const path =
    dx === 0
      ? curve([...points.slice(0, -1), base])
      : `${curve([...points.slice(0, -2), { x: before.x, y: tip.y - TURN }])}Q${pair(before)} ${pair(turn)}L${pair(base)}`;
  return element('g', { class: edge.kind, 'data-from': nodeIdOf(edge.from), 'data-to': edge.to }, [
    ...element('path', { class: `line ${STROKES[edge.kind]}`.trim(), d: path }),
    ...element('polygon', { class: 'solid', points: head.map(pair).join(' ') }),
    ...(label ? rectangle(label, label.height / 2, 'paper outline') : []),
    ...(label ? text(label.x + label.width / 2, label.y + BASELINE, 'strong middle', edge.label ?? '') : []),
  ]);
}

function drawBadge({ kind, text: content }: Badge, x: number, y: number): string[] {
  const icon = ICONS[kind];
  if (!icon) return text(x, y, kind, content);
  return [
    ...element('path', { class: `line ${kind}`, transform: `translate(${pair({ x, y: y - 10 })})`, d: icon }),
    ...text(x + CARD.icon, y, `strong ${kind}`, content),
  ];
}

function drawCode({ code }: Face, x: number, y: number): string[] {
  const spans = [
    ['muted', code.before],
    ['strong', code.method],
    ['muted', code.after],
  ].flatMap(([classes, content]) => (content ? element('tspan', { class: classes }, content) : []));
  // On one line, since white space between the parts would show.
  return [
    element('text', { class: 'code ink', x: rounded(x), y: rounded(y) }, spans)
      .map((line) => line.trim())
      .join(''),
  ];
}

function drawFrame({ kind, badges }: GraphNode, box: Box): string[] {
  const marked = (['repeated', 'cached', 'checkpoint'] as const).find((each) =>
    badges.some((badge) => badge.kind === each),
  );
  const accent = kind === 'action' ? 'action' : marked;
  const radius = kind === 'action' ? 12 : 5;
  const stroke = kind === 'unknown' ? ' dashed' : accent === 'action' || accent === 'repeated' ? ' heavy' : '';
  return [
    ...rectangle(box, radius, `paper outline ${accent ?? 'plain'}${stroke}`),
    ...(accent ? rectangle(box, radius, `wash ${accent}`) : []),
  ];
}

export function drawNode({ node, face, box }: Layout['nodes'][number]): string[] {
  const left = box.x + CARD.padding;
  const row = (index: number): number => box.y + CARD.margin + index * CARD.row + BASELINE;
  const codeRow = face.title ? 1 : 0;
  return element('g', { 'data-node': nodeIdOf(node.id), 'aria-label': node.description.replaceAll('\n', '; ') }, [
    ...element('title', {}, node.description),
    ...drawFrame(node, box),
    ...(face.title ? text(left, row(0), `title ${node.kind === 'action' ? 'action' : 'ink'}`, face.title) : []),
    ...text(box.x + box.width - CARD.padding, row(0), 'muted end', face.line),
    ...drawCode(face, left, row(codeRow)),
    ...node.badges.flatMap((badge, index) => drawBadge(badge, left, row(codeRow + 1 + index))),
  ]);
}

export function drawStage({ stage, box }: Layout['stages'][number]): string[] {
  return rectangle(box, 9, `stage${stage.ends === 'maybe' ? ' dashed' : ''}`);
}

export function drawCaptions({ captions }: Layout['stages'][number]): string[] {
  return captions.flatMap((caption) => text(caption.x, caption.y + caption.height, 'strong muted', caption.text));
}
