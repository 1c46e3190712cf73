import type { Node } from 'web-tree-sitter';
import type { Span } from '../../source/span';
import { loadGrammar } from '../grammar';
import { readElements, readWord, type Word } from './words';

export interface Place extends Span {
  /** The outermost loop or function around it, which may run it again, or later than it is written. */
  readonly repeater: Span | undefined;
}

export interface Assignment extends Place {
  readonly name: string;
  /** Absent when the value comes from outside, as with `read` or `for`. */
  readonly words: readonly Word[] | undefined;
  readonly isArray: boolean;
  readonly appends: boolean;
  /** The stretch of the script within which it is sure to have run. */
  readonly block: Span;
  readonly isInFunction: boolean;
}

/** A simple command. It starts at its name, after any assignments for its environment. */
export interface Command extends Place {
  /** Where the statement that holds it starts. */
  readonly statementStart: number;
  /** Its words end here at the latest: at a closing backtick, or the end of the script. */
  readonly limit: number;
}

export interface Script {
  readonly commands: readonly Command[];
  /** In the order written. */
  readonly assignments: ReadonlyMap<string, readonly Assignment[]>;
  readonly comments: readonly Span[];
}

/** What the nodes around a node say of it. */
interface Surroundings {
  readonly block: Span;
  readonly repeater: Span | undefined;
  readonly isInFunction: boolean;
  readonly statementStart: number | undefined;
  readonly limit: number;
}

const REPEATERS = /^(?:function_definition|for_statement|c_style_for_statement|while_statement)$/;
const BLOCKS = /^(?:function_definition|elif_clause|else_clause|case_item|do_group|subshell|command_substitution)$/;
const STATEMENT_LISTS =
  /^(?:program|compound_statement|if_statement|elif_clause|else_clause|case_item|do_group|ERROR)$/;
const VARIABLE_SETTERS = /^(?:read|readarray|mapfile|getopts|unset|let|printf)$/;

export async function parseScript(text: string): Promise<Script> {
  const grammar = await loadGrammar('tree-sitter-bash');
  return grammar.withTree(text, (tree) => readScript(tree.rootNode, text));
}

function spanOf(node: Node): Span {
  return { start: node.startIndex, end: node.endIndex };
}

function readScript(root: Node, text: string): Script {
  const commands: Command[] = [];
  const comments: Span[] = [];
  const assignments = new Map<string, Assignment[]>();
  const limit = text.length;
  const top = { block: { start: 0, end: limit }, repeater: undefined, isInFunction: false, statementStart: undefined };
  const pending: [Node, Surroundings][] = [[root, { ...top, limit }]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, around] = next;
    const name = node.type === 'command' ? node.childForFieldName('name') : null;
    if (node.type === 'comment') comments.push(spanOf(node));
    if (name) {
      const { repeater, statementStart = node.startIndex } = around;
      commands.push({ start: name.startIndex, end: node.endIndex, repeater, statementStart, limit: around.limit });
    }
    for (const assignment of assignmentsAt(node, around, text)) {
      const earlier = assignments.get(assignment.name);
      if (earlier) earlier.push(assignment);
      else assignments.set(assignment.name, [assignment]);
    }
    const children = node.namedChildren.filter((child) => !name || child.type !== 'variable_assignment');
    const firstElse = children.find((child) => child.type === 'elif_clause' || child.type === 'else_clause');
    for (const child of children.reverse()) pending.push([child, enter(node, child, around, firstElse, text)]);
  }
  return { commands, assignments, comments };
}

function enter(
  parent: Node,
  child: Node,
  around: Surroundings,
  firstElse: Node | undefined,
  text: string,
): Surroundings {
  const { type } = parent;
  let { block } = around;
  if (BLOCKS.test(type)) block = spanOf(parent);
  else if (type === 'if_statement') block = { start: parent.startIndex, end: firstElse?.startIndex ?? parent.endIndex };
  else if ((type === 'list' && child.startIndex > parent.startIndex) || type === 'pipeline') block = spanOf(child);
  const isBackticked = type === 'command_substitution' && text.charAt(parent.startIndex) === '`';
  return {
    block,
    repeater: around.repeater ?? (REPEATERS.test(type) ? spanOf(parent) : undefined),
    isInFunction: around.isInFunction || type === 'function_definition',
    statementStart: STATEMENT_LISTS.test(type) ? child.startIndex : around.statementStart,
    limit: isBackticked ? parent.endIndex - 1 : around.limit,
  };
}

function assignmentsAt(node: Node, around: Surroundings, text: string): Assignment[] {
  const { block, repeater, isInFunction, limit } = around;
  const hidden = (variable: Node, name = variable.text): Assignment => {
    return {
      ...spanOf(variable),
      name,
      words: undefined,
      isArray: false,
      appends: false,
      block,
      repeater,
      isInFunction,
    };
  };
  if (node.type === 'for_statement') return node.childrenForFieldName('variable').map((variable) => hidden(variable));
  if (node.type === 'unset_command') return node.namedChildren.map((variable) => hidden(variable));
  if (node.type === 'command' && VARIABLE_SETTERS.test(node.childForFieldName('name')?.text ?? '')) {
    return node.childrenForFieldName('argument').map((word) => hidden(word, /\w*/.exec(word.text)?.[0]));
  }
  if (node.type !== 'variable_assignment') return [];

  const [head = '', name = '', subscript, plus, bracket] = /^(\w+)(\[.*?\])?(\+)?=(\()?/.exec(node.text) ?? [];
  if (!head || subscript) return [hidden(node, name)];
  const from = node.startIndex + head.length;
  const words = bracket ? readElements(text, from, limit) : [readWord(text, from, limit)];
  return [{ ...hidden(node, name), words, isArray: bracket !== undefined, appends: plus !== undefined }];
}
