import { callsOn } from '../../model/facts';
import type { Call } from '../../model/facts';
import { escapesOf } from '../../model/flow';
import { hasTrait, stringOf } from '../../model/values';
import type { Value } from '../../model/values';
import { defineRule } from '../rule';

interface ReaderOption {
  readonly call: Call;
  readonly key: Value | undefined;
  readonly value: Value | undefined;
}

function optionsSetBy(call: Call): ReaderOption[] {
  const [first, second] = call.args.map((argument) => argument.value);
  if (call.api?.name === 'option') return [{ call, key: first, value: second }];
  const pairs = call.api?.name === 'options' ? (first?.parts ?? []) : [];
  return pairs.map((pair) => ({ call, key: pair?.parts?.[0], value: pair?.parts?.[1] }));
}

/** The call that makes a read infer its schema, and the format's name. */
function inferenceIn(read: Call, setUp: readonly Call[]): { call: Call; format: string } | undefined {
  const chosen = setUp.findLast((call) => call.api?.name === 'format');
  const format = read.api?.name === 'load' ? stringOf(chosen?.args[0]?.value)?.toLowerCase() : read.api?.name;
  if (format === 'json') return { call: read, format: 'JSON' };
  if (format !== 'csv' && format !== 'com.databricks.spark.csv') return undefined;
  const option = setUp.flatMap(optionsSetBy).findLast(({ key }) => stringOf(key)?.toLowerCase() === 'inferschema');
  return option && String(option.value?.constant).toLowerCase() === 'true'
    ? { call: option.call, format: 'CSV' }
    : undefined;
}

export const schemaInference = defineRule({
  id: 'schema-inference',
  group: 'advice',
  summary: 'A CSV or JSON read infers its schema, which costs a pass over the data.',
  check({ model, report }) {
    const reported = new Set<Call>();
    for (const read of model.calls('reader')) {
      const reader = read.receiver;
      // A reader from elsewhere may have a schema already.
      if (!hasTrait(read.api, 'fileSource') || !reader?.call?.api || escapesOf(reader).length > 0) continue;
      if (callsOn(reader).some((call) => call.api?.name === 'schema')) continue;
      const inference = inferenceIn(
        read,
        callsOn(reader).filter((call) => call.order < read.order),
      );
      if (!inference || reported.has(inference.call)) continue;
      reported.add(inference.call);
      report({
        at: inference.call.name,
        message: `Spark reads this ${inference.format} once just to infer its schema, and the types may change with the data. Give the reader a \`schema\`.`,
      });
    }
  },
});
