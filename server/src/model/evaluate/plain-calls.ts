import { byName } from '../../source/memo';
import { BOOLEAN, commonType, elementOf, INT, NUMERIC_TYPES, STRING, typeOf } from '../types';
import type { Type } from '../types';
import { numberOf } from '../values';
import type { Value } from '../values';
import { evaluateArguments } from './arguments';
import { evaluateArm } from './branches';
import { argumentCountOf, beginCall, endCall, endCallWith } from './call-site';
import type { CallDraft, CallSite } from './call-site';
import { applyLists } from './calls';
import { foldArithmetic, foldConversion, joinedText, sizeOfRange } from './constants';
import type { Evaluation } from './evaluation';
import { evaluate } from './expressions';
import { makeTuple, partOf, withType } from './make-value';
import { resolveType } from './names';
import { join, NO_CHANGES } from './variables';

const CONVERSION = /^to(Byte|Short|Int|Long|Float|Double|Boolean|String)$/;
const ROW_GETTER = /^get(Byte|Short|Int|Long|Float|Double|Boolean|String)$/;
const COMPARISON = /^(?:==|!=|eq|ne|equals|isInstanceOf)$/;
const SCALAR_TEST =
  /^(?:[<>]=?|&&|\|\||unary_!|contains|startsWith|endsWith|matches|isEmpty|nonEmpty|equalsIgnoreCase)$/;
const TEXT_TO_TEXT =
  /^(?:trim|strip\w*|toLowerCase|toUpperCase|substring|replace|replaceAll|replaceFirst|format|concat|take|drop|takeRight|dropRight|reverse|capitalize)$/;
/** Methods that only strings have, whatever else is known of the receiver. */
const ONLY_OF_TEXT = /^(?:stripMargin|toLowerCase|toUpperCase|replaceAll|mkString)$/;

/** What a method's name alone says of it. */
interface Meaning {
  readonly operator: string | undefined;
  readonly isTupleItem: boolean;
  /** The type that it converts to. */
  readonly conversion: string | undefined;
  readonly isComparison: boolean;
  readonly isScalarTest: boolean;
  readonly isOnlyOfText: boolean;
}

const meaningOf = byName((name): Meaning => ({
  operator: /^[-+*/%]=?$/.test(name) ? name.charAt(0) : undefined,
  isTupleItem: /^_\d\d?$/.test(name),
  conversion: CONVERSION.exec(name)?.[1],
  isComparison: COMPARISON.test(name),
  isScalarTest: SCALAR_TEST.test(name),
  isOnlyOfText: ONLY_OF_TEXT.test(name),
}));

function widerOf(left: Type | undefined, right: Type | undefined): Type | undefined {
  if (!left || !right || !NUMERIC_TYPES.includes(left.name) || !NUMERIC_TYPES.includes(right.name)) return undefined;
  return typeOf(NUMERIC_TYPES.findLast((name) => name === left.name || name === right.name || name === 'Int') ?? 'Int');
}

function endOperator(run: Evaluation, call: CallDraft, left: Value, operator: string): Value {
  const right = call.args[0]?.value;
  const isText =
    operator === '+' &&
    right !== undefined &&
    (left.type?.name === 'String' || (right.type?.name === 'String' && left.kind === 'scalar'));
  const result = endCall(run, call, isText ? STRING : widerOf(left.type, right?.type));
  if (result.type && right)
    result.constant = isText
      ? joinedText([left, right])
      : foldArithmetic(operator, numberOf(left), numberOf(right), result.type.name);
  return result;
}

