import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { Lines } from '../../source/positions';
import { ConfigError, unknownName } from '../errors';

/** The part of JSON Schema that our own files use. */
export interface Schema {
  readonly description?: string;
  readonly type?: 'object' | 'array' | 'string' | 'integer';
  readonly enum?: readonly (string | number)[];
  readonly pattern?: string;
  /** What to say when `pattern` does not match. VS Code reads this too. */
  readonly patternErrorMessage?: string;
  readonly minimum?: number;
  readonly default?: unknown;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: false | Schema;
  readonly required?: readonly string[];
  /** Alternatives of different types. */
  readonly anyOf?: readonly Schema[];
}

interface Fault {
  readonly offset: number;
  readonly message: string;
}

const TYPE_NAMES = { object: 'an object', array: 'a list', string: 'a string', integer: 'a whole number' };

/** Parses JSON with comments. Throws a `ConfigError` at the first place where it departs from the schema. */
export function parseJsonFile(path: string, text: string, schema: Schema): unknown {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const fault = errors[0]
    ? syntaxFault(errors[0])
    : faultIn(root ?? { type: 'object', offset: 0, length: 0 }, schema, 'The file');
  if (fault) throw new ConfigError(path, fault.message, new Lines(text).positionAt(fault.offset));
  return root ? getNodeValue(root) : {};
}

function syntaxFault({ error, offset }: ParseError): Fault {
  const cause = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, ' $&');
  return { offset, message: `Invalid JSON: ${cause.toLowerCase()}.` };
}

function faultIn(node: Node, schema: Schema, name: string): Fault | undefined {
  const at = (message: string): Fault => ({ offset: node.offset, message });
  const alternatives = schema.anyOf ?? [schema];
  const match = alternatives.find(({ type }) => type === (Number.isInteger(node.value) ? 'integer' : node.type));
  if (!match) {
    const expected = alternatives.map(
      (option) => option.enum?.map((value) => JSON.stringify(value)).join(', ') ?? TYPE_NAMES[option.type ?? 'object'],
    );
    return at(`${name} must be ${expected.join(' or ')}.`);
  }
  const value = node.value as string | number;
  if (match.enum && !match.enum.includes(value))
    return at(unknownName(`value of ${name}:`, String(value), match.enum.map(String)));
  if (match.pattern && !new RegExp(match.pattern).test(String(value)))
    return at(`${name}: ${match.patternErrorMessage}`);
  if (match.minimum !== undefined && Number(value) < match.minimum)
    return at(`${name} must be at least ${match.minimum}.`);
  if (match.type === 'object') return faultInObject(node, match, name);
  const { items } = match;
  return items && node.children?.map((item) => faultIn(item, items, `Each item of ${name}`)).find(Boolean);
}

function faultInObject(
  node: Node,
  { properties = {}, additionalProperties, required }: Schema,
  name: string,
): Fault | undefined {
  const seen = new Set<string>();
  for (const { children: [keyNode, value] = [], offset } of node.children ?? []) {
    const key = String(keyNode?.value);
    if (seen.has(key)) return { offset, message: `${JSON.stringify(key)} is given twice.` };
    seen.add(key);
    const schema = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (!schema)
      return { offset, message: unknownName(name === '"rules"' ? 'rule' : 'key', key, Object.keys(properties)) };
    const fault = value && faultIn(value, schema, JSON.stringify(key));
    if (fault) return fault;
  }
  const missing = required?.find((key) => !seen.has(key));
  return missing === undefined ? undefined : { offset: node.offset, message: `${name} needs "${missing}".` };
}
