import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Packed } from '../../syntax/reader';
import { PACKAGE_ROOT } from '../package';
import type { TreeSource } from '../project/trees';
import { PARSING, TAKEN, WAITING, type Order, type Parsed } from './parse-orders';

/** Longer than any parse, so that only a thread that died is given up on. */
const PATIENCE_MILLISECONDS = 30_000;

/** A thread that parses files shortly before they are checked. Whatever it has not come to is left to the caller. */
export class ParseAhead implements TreeSource {
  private readonly channel = new MessageChannel();
  private readonly worker: Worker;
  private order: Order = { id: 0, texts: [], states: new Int32Array() };
  private places = new Map<string, number>();
  private trees: (Packed | undefined)[] = [];

  constructor() {
    const { port2 } = this.channel;
    this.worker = new Worker(join(PACKAGE_ROOT, 'dist', 'parse-worker.js'), {
      workerData: port2,
      transferList: [port2],
    }).on('error', () => undefined);
    this.worker.unref();
  }

  /** These will be needed next, in this order. Earlier ones are dropped. */
  expect(texts: readonly string[]): void {
    this.order.states.fill(TAKEN);
    const distinct = [...new Set(texts)];
    const states = new Int32Array(new SharedArrayBuffer(distinct.length * Int32Array.BYTES_PER_ELEMENT));
    this.order = { id: this.order.id + 1, texts: distinct, states };
    this.places = new Map(distinct.map((text, place) => [text, place]));
    this.trees = [];
    this.channel.port1.postMessage(this.order);
  }

  treeOf(text: string): Packed | undefined {
    const place = this.places.get(text);
    if (place === undefined) return undefined;
    const { states } = this.order;
    if (Atomics.compareExchange(states, place, WAITING, TAKEN) === PARSING)
      Atomics.wait(states, place, PARSING, PATIENCE_MILLISECONDS);
    while (!this.trees[place] && Atomics.load(states, place) !== TAKEN) {
      const parsed = receiveMessageOnPort(this.channel.port1)?.message as Parsed | undefined;
      if (!parsed) break;
      if (parsed.order === this.order.id) this.trees[parsed.place] = parsed.tree;
    }
    return this.trees[place];
  }

  stop(): void {
    this.order.states.fill(TAKEN);
    this.places.clear();
    this.trees = [];
    this.channel.port1.close();
    void this.worker.terminate();
  }
}
