import { Edit, type Point, type Tree } from 'web-tree-sitter';

/** An edited file is parsed as written and as respelt, so a few trees serve one file. */
const KEPT_TREES = 3;

export type Parse = (text: string, edited?: Tree) => Tree;

interface Version {
  readonly text: string;
  readonly tree: Tree;
}

/** How many characters two texts share at each end. */
interface Overlap {
  readonly version: Version;
  readonly prefix: number;
  readonly suffix: number;
}

/**
 * Parses a text from the tree of a recent one that is much like it. The parser recovers from an error differently when
 * it reuses nodes, so a tree with an error is neither built on nor built that way.
 */
export class Reparser {
  private readonly versions: Version[] = [];

  constructor(private readonly parse: Parse) {}

  /** The caller deletes the tree. */
  treeOf(text: string): Tree {
    const [nearest] = this.versions
      .map((version) => overlapOf(version, text))
      .filter((overlap) => sharedBy(overlap) > text.length / 2)
      .sort((a, b) => sharedBy(b) - sharedBy(a));
    const tree = (nearest && this.reparse(text, nearest)) ?? this.parse(text);
    if (!tree.rootNode.hasError) this.versions.unshift({ text, tree: tree.copy() });
    for (const dropped of this.versions.splice(KEPT_TREES)) dropped.tree.delete();
    return tree;
  }

  private reparse(text: string, { version, prefix, suffix }: Overlap): Tree | undefined {
    const edited = version.tree.copy();
    const [oldEnd, newEnd] = [version.text.length - suffix, text.length - suffix];
    try {
      edited.edit(
        new Edit({
          startIndex: prefix,
          oldEndIndex: oldEnd,
          newEndIndex: newEnd,
          startPosition: pointAt(text, prefix),
          oldEndPosition: pointAt(version.text, oldEnd),
          newEndPosition: pointAt(text, newEnd),
        }),
      );
      const tree = this.parse(text, edited);
      if (!tree.rootNode.hasError) return tree;
      tree.delete();
      return undefined;
    } finally {
      edited.delete();
    }
  }
}

function sharedBy({ prefix, suffix }: Overlap): number {
  return prefix + suffix;
}

function overlapOf(version: Version, text: string): Overlap {
  const old = version.text;
  const most = Math.min(old.length, text.length);
  const prefix = longest(most, (from, to) => old.slice(from, to) === text.slice(from, to));
  const fromEnd = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from);
  const suffix = longest(most - prefix, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  return { version, prefix, suffix };
}

/** Comparing long stretches is far quicker than comparing characters. */
function longest(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 4096; step >= 1; step /= 8) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

function pointAt(text: string, offset: number): Point {
  let [row, lineStart] = [0, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', lineStart)) {
    row++;
    lineStart = end + 1;
  }
  return { row, column: offset - lineStart };
}
