import { remember } from '../source/memo';
import { Conversion } from './convert/conversion';
import { convertFile } from './convert/statements';
import { loadScalaReader, type Packed } from './reader';
import type { Node, SyntaxTree } from './tree';
import { forEachChild } from './walk';

export { MAX_NESTING, NestingError } from './convert/conversion';

export interface ScalaParser {
  /** Reads broken text too. Throws `NestingError` past `MAX_NESTING`, and `SourceError` for text that is hopeless. */
  parse(text: string, packed?: Packed): SyntaxTree;
}

const parsers = new Map<boolean, Promise<ScalaParser>>();

/** One that follows edits parses only what differs from a text that it has just seen. */
export function loadScalaParser(followsEdits = false): Promise<ScalaParser> {
  return remember(parsers, followsEdits, () => createScalaParser(followsEdits));
}

async function createScalaParser(followsEdits: boolean): Promise<ScalaParser> {
  const reader = await loadScalaReader(followsEdits);
  return {
    parse(text, packed) {
      const { root, comments, errors } = packed ? reader.unpack(text, packed) : reader.read(text);
      const conversion = new Conversion(text);
      const file = convertFile(conversion, root);
      return { root: file, nodeCount: link(file), imports: conversion.imports, comments, errors };
    },
  };
}

/** Gives each node its parent and its id, and counts them. */
function link(root: Node): number {
  let count = 1;
  const pending: Node[] = [];
  let parent: Node | undefined = root;
  const adopt = (child: Node): void => {
    child.parent = parent;
    child.id = count++;
    pending.push(child);
  };
  for (; parent; parent = pending.pop()) forEachChild(parent, adopt);
  return count;
}
