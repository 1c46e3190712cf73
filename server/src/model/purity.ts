import { Notes } from '../source/memo';
import { nonDeterministicFunctions } from '../spark/api/functions';
import { words } from '../spark/api/rows';
import { SQL_FUNCTIONS } from '../spark/statics';
import { contains } from '../source/span';
import type { Node } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { collectionMethod } from './evaluate/collection-methods';
import type { Call, Reference } from './facts';
import { simpleName } from './qualified-names';
import type { Body, Closure } from './regions';
import { isMutableCollectionType } from './types';
import type { Value } from './values';

/**
 * Why running some code again, or one time fewer, may be noticed. `varies` is a random number, a clock or a variable
 * that changes; `mutates` changes an object that the code did not make; `unknown` is code that the model cannot read.
 */
export type Impurity = 'accumulates' | 'varies' | 'mutates' | 'effect' | 'unknown';

type Code = Closure | Body;

const VARIES =
  /^(?:random\w*|next(?:Int|Long|Double|Float|Boolean|Gaussian|Bytes|String|PrintableChar)|nanoTime|currentTimeMillis|now)$/;
const MUTATES =
  /^(?:[-+*/|&]{1,2}=:?|(?:set|add|put|append|prepend|insert|remove|increment|decrement|getAnd)(?:[A-Z]\w*)?|update|clear|push|pop|poll|offer|enqueue|dequeue|getOrElseUpdate|\w+InPlace)$/;
const HAS_EFFECT =
  /^(?:print\w*|close|flush|commit|save|send|write\w*|delete|execute\w*|run|info|warn|debug|error|trace)$/;
const READS_ONLY = /^(?:\W+|unary_.|(?:get|is|to|as|has|strip|replace|index|last|find|split)(?:[A-Z]\w*)?)$/;
const PLAIN_METHODS = new Set(
  words(`abs capitalize ceil charAt compare compareTo concat copy endsWith eq equals equalsIgnoreCase fieldIndex floor
    format hashCode lift matches ne orElse padTo r round signum span startsWith substring trim unzip until updated`),
);
const PURE_OWNER =
  /^(?:(?:scala|java\.lang|java\.math|scala\.math|(?:scala\.)?util|(?:scala\.)?collection(?:\.\w+)?|mutable|org\.apache\.spark\.(?:sql|graphx|ml(?:lib)?\.\w+))\.)?(?:[Mm]ath|String|StringBuilder|Integer|Int|Long|Double|Float|Boolean|Character|BigDecimal|BigInt|Try|Left|Right|Tuple\d+|Row|Edge|Vectors|LabeledPoint|Rating)\.\w+$/;

/** The first of some things' impurities, with an accumulator ahead of any other. */
export function worstOf<T extends string>(found: readonly (T | undefined)[]): T | undefined {
  return (
    found.find((each) => each === 'accumulates') ??
    found.find((each) => each !== undefined && each !== 'unknown') ??
    found.find(Boolean)
  );
}

/** A partition's function may refill one buffer for every record that it yields, so only other code owns what it makes. */
function isOwnedBy(code: Code, value: Value | undefined): boolean {
  if (!value || !contains(code.node, value.node)) return false;
  if (value.kind === 'scalar') return true;
  return value.call?.qualifiedName !== undefined && !(code.kind === 'closure' && code.runs === 'partition');
}

function isContainer({ kind }: Value): boolean {
  return kind === 'collection' || kind === 'option' || kind === 'iterator';
}

function impurityOfUnresolved(call: Call, code: Code | undefined): Impurity | undefined {
  const { receiver, qualifiedName, node } = call;
  const name = simpleName(call.name.text);
  if (VARIES.test(name)) return 'varies';
  if (HAS_EFFECT.test(name)) return 'effect';
  if (qualifiedName !== undefined && receiver?.kind !== 'instance') {
    const isField = call.result.field !== undefined && !call.result.field.isMutable;
    return isField || PURE_OWNER.test(qualifiedName) || isContainer(call.result) ? undefined : 'unknown';
  }
  if (!receiver || receiver.kind === 'function') return 'unknown';
  if (MUTATES.test(name)) return code && isOwnedBy(code, receiver) ? undefined : 'mutates';
  const isGetter = node.kind === 'call' && node.lists.length === 0;
  const isPlain =
    receiver.kind === 'scalar' || READS_ONLY.test(name) || PLAIN_METHODS.has(name) || collectionMethod(name);
  return isGetter || isPlain ? undefined : 'unknown';
}

/** What one call does, its function arguments aside. `code` is the function that it stands in. */
export function impurityOfCall(call: Call, code?: Code): Impurity | undefined {
  const { api, library, callee, qualifiedName = '' } = call;
  if (call.receiver?.kind === 'accumulator') return 'accumulates';
  if (api)
    return qualifiedName.startsWith(SQL_FUNCTIONS) && nonDeterministicFunctions.has(api.name) ? 'varies' : undefined;
  if (library?.opens ?? library?.writes) return 'effect';
  if (!callee) return impurityOfUnresolved(call, code);
  return callee.body ? impurityOf(callee.body) : 'unknown';
}

function impurityOfReference({ variable, value }: Reference, code: Code): Impurity | undefined {
  if (variable && contains(code.node, variable.name)) return undefined;
  if (value?.kind === 'accumulator') return 'accumulates';
  const isReassigned = variable?.isMutable === true && (variable.assignments.length > 0 || variable.form === 'field');
  return isReassigned || isMutableCollectionType(value?.type?.name ?? '') ? 'varies' : undefined;
}

/** What leaves no call in the model: `a(i) = b`, `math.random`, and text that did not parse. */
function impurityOfNode(node: Node): Impurity | undefined {
  if (node.kind === 'assign') return node.target.kind === 'name' ? undefined : 'mutates';
  if (node.kind === 'call') return VARIES.test(node.name.text) ? 'varies' : undefined;
  if (node.kind === 'name') return node.name === 'random' ? 'varies' : undefined;
  return node.kind === 'opaque' ? 'unknown' : undefined;
}

const known = new Notes<Code, Impurity | undefined>();
const DEEPEST_HELPER = 50;
let depth = 0;

/** Why a function may do more than compute its result from its arguments; undefined if it provably does not. */
export function impurityOf(code: Code): Impurity | undefined {
  if (known.has(code)) return known.get(code);
  known.set(code, 'unknown');
  const isAbstract = code.node.kind === 'def' && !code.node.body;
  if (isAbstract || depth > DEEPEST_HELPER) return 'unknown';
  depth += 1;
  const found = [
    ...code.calls.map((call) => impurityOfCall(call, code)),
    ...code.references.map((reference) => impurityOfReference(reference, code)),
  ];
  depth -= 1;
  walk(code.node, (node) => void found.push(impurityOfNode(node)));
  known.set(code, worstOf(found));
  return known.get(code);
}

export function isPure(code: Code): boolean {
  return impurityOf(code) === undefined;
}
