import { closingCallsOn, handlesBehind, isClosing } from '../../model/connections';
import type { Call } from '../../model/facts';
import { allUses, ingredientsOf } from '../../model/flow';
import { bodyOf, isInside } from '../../model/regions';
import type { Closure, Loop } from '../../model/regions';
import { callsIn } from '../../model/set-up';
import type { Use } from '../../model/values';
import { clientOfClass } from '../../spark/libraries';
import { unsafeFix } from '../rule';
import type { CodeContext, Fix } from '../rule';
import { hoist } from './hoist';

/** Whether a use may close the connection, or keep it, out of this fix's sight. */
function mayRelease(use: Use, isClosedHere: boolean): boolean {
  if (use.kind !== 'argument') return use.kind === 'stored' || use.kind === 'returned' || use.kind === 'packed';
  const { callee, args } = use.call;
  if (use.call.name.text === '!=' || use.call.name.text === '==') return false;
  const parameter = callee?.body?.parameters[args.findIndex(({ node }) => node === use.node)];
  return parameter
    ? closingCallsOn(parameter).length > 0 || (!isClosedHere && parameter.uses.some(({ kind }) => kind === 'argument'))
    : !isClosedHere;
}

/** Opens a connection once for each partition, and closes it after the last record. */
export function shareConnection(context: CodeContext, call: Call, region: Closure | Loop): Fix | undefined {
  const connection = call.result;
  const client = clientOfClass(connection.type?.name);
  const closes = closingCallsOn(connection);
  if (bodyOf(call) !== bodyOf({ region })) return undefined;
  if (!client && closes.length === 0) return undefined;
  if (allUses(connection).some((use) => mayRelease(use, closes.length > 0))) return undefined;
  // Closing a stream closes its socket. Closing a statement or a table leaves its connection open.
  const closesOther = (each: Call): boolean =>
    isClosing(each) &&
    !closes.includes(each) &&
    each.receiver !== undefined &&
    handlesBehind(each.receiver).length === 1;
  if (client?.label === 'socket' && callsIn(region).some(closesOther)) return undefined;
  // What the connection is built on would move out with it, and still be closed after the first record.
  const parts = [...ingredientsOf(connection)].filter((part) => part !== connection);
  if (parts.some((part) => closingCallsOn(part).some((close) => isInside(close, region)))) return undefined;
  const written = closes.map(({ name, node }) => context.model.textOf({ start: name.start, end: node.end }));
  const closedBy = closes.length === 0 && client?.closedBy ? [`${client.closedBy}()`] : [...new Set(written)];
  const edits = hoist(context, { call, region, wish: 'connection', closes, closedBy });
  return edits && unsafeFix('Open it once per partition (check that records can share it)', ...edits);
}
