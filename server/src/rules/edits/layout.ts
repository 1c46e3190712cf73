import type { Model } from '../../model/model';
import { indentAt as indentIn, lineAt, lineStart, startsLine } from '../../source/lines';
import { Notes } from '../../source/memo';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import { walk } from '../../syntax/walk';

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function lineStartAt({ file }: Model, offset: number): number {
  return lineStart(file.text, offset);
}

/** Where the line ends, before its line break. */
export function lineEndAt({ file }: Model, offset: number): number {
  return Math.max(offset, lineAt(file.text, offset).end);
}

export function indentAt({ file }: Model, offset: number): string {
  return indentIn(file.text, offset);
}

export function startsItsLine({ file }: Model, offset: number): boolean {
  return startsLine(file.text, offset);
}

const FIRST_INDENT = /^([ \t]*)\S.*[{=:>]\r?\n(?:[ \t]*\r?\n)*\1(\t| {2,4})(?=[^\s*])/m;
const indentUnits = new Notes<Model, string>();

/** One level of indentation, as this file writes it. */
export function indentUnit(model: Model): string {
  const unit = indentUnits.get(model) ?? FIRST_INDENT.exec(model.file.text)?.[2] ?? '  ';
  indentUnits.set(model, unit);
  return unit;
}

export function commentsIn({ tree }: Model, span: Span): Span[] {
  return tree.comments.filter((comment) => contains(span, comment));
}

/** The text of a span, with every line after the first moved right. Lines inside a string literal stay as they are. */
export function indentedText(model: Model, span: Span, extra: string): string {
  const strings: Span[] = [];
  walk(model.tree.root, (node) => {
    if (node.kind === 'literal' || node.kind === 'interpolation') strings.push(node);
    return node.start < span.end && span.start < node.end;
  });
  const isInString = (offset: number): boolean => strings.some(({ start, end }) => start < offset && offset < end);
  return model
    .textOf(span)
    .replace(/\n(?![ \t]*\r?\n)/g, (lineBreak, at: number) =>
      isInString(span.start + at) ? lineBreak : lineBreak + extra,
    );
}

/** All the edits, or nothing if one could not be made. */
export function allOf(...edits: (Edit | undefined)[]): Edit[] | undefined {
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}
