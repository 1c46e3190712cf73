export type Direction = readonly [x: number, y: number];

/** The server's SVG on the canvas, with its steps made into buttons. */
export class Drawing {
  private readonly styles = new CSSStyleSheet();
  private source?: string;

  constructor(private readonly canvas: HTMLElement) {
    document.adoptedStyleSheets = [this.styles];
  }

  get nodes(): SVGElement[] {
    return [...this.canvas.querySelectorAll<SVGElement>('[data-node]')];
  }

  show(source: string | undefined): void {
    if (source === this.source) return;
    this.source = source;
    const focused = nodeAround(document.activeElement)?.dataset.node;
    this.canvas.replaceChildren(...(source ? [this.parse(source)] : []));
    for (const node of this.nodes) {
      node.setAttribute('role', 'button');
      node.tabIndex = 0;
    }
    if (document.hasFocus()) this.node(focused)?.focus({ preventScroll: true });
  }

  node(id: string | undefined): SVGElement | undefined {
    return this.nodes.find(({ dataset }) => dataset.node === id);
  }

  markCursor(id: string | undefined): void {
    for (const node of this.nodes) node.classList.toggle('at-cursor', node.dataset.node === id);
  }

  /** Thickens the edges of one step, which is how to follow them through a crowded picture. */
  traceEdges(node: SVGElement | undefined): void {
    const id = node?.dataset.node;
    for (const edge of this.canvas.querySelectorAll<SVGElement>('[data-from]')) {
      edge.classList.toggle('traced', edge.dataset.from === id || edge.dataset.to === id);
    }
  }

  /** The nearest step in a direction, favouring those straight ahead. */
  neighbour(from: SVGElement, [x, y]: Direction): SVGElement | undefined {
    const origin = centreOf(from);
    const candidates = this.nodes.flatMap((node) => {
      const centre = centreOf(node);
      const [dx, dy] = [centre.x - origin.x, centre.y - origin.y];
      const ahead = dx * x + dy * y;
      return ahead > 1 ? [{ node, distance: ahead + 2 * Math.abs(dx * y - dy * x) }] : [];
    });
    return candidates.sort((a, b) => a.distance - b.distance)[0]?.node;
  }

  private parse(source: string): Element {
    // The content security policy allows no style element, but a constructed sheet can hold the same rules.
    const [element = '', rules = ''] = /<style>(.*?)<\/style>/s.exec(source) ?? [];
    this.styles.replaceSync(rules);
    const svg = new DOMParser().parseFromString(source.replace(element, ''), 'image/svg+xml').documentElement;
    // As an image, it would hide its steps from a screen reader.
    svg.setAttribute('role', 'group');
    return svg;
  }
}

export function nodeAround(target: EventTarget | null): SVGElement | undefined {
  return target instanceof Element ? (target.closest<SVGElement>('[data-node]') ?? undefined) : undefined;
}

function centreOf(node: Element): { x: number; y: number } {
  const { x, y, width, height } = node.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}