function resultType(run: Evaluation, site: CallSite, receiver: Value, meaning: Meaning): Type | undefined {
  const name = site.name.text;
  const { conversion, isComparison, isScalarTest, isOnlyOfText } = meaning;
  const isText = receiver.type?.name === 'String';
  const isRow = receiver.type?.name === 'org.apache.spark.sql.Row';
  const scalar = conversion ?? (isRow ? ROW_GETTER.exec(name)?.[1] : undefined);
  if (scalar !== undefined) return typeOf(scalar);
  if (name === 'getAs' && site.typeArgs.length === 1) return resolveType(run, run.scope, site.typeArgs[0]);
  if (isComparison || (receiver.kind === 'scalar' && isScalarTest)) return BOOLEAN;
  if (isOnlyOfText || (isText && TEXT_TO_TEXT.test(name))) return STRING;
  if (isText && /^(?:length|size|indexOf|lastIndexOf|hashCode)$/.test(name)) return INT;
  const pattern = site.lists[0]?.args[0]?.value;
  if (name === 'split' && (isText || (receiver.kind === 'unknown' && pattern?.kind === 'literal')))
    return typeOf('Array', STRING);
  return name === 'abs' || name === 'unary_-' ? widerOf(receiver.type, receiver.type) : undefined;
}

/** The last argument is evaluated only when the receiver has nothing to give. */
function callWithFallback(run: Evaluation, site: CallSite, receiver: Value): Value | undefined {
  const [list] = site.lists;
  const last = list?.args.at(-1);
  if (!list || !last || site.lists.length > 1) return undefined;
  const call = beginCall(run, site, receiver);
  evaluateArguments(run, call, [{ ...list, args: list.args.slice(0, -1) }]);
  const arm = evaluateArm(run, { node: site.node, form: 'fallback', arm: last.value, test: undefined }, () =>
    evaluate(run, last.value),
  );
  join(run, site.node, [NO_CHANGES, arm.changes]);
  call.args.push({ name: undefined, node: last.value, value: arm.result, isSpread: false, list: 0 });
  const held =
    receiver.kind === 'option'
      ? elementOf(receiver.type)
      : receiver.kind === 'collection'
        ? receiver.type?.args[1]
        : undefined;
  return endCall(run, call, arm.exits ? held : commonType(held, arm.result.type));
}

function callWithoutWork(run: Evaluation, site: CallSite, receiver: Value): Value | undefined {
  const name = site.name.text;
  const only = argumentCountOf(site) === 1 ? site.lists[0]?.args[0]?.value : undefined;
  if ((name === '->' || name === '→') && only) return makeTuple(run, site.node, [receiver, evaluate(run, only)]);
  if (name === 'swap' && receiver.kind === 'tuple')
    return makeTuple(
      run,
      site.node,
      [1, 0].map((index) => partOf(run, receiver, index, site.node)),
    );
  if (name === 'synchronized' && only) return evaluate(run, only);
  if (name !== 'asInstanceOf') return undefined;
  const cast = withType(run, receiver, resolveType(run, run.scope, site.typeArgs[0]));
  return applyLists(run, site, endCallWith(run, beginCall(run, site, receiver), cast), 0);
}

/** The methods of numbers, strings and tuples, and those that every value has. */
export function callPlain(run: Evaluation, site: CallSite, receiver: Value): Value | undefined {
  const name = site.name.text;
  if (name === 'getOrElse' || name === 'getOrElseUpdate') return callWithFallback(run, site, receiver);
  const meaning = meaningOf(name);
  if (meaning.isTupleItem) return applyLists(run, site, partOf(run, receiver, Number(name.slice(1)) - 1, site.node), 0);
  const passedOn = callWithoutWork(run, site, receiver);
  if (passedOn) return passedOn;
  const { operator } = meaning;
  const isRange = (name === 'to' || name === 'until') && argumentCountOf(site) > 0 && receiver.kind !== 'instance';
  const type = resultType(run, site, receiver, meaning);
  if (operator === undefined && !isRange && !type) return undefined;
  const call = beginCall(run, site, receiver);
  evaluateArguments(run, call, site.lists.slice(0, 1));
  if (operator !== undefined) return applyLists(run, site, endOperator(run, call, receiver, operator), 1);
  const result = endCall(run, call, isRange ? typeOf('Range', widerOf(receiver.type, INT)) : type);
  if (isRange) result.size = sizeOfRange(receiver, call.args[0]?.value, call.args[1]?.value, name === 'to');
  else if (call.args.length === 0) result.constant = foldConversion(name, receiver);
  return applyLists(run, site, result, 1);
}
