import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Document } from '../../source/document';
import type { Packed } from '../../syntax/reader';
import { PACKAGE_ROOT } from '../package';
import type { TreeSource } from '../project/trees';
import { PARSING, SENT, TAKEN, WAITING, type Order, type Parsed } from './parse-orders';

/** About how fast the caller would parse by itself. On a busy machine that is better than waiting. */
const CHARACTERS_PER_MILLISECOND = 1000;

interface Slot {
  readonly states: Int32Array;
  readonly place: number;
  tree: Packed | undefined;
}

/** A thread that parses files shortly before they are needed. Whatever it has not come to is left to the caller. */
export class ParseAhead implements TreeSource {
  private readonly channel = new MessageChannel();
  private readonly worker: Worker;
  private readonly byDocument = new Map<Document, Slot>();
  private readonly byNumber = new Map<number, Slot>();
  private count = 0;

  constructor() {
    const { port2 } = this.channel;
    this.worker = new Worker(join(PACKAGE_ROOT, 'dist', 'parse-worker.js'), {
      workerData: port2,
      transferList: [port2],
    }).on('error', () => undefined);
    this.worker.unref();
  }

  /** These will be needed in this order, after those that are expected already. */
  expect(documents: readonly Document[]): void {
    const first = this.count;
    const states = new Int32Array(new SharedArrayBuffer(documents.length * Int32Array.BYTES_PER_ELEMENT));
    documents.forEach((document, place) => {
      const slot = { states, place, tree: undefined };
      this.byDocument.set(document, slot);
      this.byNumber.set(this.count++, slot);
    });
    this.channel.port1.postMessage({ first, texts: documents.map(({ text }) => text), states } satisfies Order);
  }

  treeOf(document: Document): Packed | undefined {
    const slot = this.byDocument.get(document);
    if (!slot) return undefined;
    const { states, place } = slot;
    if (Atomics.compareExchange(states, place, WAITING, TAKEN) === PARSING)
      Atomics.wait(states, place, PARSING, 1 + document.text.length / CHARACTERS_PER_MILLISECOND);
    while (!slot.tree && Atomics.load(states, place) === SENT) {
      const parsed = receiveMessageOnPort(this.channel.port1)?.message as Parsed | undefined;
      if (!parsed) break;
      const owner = this.byNumber.get(parsed.number);
      if (owner) owner.tree = parsed.tree;
    }
    return slot.tree;
  }

  /** Drops all that was expected. */
  forget(): void {
    for (const { states, place } of this.byNumber.values()) Atomics.store(states, place, TAKEN);
    this.byDocument.clear();
    this.byNumber.clear();
  }

  stop(): void {
    this.forget();
    this.channel.port1.close();
    void this.worker.terminate();
  }
}
