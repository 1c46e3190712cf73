import { clientOfClass, distinctiveMethod, isClosingMethod } from '../spark/libraries';
import type { Call } from './facts';
import { allUses, possibleValues } from './flow';
import { leadingTextOf } from './strings';
import type { Use, Value } from './values';

const WRITING_SQL = /^\s*(?:insert|update|delete|merge|upsert|replace)\b/i;
const GIVES_BACK = /^(?:return|release|close|giveBack)/;
const MOST_HANDLES = 20;

function valuesBarNull(value: Value): Value[] {
  return possibleValues(value).filter((each) => each.constant !== null);
}

/** A statement, table or collection, and then each thing that it was got from, as far as the connection. */
export function handlesBehind(value: Value): Value[] {
  const handles: Value[] = [];
  for (let current: Value | undefined = value; current && handles.length < MOST_HANDLES;) {
    const [only, ...others] = valuesBarNull(current);
    const handle: Value = only && others.length === 0 ? only : current;
    const { call } = handle;
    handles.push(handle);
    current =
      !handle.field &&
      call?.library &&
      !call.library.opens &&
      (call.receiver?.kind === 'instance' || call.receiver?.kind === 'unknown')
        ? call.receiver
        : undefined;
  }
  return handles;
}

export function connectionBehind(value: Value): Value {
  return handlesBehind(value).at(-1) ?? value;
}

/** It is held by an object or a lazy field, so it is there before a record comes and after it has gone. */
export function isShared(connection: Value): boolean {
  return possibleValues(connection).some(
    ({ field }) => field !== undefined && (field.isStatic || field.modifiers.includes('lazy')),
  );
}

/** The store to which a call sends one write: `database`, `Redis`. */
export function storeWrittenBy(call: Call): string | undefined {
  if (!call.library?.runsSql || !call.receiver) return call.library?.writes;
  const sql = call.args[0] ?? handlesBehind(call.receiver)[0]?.call?.args[0];
  return WRITING_SQL.test(leadingTextOf(sql?.value)) ? call.library.runsSql : undefined;
}

export function isClosing(call: Call): boolean {
  return call.args.length === 0 && call.receiver !== undefined && !call.api && isClosingMethod(call.name.text);
}

export function closingCallsOn(value: Value): Call[] {
  return allUses(value).flatMap((use) => (use.kind === 'receiver' && isClosing(use.call) ? [use.call] : []));
}

function isGivenBack(value: Value): boolean {
  return allUses(value).some((use) =>
    use.kind === 'argument' ? GIVES_BACK.test(use.call.name.text) : use.kind === 'receiver' && isClosing(use.call),
  );
}

function isJdbcUse(use: Use): boolean {
  return use.kind === 'receiver' && distinctiveMethod(use.call.name.text) !== undefined;
}

/** What a call opens, going by what becomes of its result: a pool that the model cannot read is known by the release. */
export function clientBorrowedBy(call: Call): string | undefined {
  const { result, receiver } = call;
  const isHeld = result.field !== undefined || receiver?.kind === 'collection' || receiver?.kind === 'option';
  if (result.call !== call || isHeld || call.library || call.api) return undefined;
  const client = clientOfClass(allUses(result).some(isJdbcUse) ? 'java.sql.Connection' : result.type?.name);
  return client && isGivenBack(result) ? client.label : undefined;
}
