// The entry point of a thread that only parses.
import { workerData, type MessagePort } from 'node:worker_threads';
import { loadScalaReader, pack, type ScalaReader } from '../../syntax/reader';
import { PARSING, SENT, TAKEN, WAITING, type Order, type Parsed } from './parse-orders';

function fill({ id, texts, states }: Order, reader: ScalaReader, port: MessagePort): void {
  for (const [place, text] of texts.entries()) {
    if (Atomics.compareExchange(states, place, WAITING, PARSING) !== WAITING) continue;
    try {
      const tree = pack(reader.read(text));
      if (tree) port.postMessage({ order: id, place, tree } satisfies Parsed, [tree.nodes.buffer]);
      Atomics.store(states, place, tree ? SENT : TAKEN);
    } catch {
      // The checking thread meets the same failure, and can report it.
      Atomics.store(states, place, TAKEN);
    }
    Atomics.notify(states, place);
  }
}

const port = workerData as MessagePort;
void loadScalaReader().then((reader) => port.on('message', (order: Order) => fill(order, reader, port)));
