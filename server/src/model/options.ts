import { callsOn } from './facts';
import type { Call } from './facts';
import { stringOf } from './values';
import type { Value } from './values';

export interface Option {
  /** In lower case, as Spark compares them. */
  readonly key: string;
  readonly keyNode: Value['node'];
  readonly value: Value | undefined;
}

type Options = Option[] | undefined;

function optionOf(key: Value | undefined, value: Value | undefined, keyNode = key?.node): Options {
  const text = stringOf(key);
  return text === undefined || !keyNode ? undefined : [{ key: text.toLowerCase(), keyNode, value }];
}

function allOf(groups: readonly Options[]): Options {
  return groups.every((group) => group !== undefined) ? groups.flat() : undefined;
}

function optionSetBy({ args: [key, value] }: Call): Options {
  return optionOf(key?.value, value?.value, key?.node);
}

/** The entries of a `Map` that is written out, or of a `Properties` that is filled in plain sight. */
function entriesOf(value: Value | undefined): Options {
  if (value?.kind === 'collection')
    return value.parts && allOf(value.parts.map((pair) => optionOf(pair?.parts?.[0], pair?.parts?.[1])));
  if (value?.call?.qualifiedName !== 'java.util.Properties.new' || value.call.args.length > 0) return undefined;
  return allOf(
    value.uses.map((use) => {
      if (use.kind === 'argument') return use.call.api ? [] : undefined;
      if (use.kind !== 'receiver') return use.kind === 'stored' && value.field ? [] : undefined;
      return /^(?:put|setProperty)$/.test(use.call.name.text) ? optionSetBy(use.call) : undefined;
    }),
  );
}

/** Every option that a read is given, its format among them. Nothing unless all their keys are known. */
export function optionsOfRead(read: Call): Options {
  const reader = read.receiver;
  if (reader?.origin !== 'call' || !reader.call?.api) return undefined;
  if (reader.uses.some((use) => use.kind !== 'discarded' && !(use.kind === 'receiver' && use.call.api)))
    return undefined;
  const given = callsOn(reader)
    .filter((call) => call.order < read.order)
    .map((call): Options => {
      const [first] = call.args;
      if (call.name.text === 'format') return first && [{ key: 'format', keyNode: first.node, value: first.value }];
      return call.name.text === 'option'
        ? optionSetBy(call)
        : call.name.text === 'options'
          ? entriesOf(first?.value)
          : [];
    });
  return allOf(read.name.text === 'jdbc' ? [...given, entriesOf(read.args.at(-1)?.value)] : given);
}
