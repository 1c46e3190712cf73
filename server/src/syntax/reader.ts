import { concreteTreeReader } from './convert/concrete';
import type { FlatTree } from './flat-tree';
import { loadGrammar } from './grammar';
import { withoutBrokenLine } from './mend/broken-line';
import { withOutdentedCallsJoined } from './mend/outdented-calls';
import { withPathsAsNames } from './mend/paths';
import type { Reading } from './mend/respelling';
import {
  withAbstractProceduresEnded,
  withClassesEnded,
  withCommandsDotted,
  withElsesSeparated,
  withGuardsSeparated,
  withHeadersJoined,
  withLineStartsPlain,
  withNewKeywordsAsNames,
  withParametersEnclosed,
  withPlaceholdersPlain,
  withSlashesReplaced,
  withSymbolsAsNames,
} from './mend/rejected';
import { withStatementsWhole, withTestVerbsJoined } from './mend/statement-ends';
import { suspectFinder } from './mend/suspects';
import { withUnindentedBodiesJoined } from './mend/unindented-bodies';

/**
 * A reading without errors, as plain data that is cheap to keep or to hand to another thread. Only a text that was
 * respelt has more than nodes.
 */
export type Packed = Pick<Reading, 'nodes'> & Partial<Pick<Reading, 'spelling' | 'comments'>>;

/** Gives the grammar's tree of Scala text, mended where the grammar is wrong about Scala. */
export interface ScalaReader {
  read(text: string): Reading;
  /** Nothing for a text with errors. */
  pack(text: string): Packed | undefined;
  unpack(text: string, packed: Packed): Reading;
}

/** They run only where `suspects.ts` sees an error, or the sign of a misreading. */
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
  withClassesEnded,
  withParametersEnclosed,
  withPlaceholdersPlain,
  withoutBrokenLine,
];

export async function loadScalaReader(followsEdits = false): Promise<ScalaReader> {
  const grammar = await loadGrammar('tree-sitter-scala');
  const readConcreteTree = concreteTreeReader(grammar.language);
  const mayBeMisread = suspectFinder(grammar.language);
  const parse = (spelling: string): FlatTree => grammar.parseFlat(withPathsAsNames(spelling), followsEdits);
  const readingOf = (spelling: string, nodes = parse(spelling)): Reading => {
    const { root, comments, errors } = readConcreteTree(nodes, spelling);
    return { spelling, nodes, root, comments, errors };
  };
  const mended = (spelling: string, nodes: FlatTree): Reading | undefined =>
    mayBeMisread(nodes, spelling)
      ? MENDS.reduce((reading, mend) => mend(reading, readingOf), readingOf(spelling, nodes))
      : undefined;
  return {
    read(text) {
      const spelling = withTestVerbsJoined(text);
      const nodes = parse(spelling);
      return mended(spelling, nodes) ?? readingOf(spelling, nodes);
    },
    pack(text) {
      const first = withTestVerbsJoined(text);
      const unmended = parse(first);
      const { spelling = first, nodes = unmended, comments, errors = [] } = mended(first, unmended) ?? {};
      if (errors.length > 0) return undefined;
      return spelling === text ? { nodes } : { nodes, spelling, comments };
    },
    unpack(text, { nodes, spelling = text, comments }) {
      const reading = readingOf(spelling, nodes);
      return comments ? { ...reading, comments } : reading;
    },
  };
}
