import type { FromPage, Picture, ToPage } from '../messages';
import { Drawing, nodeAround, type Direction } from './drawing';
import { Viewport } from './viewport';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const ZOOM_STEP = 1.25;
const PAN_STEP = 80;
const ARROWS: Partial<Record<string, Direction>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const editor = acquireVsCodeApi();
const frame = element('viewport');
const scopeList = element<HTMLSelectElement>('scope');
const viewport = new Viewport(frame, element('canvas'));
const drawing = new Drawing(element('canvas'));
let shown: Picture | undefined;

function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

function show(picture: Picture): void {
  // Rebuilding the list would close it under the user's hand.
  if (picture.scopes.join('\n') !== shown?.scopes.join('\n')) {
    scopeList.replaceChildren(new Option('Whole file', ''), ...picture.scopes.map((name) => new Option(name, name)));
  }
  scopeList.value = picture.scope ?? '';
  element('notice').textContent = picture.notice ?? '';
  drawing.show(picture.svg);
  if (picture.subject !== shown?.subject) viewport.reset();
  shown = picture;
}

function showCursor(id: string | undefined): void {
  drawing.markCursor(id);
  const node = drawing.node(id);
  if (node && !document.hasFocus()) viewport.bringIntoView(node);
}

function reveal(target: EventTarget | null, keepFocus: boolean): void {
  const node = nodeAround(target)?.dataset.node;
  if (node !== undefined) editor.postMessage({ type: 'reveal', node, keepFocus });
}

function move(event: KeyboardEvent, direction: Direction): void {
  if (event.shiftKey) return viewport.panBy(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
  const from = nodeAround(event.target);
  (from ? drawing.neighbour(from, direction) : drawing.nodes[0])?.focus({ preventScroll: true });
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { key } = event;
  const direction = ARROWS[key];
  if (direction) move(event, direction);
  else if (key === 'Enter' || key === ' ') reveal(event.target, key === ' ');
  else if (key === '+' || key === '=') viewport.zoomBy(ZOOM_STEP);
  else if (key === '-') viewport.zoomBy(1 / ZOOM_STEP);
  else if (key === '0') viewport.fit();
  else return;
  event.preventDefault();
}

frame.addEventListener('keydown', onKey);
frame.addEventListener('click', ({ target }) => reveal(target, false));
frame.addEventListener('pointerover', ({ target }) => drawing.traceEdges(nodeAround(target)));
frame.addEventListener('focusin', ({ target }) => {
  const node = nodeAround(target);
  drawing.traceEdges(node);
  if (node?.matches(':focus-visible')) viewport.bringIntoView(node);
});
element('zoom-in').addEventListener('click', () => viewport.zoomBy(ZOOM_STEP));
element('zoom-out').addEventListener('click', () => viewport.zoomBy(1 / ZOOM_STEP));
element('fit').addEventListener('click', () => viewport.fit());
scopeList.addEventListener('change', () => editor.postMessage({ type: 'scope', scope: scopeList.value || undefined }));
window.addEventListener('focus', () => document.activeElement === document.body && frame.focus());
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) =>
  data.type === 'picture' ? show(data) : showCursor(data.node),
);
editor.postMessage({ type: 'ready' });
