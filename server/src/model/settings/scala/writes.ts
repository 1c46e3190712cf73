import type { Span } from '../../../source/span';
import type { Node } from '../../../syntax/tree';
import { argumentOf, type Call } from '../../facts';
import type { Value } from '../../values';
import { isPlaceholder, writtenAt, type Written } from '../written';

/** A key and a value that one call sets. */
export interface Write {
  readonly key: Written;
  readonly label?: string;
  readonly value: Written | undefined;
  /** The call sets nothing else. */
  readonly isWholeCall: boolean;
}

interface Operand {
  readonly node: Node;
  readonly value: Value;
}

const PAIR_SETTERS = /^(?:set|setIfMissing|config|setConf|setProperty)$/;
const KEY_OF_METHOD: ReadonlyMap<string, string> = new Map([
  ['setMaster', 'spark.master'],
  ['master', 'spark.master'],
  ['setAppName', 'spark.app.name'],
  ['appName', 'spark.app.name'],
  ['setJars', 'spark.jars'],
]);
const SQL_SET = /^\s*set\s+([\w.]+)\s*=\s*([^;]*?)[\s;]*$/dis;

/** The text between a string literal's quotes. */
function insideQuotes(node: Span, text: string): Span {
  const quotes = text.startsWith('"""', node.start) ? 3 : 1;
  return { start: node.start + quotes, end: node.end - quotes };
}

export function constantOf({ node, value }: Operand, text: string): Written | undefined {
  if (value.constant === undefined || value.constant === null) return undefined;
  const constant = String(value.constant);
  if (node.kind === 'literal') {
    return node.type === 'String'
      ? writtenAt(constant, insideQuotes(node, text), text)
      : { ...writtenAt(constant, { start: node.start, end: node.end }, text), isUnquoted: true };
  }
  const origin = value.node;
  const isString = origin.kind === 'literal' && origin.type === 'String';
  const offsets = isString ? writtenAt(constant, insideQuotes(origin, text), text).offsets : undefined;
  return { text: constant, at: { start: node.start, end: node.end }, offsets, isShared: true };
}

export function valueOf(operand: Operand | undefined, text: string): Written | undefined {
  const written = operand && constantOf(operand, text);
  return written && !isPlaceholder(written.text) ? written : undefined;
}

/** What a call on a conf, a builder or a session sets. Undefined when it may set keys that are not known. */
export function writesOf(call: Call, text: string): Write[] | undefined {
  const { name, args } = call;
  const at = { start: name.start, end: name.end };
  const impliedKey = KEY_OF_METHOD.get(name.text);
  if (impliedKey) return [{ key: { text: impliedKey, at }, value: valueOf(args[0], text), isWholeCall: true }];
  if (name.text === 'registerKryoClasses') {
    return [
      { key: { text: 'spark.kryo.classesToRegister', at }, label: name.text, value: undefined, isWholeCall: false },
    ];
  }
  if (name.text === 'sql') return args[0] ? sqlWrites(args[0], text) : [];
  if (name.text !== 'setAll' && !PAIR_SETTERS.test(name.text)) return [];
  if (args.length === 1 && args[0]) return args[0].value.kind === 'conf' ? [] : pairWrites(args[0].value, text);
  const keyArgument = argumentOf(call, 0, 'key');
  const key = keyArgument && constantOf(keyArgument, text);
  return key && [{ key, value: valueOf(argumentOf(call, 1, 'value'), text), isWholeCall: true }];
}

/** The pairs of a written-out `Map` or `Seq`. */
export function pairWrites(
  { parts, size, variables }: Pick<Value, 'parts' | 'size' | 'variables'>,
  text: string,
): Write[] | undefined {
  if (!parts || size === undefined) return undefined;
  const writes: Write[] = [];
  for (const pair of parts) {
    const [first, second] = (pair?.parts ?? []).map((part) => part && { node: part.node, value: part });
    const key = first && constantOf(first, text);
    if (!key) return undefined;
    const value = valueOf(second, text);
    const shared = variables.length > 0 ? { isShared: true } : {};
    writes.push({ key: { ...key, ...shared }, value: value && { ...value, ...shared }, isWholeCall: false });
  }
  return writes;
}

function sqlWrites(operand: Operand, text: string): Write[] {
  const whole = constantOf(operand, text);
  const head = operand.node.kind === 'interpolation' ? operand.node.parts[0] : undefined;
  const statement = whole ?? (head?.kind === 'text' ? writtenAt(head.value, head, text) : undefined);
  const [, keyRange, valueRange] = (statement && SQL_SET.exec(statement.text)?.indices) ?? [];
  if (!statement || !keyRange || !valueRange) return [];

  const part = ([from, to]: [number, number]): Written => {
    const offsets = statement.offsets?.slice(from, to);
    const start = statement.isShared ? undefined : offsets?.[0];
    const at = start === undefined ? statement.at : { start, end: start + to - from };
    return { ...statement, text: statement.text.slice(from, to), offsets, at };
  };
  const value = part(valueRange);
  const isPlain = whole && !isPlaceholder(value.text) && !/`|--|\/\*/.test(value.text);
  return [{ key: part(keyRange), value: isPlain ? value : undefined, isWholeCall: true }];
}
