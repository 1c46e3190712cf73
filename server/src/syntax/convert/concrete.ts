import type { Language } from 'web-tree-sitter';
import { interned } from '../../source/intern';
import { NONE } from '../../source/none';
import type { Span } from '../../source/span';
import { DEPTH, END, FIELD, FLAGS, HAS_ERROR, IS_MISSING, NODE_LENGTH, START, SYMBOL } from '../flat-tree';
import type { FlatTree } from '../flat-tree';

/** A named grammar node, copied out of WebAssembly. Its span leaves out trailing space and comments. */
export interface Concrete {
  readonly type: string;
  readonly field: string | undefined;
  readonly start: number;
  end: number;
  /** Without comments, and without the nodes that error recovery made up. */
  children: Concrete[];
  /** Those of `KEYWORDS` that stand directly in this node. */
  keywords: readonly string[];
}

export interface ConcreteTree {
  readonly root: Concrete;
  readonly comments: Span[];
  readonly errors: Span[];
}

interface SymbolInfo {
  readonly type: string;
  readonly role: 'token' | 'keyword' | 'comment' | 'leaf' | 'branch';
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const KEYWORDS = words('case val var implicit using yield lazy final sealed abstract override private protected <- ←');
const LEAVES = words(`identifier operator_identifier type_identifier integer_literal floating_point_literal string
  character_literal boolean_literal null_literal wildcard unit escape_sequence namespace_wildcard end_marker`);
/** Elsewhere an error node would shift the children that are read by position. */
const KEEPS_ERRORS = words(`ERROR compilation_unit block indented_block template_body with_template_body enum_body
  arguments`);

const ERROR_SYMBOL: SymbolInfo = { type: 'ERROR', role: 'branch' };

export function concreteTreeReader(language: Language): (nodes: FlatTree, text: string) => ConcreteTree {
  // The grammar has two symbols named `arguments`, and reports every opening parenthesis as the first of them.
  const parenthesis = language.types.indexOf('arguments');
  const symbols = Array.from(language.types, (type: string | undefined = '', id) => ({
    type: interned(type),
    role: roleOf(type, id !== parenthesis && language.nodeTypeIsNamed(id)),
  }));
  const fields = language.fields.map((name) => (name === null ? undefined : interned(name)));
  return (nodes, text) => copyTree(nodes, text, symbols, fields);
}

function roleOf(type: string, isNamed: boolean): SymbolInfo['role'] {
  if (!isNamed) return KEYWORDS.has(type) ? 'keyword' : 'token';
  if (type === 'comment' || type === 'block_comment') return 'comment';
  return LEAVES.has(type) ? 'leaf' : 'branch';
}

function copyTree(
  nodes: FlatTree,
  text: string,
  symbols: readonly SymbolInfo[],
  fields: readonly (string | undefined)[],
): ConcreteTree {
  const comments: Span[] = [];
  const errors: Span[] = [];
  const hasError = ((nodes[FLAGS] ?? 0) & HAS_ERROR) !== 0;
  const root = concrete((symbols[nodes[SYMBOL] ?? 0] ?? ERROR_SYMBOL).type, nodes[START] ?? 0, nodes[END] ?? 0);
  // The nodes whose children are being read, and where those start in `children`.
  const open = [root];
  const firstChildren = [0];
  const children: Concrete[] = [];
  let childCount = 0;
  let parent = root;

  const close = (): void => {
    const node = open.pop() ?? root;
    const first = firstChildren.pop() ?? 0;
    if (childCount > first) node.children = children.slice(first, childCount);
    node.end = Math.max(
      trimmedEnd(text, node, comments),
      childCount > first ? (children[childCount - 1]?.end ?? 0) : 0,
    );
    if (node.type === 'ERROR') errors.push({ start: node.start, end: node.end });
    childCount = first;
    parent = open[open.length - 1] ?? root;
  };

  for (let at = NODE_LENGTH; at < nodes.length; at += NODE_LENGTH) {
    const depth = nodes[at + DEPTH] ?? 0;
    // It lies in a leaf, a token or a comment.
    if (depth > open.length) continue;
    while (depth < open.length) close();
    const { type, role } = symbols[nodes[at + SYMBOL] ?? 0] ?? ERROR_SYMBOL;
    const start = nodes[at + START] ?? 0;
    const end = nodes[at + END] ?? 0;
    if (((nodes[at + FLAGS] ?? 0) & IS_MISSING) !== 0) {
      errors.push({ start, end: start });
    } else if (role === 'keyword') {
      parent.keywords = parent.keywords === NONE ? [type] : [...parent.keywords, type];
    } else if (role === 'comment') {
      comments.push({ start, end: trimmedEnd(text, { start, end }, []) });
    } else if (role !== 'token') {
      const node = concrete(type, start, end, fields[nodes[at + FIELD] ?? 0]);
      if (type !== 'ERROR' || KEEPS_ERRORS.has(parent.type)) children[childCount++] = node;
      if (role === 'leaf' && !hasError) continue;
      open.push(node);
      firstChildren.push(childCount);
      parent = node;
    }
  }
  while (open.length > 0) close();
  // The parser can also make up a token that it never shows, such as the end of a statement.
  if (hasError && errors.length === 0) errors.push(hiddenError(nodes));
  return { root, comments, errors: errors.sort((a, b) => a.start - b.start) };
}

/** The end of the first path of nodes that hold an error. */
function hiddenError(nodes: FlatTree): Span {
  let found = 0;
  for (let at = NODE_LENGTH; (nodes[at + DEPTH] ?? 0) > (nodes[found + DEPTH] ?? 0); at += NODE_LENGTH) {
    if (((nodes[at + FLAGS] ?? 0) & HAS_ERROR) !== 0) found = at;
  }
  return { start: nodes[found + START] ?? 0, end: nodes[found + END] ?? 0 };
}

/** A node that ends by indentation runs on over the space and comments that follow it. */
function trimmedEnd(text: string, span: Span, comments: readonly Span[]): number {
  let end = span.end;
  for (let index = comments.length - 1; ; index--) {
    while (end > span.start && text.charCodeAt(end - 1) <= 32) end--;
    const comment = index < 0 ? undefined : comments[index];
    if (!comment || comment.end < end || comment.start < span.start) return end;
    end = Math.min(end, comment.start);
  }
}

function concrete(type: string, start: number, end: number, field?: string): Concrete {
  return { type, field, start, end, children: NONE, keywords: NONE };
}

/** A copy with some parts replaced. A spread would give it another shape, and slow all code that reads nodes. */
export function altered(node: Concrete, changes: Partial<Concrete>): Concrete {
  const { type, field, start, end, children, keywords } = { ...node, ...changes };
  return { type, field, start, end, children, keywords };
}

export function childOfType(node: Concrete, type: string): Concrete | undefined {
  return node.children.find((child) => child.type === type);
}

export function childrenOfType(node: Concrete, type: string): Concrete[] {
  return node.children.filter((child) => child.type === type);
}

export function childInField(node: Concrete, field: string): Concrete | undefined {
  for (const child of node.children) if (child.field === field) return child;
  return undefined;
}

/** The child at an index (negative from the end). Where broken code lacks it, an empty node at the parent's end. */
export function childAt(node: Concrete, index: number): Concrete {
  return (index < 0 ? node.children.at(index) : node.children[index]) ?? absentFrom(node);
}

export function absentFrom(node: Concrete): Concrete {
  return concrete('absent', node.end, node.end);
}
