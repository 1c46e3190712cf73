import type { Call } from '../../model/facts';
import { possibleValues } from '../../model/flow';
import type { Model } from '../../model/model';
import type { Closure } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Data } from '../../model/values';
import { contains } from '../../source/span';
import type { Expression, Node } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import { writtenCall } from '../edits/calls';
import { insertAt, replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import type { Fix, Related } from '../rule';

/** The `null`s that are written as a function's result. One that waits in a variable may have been replaced. */
function nullsReturnedBy(closure: Closure): Node[] {
  const result = closure.callee?.body?.result ?? closure.result;
  const code = closure.callee?.body?.node ?? closure.node;
  const options = (result ? possibleValues(result) : []).map(
    (value) => (value.call?.name.text === 'getOrElse' ? value.call.args.at(-1)?.value : undefined) ?? value,
  );
  return options
    .filter(
      ({ constant, origin, variables, node }) =>
        constant === null && origin === 'literal' && variables.length === 0 && contains(code, node),
    )
    .map(({ node }) => node);
}

/** Whether a function takes its element apart before anything can test it. */
function dereferences(closure: Closure): boolean {
  const [element] = closure.parameters;
  let isGuarded = closure.callee !== undefined;
  walk(closure.node, (node) => {
    isGuarded ||=
      node.kind === 'try' ||
      (node.kind === 'literal' && node.type === 'Null') ||
      (node.kind === 'match' && node.cases.length > 1);
  });
  const isSplit = element?.parts?.some((part) => part?.region === closure) === true;
  const isSelected = element?.uses.some(
    (use) =>
      use.region === closure &&
      (use.kind === 'inspected' || (use.kind === 'receiver' && use.call.result.field !== undefined)),
  );
  return !isGuarded && (isSplit || isSelected === true);
}

/** The next step, if it throws on a null element. */
function stepThatThrows(data: Data): Call | undefined {
  const calls = data.uses.flatMap((use) => (use.kind === 'receiver' && use.call.api ? [use.call] : []));
  return calls.find(({ api, closures: [closure] }) => {
    if (hasTrait(api, 'byKey') || api?.input === 'value' || api?.element === 'keys' || api?.element === 'values')
      return true;
    const skipsMismatches = hasTrait(api, 'filters') && api?.element === 'result';
    return api?.input === 'element' && !skipsMismatches && closure !== undefined && dereferences(closure);
  });
}

/** Spark fuses neighbouring typed steps, so a null that one of them drops is never encoded. */
function isEncodedAsRow(model: Model, data: Data): boolean {
  const element = data.type?.args[0];
  const isProduct =
    element?.name === 'Tuple' ||
    (element !== undefined && model.classNamed(element.name)?.modifiers.includes('case') === true);
  const hasOwnEncoder = data.call !== undefined && data.call.args.length > 1;
  return (
    isProduct &&
    !hasOwnEncoder &&
    !data.uses.some(
      (use) => use.kind === 'receiver' && (use.call.closures.length > 0 || use.call.result.kind === 'rdd'),
    )
  );
}

function resultExpressions(node: Node | undefined): (Expression | undefined)[] {
  switch (node?.kind) {
    case 'block':
      return resultExpressions(node.statements.at(-1));
    case 'if':
      return [node.whenTrue, node.whenFalse].flatMap(resultExpressions);
    case 'match':
    case 'try':
      return [...(node.kind === 'try' ? [node.body] : []), ...node.cases.map((each) => each.body)].flatMap(
        resultExpressions,
      );
    case 'throw':
      return [];
    case 'name':
    case 'literal':
    case 'call':
    case 'new':
    case 'tuple':
    case 'interpolation':
      return [node];
    default:
      return [undefined];
  }
}

function dropWithOption(call: Call, { node }: Closure, nulls: readonly Node[]): Fix | undefined {
  const results = node.kind === 'function' && node.style !== 'placeholder' ? resultExpressions(node.body) : [undefined];
  const written = writtenCall(call);
  if (!written || written.typeArgs.length > 0 || !nulls.every((each) => results.includes(each as Expression)))
    return undefined;
  const kept = results.filter((result) => result !== undefined).filter((result) => !nulls.includes(result));
  if (results.includes(undefined) || kept.length === 0) return undefined;
  const edits = [
    ...nulls.map((each) => replace(each, 'None')),
    ...kept.flatMap(({ start, end }) => [insertAt(start, 'Some('), insertAt(end, ')')]),
  ];
  return unsafeFix(
    'Use flatMap with Option (check that these records should be dropped)',
    replace(call.name, 'flatMap'),
    ...edits,
  );
}

function returnNothing(call: Call, closure: Closure, node: Node): Fix | undefined {
  if (closure.callee || (node.parent?.kind === 'call' && node.parent.name.text === 'getOrElse')) return undefined;
  const others = closure.result ? possibleValues(closure.result) : [];
  const isIterator = call.api?.runs === 'partition' || others.some((value) => value.kind === 'iterator');
  const empty = isIterator ? 'Iterator.empty' : others.some((value) => value.kind === 'option') ? 'None' : 'Nil';
  return unsafeFix(`Return ${empty} (check that these records should be dropped)`, replace(node, empty));
}

export const nullFromClosure = defineRule({
  id: 'null-from-closure',
  group: 'correctness',
  summary: 'A function returns null where Spark, or the next step, cannot take it.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const closure of model.closures) {
      const { call } = closure;
      const data = call?.result;
      if (!call?.api || !isData(data)) continue;
      const method = `\`${call.api.name}\``;
      const nulls = nullsReturnedBy(closure);
      const given: Related = { at: call.name, message: `The function is given to ${method} here.` };
      if (call.api.element === 'flatResult' || call.api.element === 'flatValueResult') {
        for (const node of nulls) {
          const message = `${method} iterates over what its function returns, so this null fails the job with a NullPointerException. Return an empty collection.`;
          report({ at: node, message, related: [given], fixes: [returnNothing(call, closure, node)] });
        }
      }
      if (call.api.name !== 'map' || nulls.length === 0) continue;
      const next = data.kind === 'dataset' ? undefined : stepThatThrows(data);
      if (!next && !(data.kind === 'dataset' && isEncodedAsRow(model, data))) continue;
      const cause = next
        ? `\`${next.name.text}\` takes each element apart`
        : 'A Dataset of tuples or case classes cannot hold a null row';
      for (const node of nulls) {
        report({
          at: node,
          message: `${cause}, so this null fails the job. Use \`flatMap\` and return an \`Option\`.`,
          related: next ? [given, { at: next.name, message: 'This throws on a null element.' }] : [given],
          fixes: [dropWithOption(call, closure, nulls)],
        });
      }
    }
  },
});
