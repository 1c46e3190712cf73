// Most trees need no mending. This tells so from the flat tree, which spares the parsing thread building any other.

import type { Language } from 'web-tree-sitter';
import { textAt } from '../../source/lines';
import { DEPTH, FLAGS, HAS_ERROR, NODE_LENGTH, START, SYMBOL, type FlatTree } from '../flat-tree';
import { gapBefore } from './respelling';
import { isIndentedNoMoreThan } from './unindented-bodies';

/** Whether the node that starts here may be misread. */
type Suspicion = (text: string, start: number) => boolean;

const TYPED_NAME = /(?:`[^`]*`|[^\s:(){}]+)\s*:/y;

const startsWithTypedName: Suspicion = (text, start) => textAt(TYPED_NAME, text, start) !== undefined;

const mayStartLine: Suspicion = (text, start) => {
  const gap = gapBefore(text, start);
  return text.slice(gap.start, gap.end).includes('\n') || text.endsWith('*/', gap.start);
};

/** The signs of what `withStatementsWhole` mends, by the type of node. */
const SUSPICIONS: ReadonlyMap<string, Suspicion> = new Map<string, Suspicion>([
  ['postfix_expression', () => true],
  ['ascription_expression', startsWithTypedName],
  ['lambda_expression', startsWithTypedName],
  ['{', mayStartLine],
]);

export function suspectFinder({ types }: Language): (nodes: FlatTree, text: string) => boolean {
  const suspicions = Array.from(types, (type) => SUSPICIONS.get(type));
  const isBlock = Array.from(types, (type) => type === 'indented_block');
  const isComment = Array.from(types, (type) => type === 'comment' || type === 'block_comment');
  return (nodes, text) => {
    if (((nodes[FLAGS] ?? 0) & HAS_ERROR) !== 0) return true;
    const startsByDepth: number[] = [];
    /** Where the owner of an indented block starts, until the block's first statement comes. */
    let owner = -1;
    let ownerDepth = 0;
    for (let at = 0; at < nodes.length; at += NODE_LENGTH) {
      const symbol = nodes[at + SYMBOL] ?? 0;
      const start = nodes[at + START] ?? 0;
      const depth = nodes[at + DEPTH] ?? 0;
      startsByDepth[depth] = start;
      if (suspicions[symbol]?.(text, start)) return true;
      if (owner >= 0 && depth === ownerDepth + 2 && !isComment[symbol]) {
        if (isIndentedNoMoreThan(text, start, owner)) return true;
        owner = -1;
      }
      if (isBlock[symbol]) {
        ownerDepth = depth - 1;
        owner = startsByDepth[ownerDepth] ?? 0;
      }
    }
    return false;
  };
}
