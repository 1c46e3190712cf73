import type { Model } from '../../model/model';
import { lineStart, startsLine } from '../../source/lines';
import { Notes } from '../../source/memo';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { walk } from '../../syntax/walk';

/** A node with the parentheses or braces written around it. */
export function extentOf(node: Node): Span {
  return node.outer ?? { start: node.start, end: node.end };
}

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
  const next = file.text.indexOf('\n', offset);
  return next < 0 ? file.text.length : file.text[next - 1] === '\r' ? Math.max(offset, next - 1) : next;
}

export function indentAt(model: Model, offset: number): string {
  return /^[ \t]*/.exec(model.textOf({ start: lineStartAt(model, offset), end: lineEndAt(model, offset) }))?.[0] ?? '';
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
