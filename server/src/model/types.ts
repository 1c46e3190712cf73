import { byName } from '../source/memo';

/**
 * As much of a type as can be read without a compiler. The name is a Spark kind (`rdd`), a Scala built-in (`Int`,
 * `Tuple`, `List`, `mutable.Map`), a qualified class name, or the name as written when nothing resolves it.
 */
export interface Type {
  readonly name: string;
  readonly args: readonly (Type | undefined)[];
}

export function typeOf(name: string, ...args: (Type | undefined)[]): Type {
  return { name, args };
}

export const INT = typeOf('Int');
export const LONG = typeOf('Long');
export const BOOLEAN = typeOf('Boolean');
export const STRING = typeOf('String');
export const UNIT = typeOf('Unit');
export const ROW = typeOf('org.apache.spark.sql.Row');

/** Narrowest first, as Scala widens them. */
export const NUMERIC_TYPES: readonly string[] = ['Byte', 'Short', 'Int', 'Long', 'Float', 'Double'];

const SCALARS = new Set([...NUMERIC_TYPES, 'Boolean', 'Char', 'String', 'Unit', 'Null', 'BigInt', 'BigDecimal']);
const COLLECTIONS = new Set(
  'Seq List Vector Array IndexedSeq Iterable Traversable Set SortedSet HashSet TreeSet Range Map SortedMap HashMap TreeMap ListMap'.split(
    ' ',
  ),
);
const JAVA_COLLECTION = /^java\.util\.(?:concurrent\.)?(?:\w*(?:List|Set|Map|Queue|Deque)|Vector|Stack|Collection)$/;

export function isScalarType(name: string): boolean {
  return SCALARS.has(name);
}

export const isMutableCollectionType = byName((name) => name.startsWith('mutable.') || JAVA_COLLECTION.test(name));

export const isCollectionType = byName((name) => COLLECTIONS.has(name) || isMutableCollectionType(name));

export function isMapType(type: Type | undefined): boolean {
  return type !== undefined && type.name.endsWith('Map') && isCollectionType(type.name);
}

/** The type of one element of an RDD, Dataset, DStream, collection, iterator or option. */
export function elementOf(type: Type | undefined): Type | undefined {
  if (!type) return undefined;
  if (isMapType(type)) return typeOf('Tuple', type.args[0], type.args[1]);
  const isContainer = isCollectionType(type.name) || /^(?:rdd|dataset|dstream|Iterator|Option)$/.test(type.name);
  return isContainer ? type.args[0] : undefined;
}

export function partOfType(type: Type | undefined, index: number): Type | undefined {
  return type?.name === 'Tuple' ? type.args[index] : undefined;
}

/** What two types agree on. */
export function commonType(a: Type | undefined, b: Type | undefined): Type | undefined {
  if (a === b) return a;
  if (!a || !b) return undefined;
  if (a.name !== b.name) return isCollectionType(a.name) && isCollectionType(b.name) ? typeOf('Iterable') : undefined;
  return { name: a.name, args: a.args.map((arg, index) => commonType(arg, b.args[index])) };
}

/** Inferred types nest deeper at every `map(x => (x, x))`; this keeps them small. */
export function truncated(type: Type | undefined, depth = 5): Type | undefined {
  if (!type || type.args.length === 0) return type;
  if (depth === 0) return undefined;
  return isWithin(type, depth) ? type : { name: type.name, args: type.args.map((arg) => truncated(arg, depth - 1)) };
}

function isWithin(type: Type | undefined, depth: number): boolean {
  if (!type || type.args.length === 0) return true;
  if (depth === 0) return false;
  for (const arg of type.args) if (!isWithin(arg, depth - 1)) return false;
  return true;
}
