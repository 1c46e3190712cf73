import { EventEmitter, once } from 'node:events';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type * as vscode from 'vscode';

export type HostFunction<Args extends unknown[], Result> = (api: typeof vscode, ...args: Args) => Result;

/** The tests' end of extensions/driver. */
export class Driver {
  private readonly replies = new EventEmitter();
  private calls = 0;

  constructor(private readonly socket: Socket) {
    const lines = createInterface({ input: socket });
    lines.on('line', (line) => {
      const reply = JSON.parse(line);
      this.replies.emit(String(reply.id), reply);
    });
    // Stopping the host resets the connection. A call cut short by that fails by its own timeout.
    lines.on('error', () => socket.destroy());
  }

  async call<Args extends unknown[], Result>(run: HostFunction<Args, Result>, args: Args): Promise<Awaited<Result>> {
    const id = ++this.calls;
    this.socket.write(`${JSON.stringify({ id, source: run.toString(), args })}\n`);
    const [{ result, error }] = await once(this.replies, String(id), { signal: AbortSignal.timeout(90_000) });
    if (error) throw new Error(`In the extension host: ${error}`);
    return result;
  }
}
