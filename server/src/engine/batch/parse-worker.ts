// The entry point of a thread that only parses.
import { constants, getPriority, setPriority } from 'node:os';
import { workerData, type MessagePort } from 'node:worker_threads';
import { loadScalaReader, type ScalaReader } from '../../syntax/reader';
import { PARSING, SENT, TAKEN, WAITING, type Order, type Parsed } from './parse-orders';

function fill({ first, texts, states }: Order, reader: ScalaReader, port: MessagePort): void {
  for (const [place, text] of texts.entries()) {
    if (Atomics.compareExchange(states, place, WAITING, PARSING) !== WAITING) continue;
    try {
      const tree = reader.pack(text);
      if (tree) port.postMessage({ number: first + place, tree } satisfies Parsed, [tree.nodes.buffer]);
      Atomics.store(states, place, tree ? SENT : TAKEN);
    } catch {
      // The checking thread meets the same failure, and can report it.
      Atomics.store(states, place, TAKEN);
    }
    Atomics.notify(states, place);
  }
}

/** The thread that checks is the one that the run waits for. Only on Linux is a priority one thread's own. */
function giveWay(): void {
  try {
    if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it.
  }
}

giveWay();
const port = workerData as MessagePort;
void loadScalaReader().then((reader) => port.on('message', (order: Order) => fill(order, reader, port)));
