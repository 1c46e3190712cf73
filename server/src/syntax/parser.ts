import { concreteTreeReader } from './convert/concrete';
import { Conversion } from './convert/conversion';
import { convertFile } from './convert/statements';
import { loadGrammar } from './grammar';
import { withoutBrokenLine } from './mend/broken-line';
import { withOutdentedCallsJoined } from './mend/outdented-calls';
import type { Read } from './mend/respelling';
import {
  withAbstractProceduresEnded,
  withGuardsSeparated,
  withHeadersJoined,
  withNewKeywordsAsNames,
  withSymbolsAsNames,
} from './mend/scala2';
import { withStatementsWhole } from './mend/statement-ends';
import type { Node, SyntaxTree } from './tree';
import { forEachChild } from './walk';

export { MAX_NESTING, NestingError } from './convert/conversion';

export interface ScalaParser {
  /** Reads broken text too. Throws `NestingError` past `MAX_NESTING`, and `SourceError` for text that is hopeless. */
  parse(text: string): SyntaxTree;
}

const MENDS = [
  withOutdentedCallsJoined,
  withStatementsWhole,
  withGuardsSeparated,
  withNewKeywordsAsNames,
  withSymbolsAsNames,
  withAbstractProceduresEnded,
  withHeadersJoined,
  withoutBrokenLine,
];

let scalaParser: Promise<ScalaParser> | undefined;

export function loadScalaParser(): Promise<ScalaParser> {
  return (scalaParser ??= createScalaParser());
}

async function createScalaParser(): Promise<ScalaParser> {
  const grammar = await loadGrammar('tree-sitter-scala');
  const readConcreteTree = concreteTreeReader(grammar.language);
  const read: Read = (spelling) => ({
    spelling,
    ...readConcreteTree(grammar.parseFlat(spelling), spelling),
  });
  return {
    parse(text) {
      const { root, comments, errors } = MENDS.reduce((reading, mend) => mend(reading, read), read(text));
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
