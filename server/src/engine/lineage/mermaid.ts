import type { Edge, Graph, GraphNode, NodeKind, Section } from './graph';
import { codeText, edgesNamingStages, placeOf, shortened, summaryOf } from './words';

const LONGEST_CODE = 44;
const SHAPES: Partial<Record<NodeKind, readonly [open: string, close: string]>> = {
  source: ['[(', ')]'],
  action: ['([', '])'],
  choice: ['{{', '}}'],
  round: ['{{', '}}'],
};
const ARROWS: Readonly<Record<Edge['kind'], string>> = {
  narrow: '-->',
  shuffle: '==>',
  maybe: '-.->',
  broadcast: '-.->',
  loop: '-.->',
};

/** `$$maths$$`, `fa:fa-icon` and `\n` work even when written in codes, unless an invisible character parts them. */
const READ_AFTER_DECODING = /\$(?=\$)|:(?=fa-)|\\(?=n)/g;

/** Mermaid reads HTML, Markdown, maths and its own directives inside a label, so all punctuation but the plainest is a code. */
function label(lines: readonly string[]): string {
  const safe = (line: string): string =>
    line
      .replace(READ_AFTER_DECODING, '$&\u2060')
      .replace(/[^\p{L}\p{N} .,=×·–…-]/gu, (character) => `#${character.codePointAt(0)};`);
  return `"${lines.map(safe).join('<br>')}"`;
}

function nodeLine({ id, kind, title, code, badges, location }: GraphNode): string {
  const [open, close] = SHAPES[kind] ?? ['[', ']'];
  const heading = [title, placeOf(location)].filter(Boolean).join(' · ');
  const remarks = badges.map((badge) => (badge.kind === 'finding' ? `finding: ${badge.text}` : badge.text));
  const style = badges.some((badge) => badge.kind === 'repeated')
    ? ':::repeated'
    : kind === 'unknown'
      ? ':::unknown'
      : '';
  return `${id}${open}${label([heading, shortened(codeText(code), LONGEST_CODE), ...remarks])}${close}${style}`;
}

function subgraph(id: string, title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`subgraph ${id} [${label([title])}]`, ...lines.map((line) => `  ${line}`), 'end'];
}

function sectionLines(section: Section, index: number): string[] {
  const inStage = (number: number | undefined): string[] =>
    section.nodes.filter(({ stage }) => stage === number).map(nodeLine);
  return subgraph(`method_${index + 1}`, `${section.name} · ${summaryOf(section)}`, [
    'direction TB',
    ...section.stages.flatMap(({ number }) =>
      subgraph(`stage_${index + 1}_${number}`, `Stage ${number}`, inStage(number)),
    ),
    ...inStage(undefined),
    ...edgesNamingStages(section).map(
      (edge) => `${edge.from} ${ARROWS[edge.kind]}${edge.label ? `|${label([edge.label])}|` : ''} ${edge.to}`,
    ),
  ]);
}

export function toMermaid({ sections }: Graph): string {
  const styles = ['classDef repeated stroke:#d97706,stroke-width:3px', 'classDef unknown stroke-dasharray:4 3'];
  return ['flowchart TB', ...[...sections.flatMap(sectionLines), ...styles].map((line) => `  ${line}`), ''].join('\n');
}
