import type { Model } from '../../model/model';
import { simpleName } from '../../model/qualified-names';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import type { Import, Node } from '../../syntax/tree';
import { ancestors } from '../../syntax/walk';
import { indentAt, insertAt, lineEndAt, replace } from './layout';
import { insertAfter } from './statements';

/** Whether the file's code, comments aside, uses a word. */
function usesWord({ file, tree }: Model, word: string): boolean {
  for (const { index: start } of file.text.matchAll(new RegExp(`(?<![\\w$])${word}(?![\\w$])`, 'g'))) {
    if (!tree.comments.some((comment) => contains(comment, { start, end: start + word.length }))) return true;
  }
  return false;
}

/** A name that shadows nothing in the file: the first of `wishes` that is free, or the first with a number. */
export function freshName(model: Model, ...wishes: [string, ...string[]]): string {
  const free = wishes.find((wish) => !usesWord(model, wish));
  if (free !== undefined) return free;
  let number = 2;
  while (usesWord(model, `${wishes[0]}${number}`)) number += 1;
  return `${wishes[0]}${number}`;
}

function importsInSight(at: Node): Import[] {
  return [...ancestors(at)].flatMap((outer) => {
    const statements = outer.kind === 'block' ? outer.statements : outer.kind === 'class' ? outer.members : [];
    return statements.filter(
      (statement): statement is Import => statement.kind === 'import' && statement.end <= at.start,
    );
  });
}

function addImport(model: Model, qualifiedName: string, at: Node): Edit | undefined {
  const line = `import ${qualifiedName}`;
  const { statements } = model.tree.root;
  const cell = model.file.cells?.find((each) => contains(each, at));
  const earlier = statements.filter((statement) => statement.end <= at.start && (!cell || contains(cell, statement)));
  const lastClause = earlier.findLast((statement) => statement.kind === 'package');
  const lastImport = earlier.findLast(
    (statement) => statement.kind === 'import' && statement.start > (lastClause?.start ?? -1),
  );
  if (lastImport) return insertAfter(model, lastImport, line);
  if (lastClause)
    return lastClause.scopeEnd < model.tree.root.end
      ? undefined
      : insertAt(lineEndAt(model, lastClause.end), `\n\n${line}`);
  const first = statements.find((statement) => !cell || contains(cell, statement));
  const hasCommentAbove = model.tree.comments.some(
    (comment) => comment.start >= (cell?.start ?? 0) && comment.end <= (first?.start ?? 0),
  );
  return first && !hasCommentAbove ? insertAt(first.start, `${line}\n${indentAt(model, first.start)}`) : undefined;
}

/** How to write a class or function at some node, and the import that this needs. It is written in full where its name is taken. */
export function importedName(model: Model, qualifiedName: string, at: Node): { name: string; edits: Edit[] } {
  const name = simpleName(qualifiedName);
  const inSight = importsInSight(at).flatMap((statement) => statement.names);
  const named = inSight.find(({ path, alias }) => path === qualifiedName && alias !== undefined);
  if (named?.alias !== undefined && named.alias !== '_') return { name: named.alias, edits: [] };
  const isDeclared =
    named !== undefined ||
    inSight.some(({ alias }) => alias === name) ||
    new RegExp(`\\b(?:class|object|trait|def|val|var|type)\\s+${name}\\b`).test(model.file.text) ||
    model.variables.some((variable) => variable.name.text === name);
  const hasWildcard = inSight.some(({ path, alias }) => alias === undefined && `${path}.${name}` === qualifiedName);
  if (hasWildcard && !isDeclared) return { name, edits: [] };
  const edit = usesWord(model, name) ? undefined : addImport(model, qualifiedName, at);
  return edit ? { name, edits: [edit] } : { name: qualifiedName, edits: [] };
}

/** Replaces a name with a longer expression, which needs braces where the name stands in a string as `$name`. */
export function replaceName(model: Model, name: Span, expression: string): Edit {
  return replace(name, model.file.text[name.start - 1] === '$' ? `{${expression}}` : expression);
}
