// Whether Scala's everyday names and instances mean in a file what they usually do. A fix that leans on one has to ask.

import { isMentioned } from '../syntax/skim';
import type { Model } from './model';
import { ownerName, simpleName } from './qualified-names';

const OTHER_COLLECTIONS = /(?:^|\.)(?:collection|mutable)$/;

/** `Seq` or `Set` may stand for the general or the mutable kind. A type keeps its name when an import renames it. */
export function mayBeOtherCollection({ file, tree }: Model, name: string): boolean {
  const isImported = tree.imports
    .flatMap(({ names }) => names)
    .some(({ path, alias }) =>
      alias === undefined
        ? OTHER_COLLECTIONS.test(path)
        : [alias, simpleName(path)].includes(name) && OTHER_COLLECTIONS.test(ownerName(path)),
    );
  return isImported || isMentioned(file.text, `collection.${name}`);
}

/** Implicit values are not resolved, so any mention counts. */
export function mayHaveOwnOrdering({ file }: Model): boolean {
  return isMentioned(file.text, 'Ordering');
}
