import type { Site } from '../source/span';
import { PLAIN_PARENT, SERIALIZABLE_PARENT, unserializableLabel } from '../spark/serialization';
import { reachable } from './flow';
import type { Model, ProjectClass } from './model';
import { simpleName } from './qualified-names';
import { isCollectionType, isScalarType } from './types';
import type { Type } from './types';
import type { Field } from './values';

/** Why Java serialization fails on a value. */
export interface Obstacle {
  /** The fields that lead from the value to what cannot be serialized. */
  readonly fields: readonly Field[];
  /** `JDBC connection`, or a class's name. */
  readonly label: string;
  /** Set when it is one of the project's classes. */
  readonly plainClass: ProjectClass | undefined;
}

const DEEPEST_FIELD = 3;

/** Undefined when a parent that the project does not hold may decide it. */
export function isSerializable(known: ProjectClass): boolean | undefined {
  const family = [...reachable([known], (each) => each.parentClasses().filter((parent) => parent !== undefined))];
  const foreign = family.flatMap((each) => each.parents.filter((_, index) => !each.parentClasses()[index]));
  if (family.some(({ form, modifiers }) => form === 'enum' || modifiers.includes('case'))) return true;
  if (foreign.some((parent) => SERIALIZABLE_PARENT.test(parent))) return true;
  return foreign.every((parent) => PLAIN_PARENT.test(parent)) ? false : undefined;
}

/** A value of this type may really be of a subclass, which could be serializable. */
function mayBeExtended(model: Model, { form, modifiers, qualifiedName }: ProjectClass): boolean {
  if (form !== 'class' || modifiers.includes('abstract') || modifiers.includes('sealed')) return true;
  const name = simpleName(qualifiedName);
  const headers = ['(', ' ', '[', '\n', '\r', ':', ','].map((next) => `extends ${name}${next}`);
  const mixedIn = new RegExp(`\\bnew ${name.replace(/\W/g, '\\$&')}\\b.*\\bwith Serializable`);
  return (
    model.project.mentions(headers) ||
    headers.some((header) => model.file.text.includes(header)) ||
    mixedIn.test(model.file.text)
  );
}

function holdsElements({ name }: Type): boolean {
  return name === 'Tuple' || name === 'Option' || isCollectionType(name);
}

/** `isExact` says that the value was seen being constructed as this very class. */
export function obstacleIn(model: Model, type: Type | undefined, isExact = false, depth = 0): Obstacle | undefined {
  if (!type || depth > DEEPEST_FIELD) return undefined;
  const label = unserializableLabel(type.name);
  if (label !== undefined) return { fields: [], label, plainClass: undefined };
  const known = isScalarType(type.name) ? undefined : model.classNamed(type.name);
  if (!known || known.form === 'object' || known.form === 'package-object') return undefined;
  const serializable = isSerializable(known);
  if (serializable === false) {
    return isExact || !mayBeExtended(model, known)
      ? { fields: [], label: simpleName(known.qualifiedName), plainClass: known }
      : undefined;
  }
  for (const field of serializable ? known.serializedFields() : []) {
    const inner = obstacleIn(model, field.type, false, depth + 1);
    if (inner) return { ...inner, fields: [field, ...inner.fields] };
  }
  return undefined;
}

/** A type and, for tuples, options and collections, the types inside it. */
export function typesWithin(type: Type | undefined): Type[] {
  return type ? [type, ...(holdsElements(type) ? type.args.flatMap(typesWithin) : [])] : [];
}

export function isSurelySerializable(model: Model, type: Type | undefined): boolean {
  if (!type) return false;
  if (isScalarType(type.name) || type.name === 'broadcast' || type.name === 'accumulator') return true;
  // A Map or Seq may be a lazy view, which is not serializable.
  if (/^(?:Tuple|Option|List|Vector|Array|Set)$/.test(type.name))
    return type.args.length > 0 && type.args.every((arg) => isSurelySerializable(model, arg));
  const known = model.classNamed(type.name);
  const isPlainData = (field: { type: Type | undefined }): boolean => isScalarType(field.type?.name ?? '');
  return known?.modifiers.includes('case') === true && known.serializedFields().every(isPlainData);
}

/** An obstacle's chain, as places to show. */
export function placesOf({ fields, plainClass, label }: Obstacle): { at: Site; message: string }[] {
  const held = fields.map((field, index) => {
    const content = index === fields.length - 1 && !plainClass ? `, a ${label}, which is not serializable` : '';
    return { at: field.site, message: `\`${simpleName(field.owner)}\` holds \`${field.name}\`${content}.` };
  });
  return plainClass ? [...held, { at: plainClass.site, message: `\`${label}\` is not Serializable.` }] : held;
}
