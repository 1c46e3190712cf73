import type { Capture } from '../../model/captures';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import type { Closure } from '../../model/regions';
import { isSurelySerializable, obstacleIn } from '../../model/serialization';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import { extentOf } from '../../syntax/walk';
import { indentAt, indentedText, indentUnit, insertAt, replace, startsItsLine } from '../edits/layout';
import { freshName } from '../edits/names';
import { insertBefore, statementOf } from '../edits/statements';
import { safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized } from '../wording';

/** Puts lines before the closure, inside its method, which gets braces if it has none. */
function declareBefore(model: Model, closure: Closure, lines: readonly string[]): Edit[] | undefined {
  const method = bodyOf({ region: closure }).node;
  if (method.kind !== 'def' || !method.body) return undefined;
  const statement = statementOf(closure.call?.node ?? closure.node);
  const { body } = method;
  if (statement !== method && contains(body, statement)) {
    const edit = insertBefore(model, statement, ...lines);
    return edit && [edit];
  }
  const indent = indentAt(model, method.start);
  const inner = startsItsLine(model, body.start) ? indentAt(model, body.start) : indent + indentUnit(model);
  const declarations = lines.map((line) => `${line}\n${inner}`).join('');
  if (body.outer && model.file.text[body.outer.start] === '{')
    return startsItsLine(model, body.start)
      ? [insertAt(body.start, declarations)]
      : [insertAt(body.start, `${lines.join('; ')}; `)];
  const { start, end } = extentOf(body);
  const equals = model.file.text.lastIndexOf('=', start - 1) + 1;
  const hasCommentAfter = /^[ \t]*\/[/*]/.test(model.textOf({ start: end, end: end + 200 }));
  if (
    model.textOf({ start: equals, end: start }).trim() !== '' ||
    hasCommentAfter ||
    (indentedText(model, body, ' ') !== model.textOf(body) && !startsItsLine(model, start))
  ) {
    return [insertAt(start, `{ ${lines.join('; ')}; `), insertAt(end, ' }')];
  }
  return [replace({ start: equals, end: start }, ` {\n${inner}${declarations}`), insertAt(end, `\n${indent}}`)];
}

/** A field is made transient because its value cannot be shipped, and a copy of it would be. */
export function cannotBeShipped(model: Model, { reference: { variable, value } }: Capture): boolean {
  const modifiers = variable?.modifiers ?? value?.field?.modifiers ?? [];
  return modifiers.includes('@transient') && !isSurelySerializable(model, value?.type);
}

/** Reads each field into a local `val` first, so that the closure no longer needs `this`. */
export function copyFieldsToLocals(model: Model, closure: Closure, captures: readonly Capture[]): Fix | undefined {
  if (captures.some((capture) => cannotBeShipped(model, capture))) return undefined;
  const names = new Map<string, string>();
  const edits: Edit[] = [];
  let isSafe = true;
  for (const { entry, reference } of captures) {
    const { name, node, value } = reference;
    const field = value?.field;
    const modifiers = reference.variable?.modifiers ?? field?.modifiers ?? [];
    const isMutable = reference.variable?.isMutable ?? field?.isMutable;
    if (
      entry !== name ||
      !value ||
      !field ||
      isMutable !== false ||
      !/^\w+$/.test(name.text) ||
      obstacleIn(model, value.type)
    )
      return undefined;
    isSafe &&=
      isSurelySerializable(model, value.type) &&
      !modifiers.some((modifier) => /^(?:lazy|implicit|@transient|=>)$/.test(modifier));
    const local = names.get(name.text) ?? freshName(model, `local${capitalized(name.text)}`);
    names.set(name.text, local);
    edits.push(replace({ start: node.start, end: name.end }, local));
  }
  // A local of the same name could hide a field that the closure reads as `this.name`.
  const isHidden = (name: string): boolean =>
    model.variables.some((variable) => !variable.owner && variable.name.text === name);
  const declarations = declareBefore(
    model,
    closure,
    [...names].map(([name, local]) => `val ${local} = ${isHidden(name) ? 'this.' : ''}${name}`),
  );
  if (!declarations) return undefined;
  const title = `Copy ${[...names.keys()].map((name) => `\`${name}\``).join(', ')} to a local val`;
  return isSafe
    ? safeFix(title, ...declarations, ...edits)
    : unsafeFix(`${title} (check that the value is serializable)`, ...declarations, ...edits);
}
