import { words } from '../../spark/api/rows';
import { isMutableCollectionType, type Type } from '../types';

/** What the model knows of one method of Scala's collections, iterators and options. */
export interface CollectionMethod {
  /** `alike` is the receiver's own kind of container; anything else but `element` is a type's name. */
  readonly gives: string;
  readonly element?:
    | 'same'
    | 'result'
    | 'flatResult'
    | 'valueResult'
    | 'indexed'
    | 'zipped'
    | 'batches'
    | 'keys'
    | 'values'
    | 'Int'
    | 'String';
  /** What its function is given. */
  readonly takes?: 'element' | 'value' | 'twoElements';
  readonly size?: 'atMost' | 'argument' | 'oneMore' | 'sum' | 'stepped';
  /** Its elements come from the receiver's, one by one. */
  readonly follows?: boolean;
  readonly folds?: 'fromStart' | 'fromFirst';
  /** It has no parameters, so any arguments index its result. */
  readonly isBare?: boolean;
  /** No distributed collection has it, so it means the same on a receiver of unknown type. */
  readonly isDistinctive?: boolean;
}

const subset = { element: 'same', size: 'atMost', follows: true } as const;
const copy = { ...subset, isBare: true, isDistinctive: true } as const;

// prettier-ignore
const rows: readonly (readonly [names: string, gives: string, facts?: Omit<CollectionMethod, 'gives'>])[] = [
  ['foreach', 'Unit', { takes: 'element' }],
  ['map collect', 'alike', { takes: 'element', element: 'result', size: 'atMost', follows: true }],
  ['flatMap', 'alike', { takes: 'element', element: 'flatResult', follows: true }],
  ['mapValues', 'alike', { takes: 'value', element: 'valueResult', size: 'atMost', follows: true }],
  ['filter filterNot withFilter takeWhile dropWhile sortBy distinctBy tapEach', 'alike', { takes: 'element', ...subset }],
  ['sortWith', 'alike', { takes: 'twoElements', ...subset }],
  ['drop dropRight slice diff intersect sorted - -- filterKeys', 'alike', subset],
  ['tail init distinct reverse view par seq buffered', 'alike', { ...subset, isBare: true }],
  ['take takeRight', 'alike', { element: 'same', size: 'argument' }],
  ['by', 'alike', { element: 'same', size: 'stepped' }],
  ['++ ::: ++: union concat', 'alike', { element: 'same', size: 'sum' }],
  [':+ +: :: +', 'alike', { element: 'same', size: 'oneMore' }],
  ['flatten', 'alike', { follows: true }],
  ['zipWithIndex', 'alike', { element: 'indexed', size: 'atMost', follows: true }],
  ['zip', 'alike', { element: 'zipped', size: 'atMost', follows: true }],
  ['grouped sliding', 'Iterator', { element: 'batches', size: 'atMost' }],
  ['groupBy', 'Map', { takes: 'element', size: 'atMost' }],
  ['toList', 'List', copy], ['toSeq', 'Seq', copy], ['toArray', 'Array', copy], ['toVector', 'Vector', copy],
  ['toIndexedSeq', 'IndexedSeq', copy], ['toSet', 'Set', copy], ['toMap', 'Map', copy],
  ['toBuffer', 'mutable.Buffer', copy], ['toIterable toStream', 'Iterable', copy],
  ['iterator toIterator', 'Iterator', copy],
  ['asScala', 'alike', copy],
  ['listFiles listStatus globStatus', 'Array', { isDistinctive: true }],
  ['fields fieldNames', 'Array', { isBare: true }], // of a schema
  ['getLines', 'Iterator', { element: 'String', isDistinctive: true }],
  ['indices', 'Range', { element: 'Int', size: 'atMost', isBare: true, isDistinctive: true }],
  ['keys keySet', 'Set', { element: 'keys', size: 'atMost', follows: true, isBare: true }],
  ['values', 'Iterable', { element: 'values', size: 'atMost', follows: true }],
  ['apply next head last sum product min max', 'element', { element: 'same' }],
  ['minBy maxBy', 'element', { takes: 'element', element: 'same' }],
  ['headOption lastOption', 'Option', { element: 'same' }],
  ['find', 'Option', { takes: 'element', element: 'same' }],
  ['size length indexOf', 'Int'],
  ['count indexWhere', 'Int', { takes: 'element' }],
  ['isEmpty nonEmpty isDefined hasNext contains', 'Boolean'],
  ['exists forall', 'Boolean', { takes: 'element' }],
  ['mkString', 'String'],
  ['foldLeft foldRight', 'element', { folds: 'fromStart', isDistinctive: true }],
  ['fold', 'element', { folds: 'fromStart' }],
  ['reduceLeft reduceRight reduceOption reduceLeftOption', 'element', { folds: 'fromFirst', isDistinctive: true }],
  ['reduce', 'element', { folds: 'fromFirst' }],
];

const methods = new Map(
  rows.flatMap(([names, gives, facts]) => words(names).map((name) => [name, { gives, ...facts }] as const)),
);

/** On a `var` that holds an immutable collection, `xs ++= ys` is `xs ++ ys`. */
export function collectionMethod(name: string, receiver?: Type): CollectionMethod | undefined {
  const isUpdate = name.endsWith('=') && /^[-+:]+=$/.test(name) && !isMutableCollectionType(receiver?.name ?? '');
  return methods.get(name) ?? (isUpdate ? methods.get(name.slice(0, -1)) : undefined);
}
