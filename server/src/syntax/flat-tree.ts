// Copies a tree straight out of the parser's memory. The binding's cursor makes several calls into WebAssembly for
// each node, which takes as long as the parse. The offsets are those of the pinned web-tree-sitter's C structures,
// and test/syntax/flat-tree.test.ts holds the result to the cursor's.

import type { Language, Tree } from 'web-tree-sitter';

/** The nodes that a cursor would visit, in that order, as `NODE_LENGTH` numbers each. */
export type FlatTree = Int32Array<ArrayBuffer>;

export const SYMBOL = 0;
export const START = 1;
export const END = 2;
/** The root's is 0. */
export const DEPTH = 3;
/** The id of the field that holds the node, or 0. */
export const FIELD = 4;
export const FLAGS = 5;
export const NODE_LENGTH = 6;

/** The parser made the node up. */
export const IS_MISSING = 1;
export const HAS_ERROR = 2;

/** Offsets in `TSLanguage`. */
const LANGUAGE = { aliasesPerRule: 36, fieldSlices: 64, fieldEntries: 68, publicSymbols: 76, aliases: 84 } as const;
/** A `Subtree` is a small leaf, or else a pointer to a `SubtreeHeapData` whose children lie just before it. */
const SUBTREE_BYTES = 8;
// prettier-ignore
const enum LEAF { symbol = 1, padding = 6, size = 7 }
// prettier-ignore
const enum LEAF_FLAG { isLeaf = 1, visible = 2, extra = 8, missing = 32 }
// prettier-ignore
const enum HEAP { padding = 4, size = 16, errorCost = 32, children = 36, symbol = 40, flags = 44, descendants = 56, rule = 66 }
// prettier-ignore
const enum HEAP_FLAG { visible = 1, extra = 4, missing = 512 }
const ERROR_SYMBOL = 0xffff;

/** A subtree whose children are being read. There is one for each level, which is used again and again. */
class Branch {
  inner: Branch | undefined;
  address = 0;
  rule = 0;
  /** That of its visible children. */
  depth = 0;
  /** The field of a hidden subtree passes to its children. */
  field = 0;
  next = 0;
  /** Counts the children that the grammar's rule names, and so no comments. */
  position = 0;

  constructor(readonly outer: Branch | undefined) {}
}

export function flatten(tree: Tree, memory: WebAssembly.Memory): FlatTree {
  const view = new DataView(memory.buffer);
  const root = tree.rootNode;
  const rules = new Rules(view, tree.language);
  const nodes = new Int32Array(root.descendantCount * NODE_LENGTH);
  let length = 0;
  // In bytes, of UTF-16.
  let offset = 0;
  let branch: Branch | undefined;
  for (let subtree = root.id; ; branch.next = subtree + SUBTREE_BYTES) {
    const bits = view.getUint8(subtree);
    const isLeaf = (bits & LEAF_FLAG.isLeaf) !== 0;
    const heap = view.getInt32(subtree, true);
    const flags = isLeaf ? 0 : view.getUint16(heap + HEAP.flags, true);
    const isExtra = (isLeaf ? bits & LEAF_FLAG.extra : flags & HEAP_FLAG.extra) !== 0;
    const start = offset + (isLeaf ? view.getUint8(subtree + LEAF.padding) : view.getInt32(heap + HEAP.padding, true));
    const end = start + (isLeaf ? view.getUint8(subtree + LEAF.size) : view.getInt32(heap + HEAP.size, true));
    let alias = 0;
    let field = 0;
    if (branch && !isExtra) {
      const { rule } = branch;
      const position = branch.position++;
      // Most rules rename nothing and have no fields.
      alias = rule === 0 ? 0 : rules.aliasAt(rule, position);
      field = (rule === 0 ? 0 : rules.fieldAt(rule, position)) || branch.field;
    }
    const depth = branch?.depth ?? 0;
    const isVisible = alias !== 0 || !branch || (isLeaf ? bits & LEAF_FLAG.visible : flags & HEAP_FLAG.visible) !== 0;
    if (isVisible) {
      const symbol = isLeaf ? view.getUint8(subtree + LEAF.symbol) : view.getUint16(heap + HEAP.symbol, true);
      const isMissing = (isLeaf ? bits & LEAF_FLAG.missing : flags & HEAP_FLAG.missing) !== 0;
      const cost = isLeaf ? 0 : view.getInt32(heap + HEAP.errorCost, true);
      const hasError = isMissing || cost !== 0 || symbol === ERROR_SYMBOL;
      nodes[length + SYMBOL] = rules.publicSymbol(alias || symbol);
      nodes[length + START] = start >> 1;
      nodes[length + END] = end >> 1;
      nodes[length + DEPTH] = depth;
      nodes[length + FIELD] = field;
      nodes[length + FLAGS] = (isMissing ? IS_MISSING : 0) | (hasError ? HAS_ERROR : 0);
      length += NODE_LENGTH;
    }
    const children = isLeaf ? 0 : view.getInt32(heap + HEAP.children, true);
    if (children > 0 && view.getInt32(heap + HEAP.descendants, true) > 0) {
      branch = branch ? (branch.inner ??= new Branch(branch)) : new Branch(undefined);
      branch.address = heap;
      branch.rule = view.getUint16(heap + HEAP.rule, true);
      branch.depth = isVisible ? depth + 1 : depth;
      branch.field = isVisible ? 0 : field;
      branch.next = heap - children * SUBTREE_BYTES;
      branch.position = 0;
    } else {
      offset = end;
      while (branch && branch.next === branch.address) branch = branch.outer;
    }
    if (!branch) return nodes;
    subtree = branch.next;
  }
}

/** The grammar's tables. A rule can rename each of its children, and put it in a field. */
class Rules {
  private readonly aliasesPerRule: number;
  private readonly aliases: number;
  private readonly fieldSlices: number;
  private readonly fieldEntries: number;
  private readonly publicSymbols: number;

  constructor(
    private readonly view: DataView,
    language: Language,
  ) {
    const address = (language as unknown as Readonly<Record<0, number>>)[0];
    this.aliasesPerRule = view.getUint16(address + LANGUAGE.aliasesPerRule, true);
    this.aliases = view.getInt32(address + LANGUAGE.aliases, true);
    this.fieldSlices = view.getInt32(address + LANGUAGE.fieldSlices, true);
    this.fieldEntries = view.getInt32(address + LANGUAGE.fieldEntries, true);
    this.publicSymbols = view.getInt32(address + LANGUAGE.publicSymbols, true);
  }

  aliasAt(rule: number, position: number): number {
    return this.view.getUint16(this.aliases + (rule * this.aliasesPerRule + position) * 2, true);
  }

  /** A slice is an index and a count. An entry is a field, a position, and whether it belongs to a hidden child. */
  fieldAt(rule: number, position: number): number {
    const { view } = this;
    const first = this.fieldEntries + view.getUint16(this.fieldSlices + rule * 4, true) * 4;
    const end = first + view.getUint16(this.fieldSlices + rule * 4 + 2, true) * 4;
    for (let entry = first; entry < end; entry += 4) {
      if (view.getUint8(entry + 2) === position && view.getUint8(entry + 3) === 0) return view.getUint16(entry, true);
    }
    return 0;
  }

  publicSymbol(symbol: number): number {
    return symbol === ERROR_SYMBOL ? symbol : this.view.getUint16(this.publicSymbols + symbol * 2, true);
  }
}
