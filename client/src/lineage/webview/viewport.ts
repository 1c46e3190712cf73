import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';

const MARGIN = 12;
/** Below this the labels are too small to read, so a large picture opens at its top instead of whole. */
const READABLE_SCALE = 0.9;
/** Seeing both sides of a picture is worth labels that are a little smaller still. */
const SMALLEST_FIT_ACROSS = 0.8;
const LARGEST_FIT = 1.2;
const PIXELS_PER_LINE = 20;

/** Pans and zooms the canvas inside its frame. */
export class Viewport {
  private readonly behavior = zoom<HTMLElement, unknown>();
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;
  /** Until the user takes over, the picture is placed afresh whenever it or the frame changes size. */
  private isPlacedByUser = false;

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLElement,
  ) {
    this.behavior
      .scaleExtent([0.05, 4])
      .clickDistance(4)
      .wheelDelta(({ deltaY }: WheelEvent) => -Math.max(-0.3, Math.min(0.3, deltaY / 50)))
      .filter((event: MouseEvent) => (event.type === 'wheel' ? isZooming(event) : !event.button))
      .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
        canvas.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
        this.isPlacedByUser = true;
      });
    this.selection = select(frame).call(this.behavior).on('dblclick.zoom', null);
    frame.addEventListener('wheel', (event) => this.scroll(event), { passive: true });
    const sizes = new ResizeObserver(() => this.isPlacedByUser || this.reset());
    sizes.observe(frame);
    sizes.observe(canvas);
  }

  reset(): void {
    const readable = Math.max(READABLE_SCALE, this.fittingScale());
    const across = this.scaleAcross();
    this.place(across < SMALLEST_FIT_ACROSS ? readable : Math.min(readable, across));
    // The top left corner of a wide picture may be blank.
    const first = this.canvas.querySelector('[data-node]');
    if (first) this.bringIntoView(first);
    this.isPlacedByUser = false;
  }

  fit(): void {
    this.place(this.fittingScale());
  }

  zoomBy(factor: number): void {
    this.behavior.scaleBy(this.selection, factor);
  }

  /** Moves the picture by screen pixels. */
  panBy(x: number, y: number): void {
    const { k } = zoomTransform(this.frame);
    if (x !== 0 || y !== 0) this.behavior.translateBy(this.selection, x / k, y / k);
  }

  bringIntoView(element: Element): void {
    const frame = this.frame.getBoundingClientRect();
    const { left, right, top, bottom } = element.getBoundingClientRect();
    this.panBy(
      Math.max(frame.left + MARGIN - left, Math.min(0, frame.right - MARGIN - right)),
      Math.max(frame.top + MARGIN - top, Math.min(0, frame.bottom - MARGIN - bottom)),
    );
  }

  private scroll(event: WheelEvent): void {
    if (isZooming(event)) return;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    const [x, y] = event.shiftKey && event.deltaX === 0 ? [event.deltaY, 0] : [event.deltaX, event.deltaY];
    this.panBy(-x * unit, -y * unit);
  }

  private fittingScale(): number {
    const down = (this.frame.clientHeight - 2 * MARGIN) / Math.max(1, this.canvas.offsetHeight);
    return Math.max(0.01, Math.min(LARGEST_FIT, this.scaleAcross(), down));
  }

  private scaleAcross(): number {
    return (this.frame.clientWidth - 2 * MARGIN) / Math.max(1, this.canvas.offsetWidth);
  }

  private place(scale: number): void {
    const left = Math.max(MARGIN, (this.frame.clientWidth - scale * this.canvas.offsetWidth) / 2);
    this.behavior.transform(this.selection, zoomIdentity.translate(left, MARGIN).scale(scale));
  }
}

/** Browsers report a pinch as the wheel with Ctrl held. */
function isZooming(event: MouseEvent): boolean {
  return event.ctrlKey || event.metaKey;
}
