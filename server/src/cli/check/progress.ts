const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on the terminal that counts files once a run has grown long. */
export class Progress {
  private done = 0;
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  private isDrawn = false;

  constructor(
    private readonly verb: string,
    private readonly total: number,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
    private readonly terminal = process.env.TERM,
  ) {}

  advance(now = Date.now()): void {
    this.done++;
    if (now < this.nextDraw || !this.stream.isTTY || this.terminal === 'dumb') return;
    this.nextDraw = now + REDRAW_MILLISECONDS;
    this.isDrawn = true;
    this.stream.write(`${CLEAR_LINE}${this.verb} ${this.done} of ${this.total} files`);
  }

  clear(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE);
  }
}
