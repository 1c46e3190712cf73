import type { Closure } from '../../model/regions';
import type { Related } from '../rule';

/** Where a closure is handed to Spark. */
export function closurePlace({ call, node }: Closure): Related {
  if (call) return { at: call.name, message: `The function given to \`${call.name.text}\` runs on the executors.` };
  return { at: node.kind === 'def' ? node.name : node, message: 'Spark calls this method on the executors.' };
}
