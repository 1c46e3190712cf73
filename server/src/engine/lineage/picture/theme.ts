import { FONT } from './measure';

export const ROOT_CLASS = 'sparkcheck-lineage';

const LIGHT = {
  page: '#ffffff',
  stage: '#f4f6f9',
  border: '#d0d7de',
  card: '#ffffff',
  outline: '#9aa4af',
  text: '#1f2328',
  muted: '#59636e',
  shuffle: '#7c3aed',
  job: '#0b62d6',
  stored: '#1a7f37',
  repeated: '#b45309',
  finding: '#cf222e',
};

type Palette = typeof LIGHT;

const DARK: Palette = {
  page: '#0d1117',
  stage: '#161c25',
  border: '#30363d',
  card: '#0d1117',
  outline: '#5b6572',
  text: '#e6edf3',
  muted: '#9ba5b0',
  shuffle: '#bc8cff',
  job: '#58a6ff',
  stored: '#56d364',
  repeated: '#f0a93b',
  finding: '#ff7b72',
};

/** In an editor the greys are the theme's. The accents stay ours, since a theme's chart colours may be too faint for text. */
function inEditor(palette: Palette): Palette {
  const [page, text] = [
    `var(--vscode-editor-background, ${palette.page})`,
    `var(--vscode-editor-foreground, ${palette.text})`,
  ];
  const tint = (share: number): string => `color-mix(in srgb, ${text} ${share}%, ${page})`;
  const line = (share: number): string => `var(--vscode-contrastBorder, ${tint(share)})`;
  return { ...palette, page, card: page, text, stage: tint(5), muted: tint(78), border: line(18), outline: line(45) };
}

/** Each class sets `color`, and shapes paint with it. */
function colours(palette: Palette): string[] {
  const { page, stage, border, card, outline, text, muted, shuffle, job, stored, repeated, finding } = palette;
  return [
    `.page { fill: ${page}; color: ${text} }`,
    `.stage { fill: ${stage}; stroke: ${border} }`,
    `.rule { stroke: ${border} }`,
    `.paper { fill: ${card} }`,
    `.plain { color: ${outline} }`,
    `.ink { color: ${text} }`,
    `.muted, .note, .narrow, .loop { color: ${muted} }`,
    `.shuffle, .maybe, .broadcast { color: ${shuffle} }`,
    `.action { color: ${job} }`,
    `.cached, .checkpoint { color: ${stored} }`,
    `.repeated { color: ${repeated} }`,
    `.finding { color: ${finding} }`,
  ];
}

const SHAPES = [
  `text { fill: currentColor; font: ${FONT.small}px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; white-space: pre }`,
  `tspan { fill: currentColor }`,
  `.code { font: ${FONT.code}px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace }`,
  `.title { font-size: ${FONT.title}px }`,
  `.heading { font-size: ${FONT.heading}px }`,
  `.strong, .title, .heading { font-weight: 600 }`,
  `.end { text-anchor: end }`,
  `.middle { text-anchor: middle }`,
  `.outline { stroke: currentColor }`,
  `.wash { fill: currentColor; fill-opacity: 0.1 }`,
  `.solid { fill: currentColor }`,
  `.line { fill: none; stroke: currentColor; stroke-width: 1.3px; stroke-linecap: round; stroke-linejoin: round }`,
  `.heavy { stroke-width: 2px }`,
  `.thick { stroke-width: 3px }`,
  `.dashed { stroke-dasharray: 5 4 }`,
  `.dotted { stroke-dasharray: 0.5 4.5 }`,
];

function scoped(scope: string, rules: readonly string[]): string[] {
  return rules.map((rule) => rule.replace(/^[^{]+/, (selectors) => selectors.replace(/(^|, )/g, `$1${scope} `)));
}

/** Plain colours come first, so that a viewer that knows no more than SVG 1.1 gets the light picture. */
export function styleRules(): string[] {
  const root = `.${ROOT_CLASS}`;
  const editor = (kinds: readonly string[]): string =>
    `:is(${kinds.map((kind) => `body.vscode-${kind}`).join(',')}) ${root}`;
  return [
    ...scoped(root, [...SHAPES, ...colours(LIGHT)]),
    '@media (prefers-color-scheme: dark) {',
    ...scoped(root, colours(DARK)),
    '}',
    ...scoped(editor(['dark', 'high-contrast']), colours(inEditor(DARK))),
    ...scoped(editor(['light', 'high-contrast-light']), colours(inEditor(LIGHT))),
  ];
}
