import { concreteTreeReader } from './convert/concrete';
import { loadGrammar } from './grammar';
import { withoutBrokenLine } from './mend/broken-line';
import { withOutdentedCallsJoined } from './mend/outdented-calls';
import type { Read, Reading } from './mend/respelling';
import {
  withAbstractProceduresEnded,
  withCommandsDotted,
  withElsesSeparated,
  withGuardsSeparated,
  withHeadersJoined,
  withLineStartsPlain,
  withNewKeywordsAsNames,
  withSlashesReplaced,
  withSymbolsAsNames,
} from './mend/scala2';
import { withStatementsWhole, withTestVerbsJoined } from './mend/statement-ends';
import { withUnindentedBodiesJoined } from './mend/unindented-bodies';

/** A reading without errors, as plain data that is cheap to keep or to hand to another thread. */
export interface Packed extends Pick<Reading, 'nodes'> {
  /** Only for a text that was mended. */
  readonly mended?: Pick<Reading, 'spelling' | 'comments'>;
}

/** Gives the grammar's tree of Scala text, mended where the grammar is wrong about Scala. */
export interface ScalaReader {
  read(text: string): Reading;
  unpack(text: string, packed: Packed): Reading;
}

const MENDS = [
  withOutdentedCallsJoined,
  withUnindentedBodiesJoined,
  withStatementsWhole,
  withGuardsSeparated,
  withNewKeywordsAsNames,
  withSymbolsAsNames,
  withAbstractProceduresEnded,
  withHeadersJoined,
  withCommandsDotted,
  withLineStartsPlain,
  withSlashesReplaced,
  withElsesSeparated,
  withoutBrokenLine,
];

export function pack(text: string, { spelling, nodes, comments, errors }: Reading): Packed | undefined {
  if (errors.length > 0) return undefined;
  return spelling === text ? { nodes } : { nodes, mended: { spelling, comments } };
}

export async function loadScalaReader(followsEdits = false): Promise<ScalaReader> {
  const grammar = await loadGrammar('tree-sitter-scala');
  const readConcreteTree = concreteTreeReader(grammar.language);
  const readAsIs: Read = (spelling) => {
    const nodes = grammar.parseFlat(spelling, followsEdits);
    const { root, comments, errors } = readConcreteTree(nodes, spelling);
    return { spelling, nodes, root, comments, errors };
  };
  return {
    read: (text) => MENDS.reduce((reading, mend) => mend(reading, readAsIs), readAsIs(withTestVerbsJoined(text))),
    unpack(text, { nodes, mended }) {
      const spelling = mended?.spelling ?? text;
      const { root, comments, errors } = readConcreteTree(nodes, spelling);
      return { spelling, nodes, root, comments: mended?.comments ?? comments, errors };
    },
  };
}
