import { Notes, remember } from '../source/memo';
import { lastStartingBy } from '../source/positions';
import { contains, type Span } from '../source/span';
import type { Node } from '../syntax/tree';
import { bindingsOf, walk } from '../syntax/walk';
import type { Analysis } from './analysis';

export interface Statement extends Span {
  /** Scala only. */
  readonly kind?: Node['kind'];
  /** What it defines. */
  readonly name?: string;
  parent?: Statement;
}

const outlines = new Notes<Analysis, Statement[]>();

/** The statements that hold a span, innermost first. */
export function statementsAround(analysis: Analysis, span: Span): Statement[] {
  const outline = remember(outlines, analysis, () => outlineOf(analysis));
  const around: Statement[] = [];
  for (
    let statement = outline[lastStartingBy(outline, span.start, ({ start }) => start)];
    statement;
    statement = statement.parent
  ) {
    if (contains(statement, span)) around.push(statement);
  }
  return around;
}

function outlineOf({ tree, settings }: Analysis): Statement[] {
  const outline: Statement[] = tree ? [] : (settings?.statements ?? []).map(({ start, end }) => ({ start, end }));
  if (tree) {
    walk(tree.root, (node) => {
      const statements = node.kind === 'block' ? node.statements : node.kind === 'class' ? node.members : [];
      for (const statement of statements) {
        outline.push({ start: statement.start, end: statement.end, kind: statement.kind, name: nameOf(statement) });
      }
    });
  }
  outline.sort((a, b) => a.start - b.start || b.end - a.end);
  outline.forEach((statement, index) => {
    let parent = outline[index - 1];
    while (parent && !contains(parent, statement)) parent = parent.parent;
    statement.parent = parent;
  });
  return outline;
}

function nameOf(node: Node): string | undefined {
  if (node.kind === 'val') return bindingsOf(node.pattern)[0]?.text;
  return node.kind === 'def' || node.kind === 'class' ? node.name.text : undefined;
}

/** The comment that holds an offset. */
export function commentAt({ comments }: Analysis, offset: number): Span | undefined {
  const comment = comments[lastStartingBy(comments, offset, ({ start }) => start)];
  return comment && offset < comment.end ? comment : undefined;
}
