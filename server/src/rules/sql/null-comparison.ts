import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import type { Value } from '../../model/values';
import type { Expression } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { operandText, writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { defineRule, safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';

const TESTS: ReadonlyMap<string, string> = new Map([
  ['===', 'isNull'],
  ['equalTo', 'isNull'],
  ['=!=', 'isNotNull'],
  ['!==', 'isNotNull'],
  ['notEqual', 'isNotNull'],
]);

/** `null`, `lit(null)` or a cast of that. A `var` may be set by code that the model does not follow. */
function isNull(value: Value | undefined): boolean {
  if (!value || value.variables.some((variable) => variable.isMutable)) return false;
  const { call } = value;
  if (value.kind !== 'column') return value.constant === null;
  if (call?.api?.name === 'cast') return isNull(call.receiver);
  return /^(?:lit|typed[Ll]it)$/.test(call?.api?.name ?? '') && isNull(call?.args[0]?.value);
}

/** `'name` is a Column where Spark takes the comparison. */
function comparesColumn({ api, receiver, result }: Call): boolean {
  if (api) return api.receiver === 'column';
  return (
    receiver?.type?.name === 'Symbol' &&
    result.uses.some((use) => use.kind === 'argument' && use.call.api !== undefined)
  );
}

function fixFor(model: Model, call: Call, tested: Expression, test: string): Fix | undefined {
  if (commentsIn(model, call.node).length > commentsIn(model, extentOf(tested)).length) return undefined;
  const operand =
    tested.kind === 'literal' && tested.type === 'Symbol' ? model.textOf(tested) : operandText(model, tested);
  const edit = replace(call.node, `${operand}.${test}`);
  // Scala gives `!==` the lowest precedence, so `a && b !== null` tests `a && b`.
  const isRegrouped = call.name.text === '!==' && tested.kind === 'call' && tested.style === 'infix' && !tested.outer;
  return isRegrouped ? unsafeFix(`Use ${test} (check which operand is meant)`, edit) : safeFix(`Use ${test}`, edit);
}

export const nullComparison = defineRule({
  id: 'null-comparison',
  group: 'correctness',
  summary: 'A Column is compared to null, which is never true.',
  fix: 'safe',
  check({ model, report }) {
    for (const call of model.allCalls.filter(comparesColumn)) {
      const test = TESTS.get(call.name.text);
      const argument = call.args[0];
      if (test === undefined || !argument) continue;
      const isOnRight = isNull(argument.value);
      if (isOnRight === isNull(call.receiver)) continue;
      const tested = isOnRight
        ? writtenCall(call)?.receiver
        : argument.value.kind === 'column'
          ? argument.node
          : undefined;
      report({
        at: call.name,
        message: `\`${call.name.text}\` with null gives null for every row, so this condition is never true. Use \`${test}\`.`,
        fixes: [tested && fixFor(model, call, tested, test)],
      });
    }
  },
});
