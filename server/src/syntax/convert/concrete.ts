import type { Language, Tree, TreeCursor } from 'web-tree-sitter';
import type { Span } from '../../source/span';

/** A named grammar node, copied out of WebAssembly. Its span leaves out trailing space and comments. */
export interface Concrete {
  readonly type: string;
  /** Only read for the children of `READS_FIELDS`. */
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
const READS_FIELDS = words(`val_definition var_definition val_declaration var_declaration function_definition
  function_declaration given_definition type_definition parameter class_parameter type_parameters if_expression`);
/** Elsewhere an error node would shift the children that are read by position. */
const KEEPS_ERRORS = words(`ERROR compilation_unit block indented_block template_body with_template_body enum_body
  arguments`);

const ERROR_SYMBOL: SymbolInfo = { type: 'ERROR', role: 'branch' };
const NO_KEYWORDS: readonly string[] = [];
const NO_CHILDREN: Concrete[] = [];

export function concreteTreeReader(language: Language): (tree: Tree, text: string) => ConcreteTree {
  // The grammar has two symbols named `arguments`, and reports every opening parenthesis as the first of them.
  const parenthesis = language.types.indexOf('arguments');
  const symbols = Array.from(language.types, (type, id) => ({
    type,
    role: roleOf(type, id !== parenthesis && language.nodeTypeIsNamed(id)),
  }));
  return (tree, text) => {
    const cursor = tree.walk();
    try {
      return copyTree(cursor, text, symbols, tree.rootNode.hasError);
    } finally {
      cursor.delete();
    }
  };
}

function roleOf(type: string, isNamed: boolean): SymbolInfo['role'] {
  if (!isNamed) return KEYWORDS.has(type) ? 'keyword' : 'token';
  if (type === 'comment' || type === 'block_comment') return 'comment';
  return LEAVES.has(type) ? 'leaf' : 'branch';
}

/** Every read of the cursor is a call into WebAssembly, so each kind of node is asked only what is needed of it. */
function copyTree(cursor: TreeCursor, text: string, symbols: readonly SymbolInfo[], hasError: boolean): ConcreteTree {
  const comments: Span[] = [];
  const errors: Span[] = [];
  const root = concrete((symbols[cursor.nodeTypeId] ?? ERROR_SYMBOL).type, cursor.startIndex, cursor.endIndex, []);
  const enclosing: Concrete[] = [];
  let parent = root;

  const close = (node: Concrete): void => {
    node.end = Math.max(trimmedEnd(text, node, comments), node.children.at(-1)?.end ?? 0);
    if (node.type === 'ERROR') errors.push({ start: node.start, end: node.end });
  };

  for (let hasNode = cursor.gotoFirstChild(); ; hasNode = cursor.gotoNextSibling()) {
    if (!hasNode) {
      close(parent);
      const grandparent = enclosing.pop();
      if (!grandparent) break;
      parent = grandparent;
      cursor.gotoParent();
      continue;
    }
    for (;;) {
      const { type, role } = symbols[cursor.nodeTypeId] ?? ERROR_SYMBOL;
      if (hasError && cursor.nodeIsMissing) {
        errors.push({ start: cursor.startIndex, end: cursor.startIndex });
      } else if (role === 'keyword') {
        parent.keywords = [...parent.keywords, type];
      } else if (role === 'comment') {
        const span = { start: cursor.startIndex, end: cursor.endIndex };
        comments.push({ start: span.start, end: trimmedEnd(text, span, []) });
      } else if (role !== 'token') {
        const field = READS_FIELDS.has(parent.type) ? (cursor.currentFieldName ?? undefined) : undefined;
        const descends = role === 'branch' || hasError;
        const node = concrete(type, cursor.startIndex, cursor.endIndex, descends ? [] : NO_CHILDREN, field);
        if (type !== 'ERROR' || KEEPS_ERRORS.has(parent.type)) parent.children.push(node);
        if (descends && cursor.gotoFirstChild()) {
          enclosing.push(parent);
          parent = node;
          continue;
        }
        if (descends) close(node);
      }
      break;
    }
  }
  // The parser can also make up a token that the cursor never shows, such as the end of a statement.
  if (hasError && errors.length === 0) errors.push(hiddenError(cursor));
  return { root, comments, errors: errors.sort((a, b) => a.start - b.start) };
}

function hiddenError(cursor: TreeCursor): Span {
  let node = cursor.currentNode;
  for (;;) {
    const child = node.children.find((candidate) => candidate.hasError);
    if (!child) return { start: node.startIndex, end: node.endIndex };
    node = child;
  }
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

function concrete(type: string, start: number, end: number, children: Concrete[], field?: string): Concrete {
  return { type, field, start, end, children, keywords: NO_KEYWORDS };
}

export function childOfType(node: Concrete, type: string): Concrete | undefined {
  return node.children.find((child) => child.type === type);
}

export function childrenOfType(node: Concrete, type: string): Concrete[] {
  return node.children.filter((child) => child.type === type);
}

export function childInField(node: Concrete, field: string): Concrete | undefined {
  return node.children.find((child) => child.field === field);
}

/** The child at an index (negative from the end). Where broken code lacks it, an empty node at the parent's end. */
export function childAt(node: Concrete, index: number): Concrete {
  return node.children.at(index) ?? absentFrom(node);
}

export function absentFrom(node: Concrete): Concrete {
  return concrete('absent', node.end, node.end, []);
}
