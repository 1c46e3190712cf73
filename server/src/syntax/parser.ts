import { concreteTreeReader } from './convert/concrete';
import { Conversion } from './convert/conversion';
import { convertFile } from './convert/statements';
import { loadGrammar } from './grammar';
import type { Node, SyntaxTree } from './tree';
import { forEachChild } from './walk';

export { MAX_NESTING, NestingError } from './convert/conversion';

export interface ScalaParser {
  /** Reads any text, however broken. Throws `NestingError` for code nested deeper than `MAX_NESTING`. */
  parse(text: string): SyntaxTree;
}

let scalaParser: Promise<ScalaParser> | undefined;

export function loadScalaParser(): Promise<ScalaParser> {
  return (scalaParser ??= createScalaParser());
}

async function createScalaParser(): Promise<ScalaParser> {
  const grammar = await loadGrammar('tree-sitter-scala');
  const readConcreteTree = concreteTreeReader(grammar.language);
  return {
    parse(text) {
      const { root, comments, errors } = grammar.withTree(text, (tree) => readConcreteTree(tree, text));
      const file = convertFile(new Conversion(text), root);
      linkParents(file);
      return { root: file, comments, errors };
    },
  };
}

function linkParents(root: Node): void {
  const pending: Node[] = [];
  let parent: Node | undefined = root;
  const adopt = (child: Node): void => {
    child.parent = parent;
    pending.push(child);
  };
  for (; parent; parent = pending.pop()) forEachChild(parent, adopt);
}
