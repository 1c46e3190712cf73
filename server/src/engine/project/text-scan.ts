// Quick looks at Scala text that spare most files a parse. Each errs towards "it may".

import { simpleName } from '../../model/qualified-names';
import { hintsAtSpark } from '../../model/spark-hints';
import type { Document } from '../../source/document';
import { remember } from '../../source/memo';
import { COMMENT_OR_LITERAL, isInCommentLine, outsideBrackets } from '../../syntax/skim';

const DECLARATION =
  /\b(?:class|object|trait|enum)[ \t]+(`[^`\n]+`|[\w$\u0080-\uffff]+)|^(?:(?:@\w+|private|protected|implicit|lazy|final|inline)(?:\[\w+\])?[ \t]+)*(?:def|va[lr])[ \t]+(`[^`\n]+`|[\w$\u0080-\uffff]+)/gm;
const WORD = /`[^`\n]+`|[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;
const PACKAGE_BODY = /^[ \t]*package[ \t]+(?:object\b|[\w.]+\s*[{:])/m;
// These follow "class" or "object" in prose, and are in nearly every file.
const KEYWORDS = new Set(['with', 'for', 'if', 'extends', 'type', 'this', 'class', 'object', 'import']);
const FEW_NAMES = 50;
const FIRST_PACKAGE = /^\s*package[ \t]+([\w.]+)[ \t\r;]*\n\s*\w/;
const MAX_HEADER = 4000;
const MAX_LOOK_BACK = 200;

const packages = new WeakMap<Document, string>();
const rootNames = new WeakMap<Document, readonly string[] | undefined>();
const hints = new WeakMap<Document, boolean>();

export function hasSparkHint(document: Document): boolean {
  return remember(hints, document, () => document.language === 'scala' && hintsAtSpark(document.text));
}

function firstPackageOf(document: Document): string {
  return remember(packages, document, () => {
    const start = document.text.slice(0, MAX_HEADER).replace(COMMENT_OR_LITERAL, '');
    return FIRST_PACKAGE.exec(start)?.[1] ?? '';
  });
}

/** However a file brings another's package into sight, it has to spell each part of the package's name. */
export function mayBeInSight(declarer: Document, user: Document): boolean {
  return firstPackageOf(declarer)
    .split('.')
    .every((part) => user.text.includes(part));
}

/** A guess. Other files seldom call a program. */
export function isProgram(text: string): boolean {
  return /def main\b|extends App\b/.test(text);
}

export function typeNames(text: string): string[] {
  return [...new Set(text.replace(COMMENT_OR_LITERAL, ' ').match(/\b[A-Z]\w+/g))];
}

export function parentNames(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/(?:extends|with) ([A-Z]\w+)/g), ([, name = '']) => name))];
}

/** Whether the file's package and top-level definitions leave room for a class, or for a package's own members. */
export function mayDeclare(document: Document, qualifiedName: string): boolean {
  if (!qualifiedName.startsWith(firstPackageOf(document))) return false;
  // A run parses such a file anyway.
  if (hasSparkHint(document)) return true;
  const dotted = `${qualifiedName}.`;
  const roots = remember(rootNames, document, () => rootNamesOf(document.text));
  return roots?.some((root) => (root.endsWith('.') ? dotted.startsWith(root) : root === qualifiedName)) ?? true;
}

/** Each top-level class, with a dot after it; and the package, if it has members. Nothing when that is not plain. */
function rootNamesOf(text: string): string[] | undefined {
  const top = outsideBrackets(text);
  if (top === undefined || PACKAGE_BODY.test(top) || top.includes('`')) return undefined;
  const path = Array.from(top.matchAll(/\bpackage\s+([^\s;]+)/g), ([, name = '']) => name);
  const classes = Array.from(top.matchAll(/\b(?:class|object|trait|enum)\s+([\w$\u0080-\uffff]+)/g), ([, name]) =>
    [...path, name, ''].join('.'),
  );
  return /\b(?:def|va[lr]|given)\b/.test(top) ? [...classes, path.join('.')] : classes;
}

function unquoted(name: string): string {
  return name.startsWith('`') ? name.slice(1, -1) : name;
}

export interface Declared {
  /** Classes, objects, traits and enums at any depth, and unindented methods and values. */
  readonly all: readonly string[];
  /** Another file has to name one of these to reach any of the rest. */
  readonly outermost: readonly string[];
}

const declarations = new WeakMap<Document, Declared>();

export function declaredNames(document: Document): Declared {
  return remember(declarations, document, () => namesDeclaredIn(document.language === 'scala' ? document.text : ''));
}

function namesDeclaredIn(text: string): Declared {
  const indentations = new Map<string, number>();
  for (const match of text.matchAll(DECLARATION)) {
    const before = text.slice(Math.max(0, match.index - MAX_LOOK_BACK), match.index);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const name = match[1] ?? match[2] ?? '';
    // "This class is…" in a comment declares nothing.
    if (isInCommentLine(text, match.index) || KEYWORDS.has(name)) continue;
    indentations.set(unquoted(name), Math.min(line.search(/\S|$/), indentations.get(unquoted(name)) ?? Infinity));
  }
  const all = [...indentations.keys()];
  if (PACKAGE_BODY.test(text)) return { all, outermost: all };
  // Measured against the least so far, since a file's first declaration is outermost however it is indented.
  let least = Infinity;
  const outermost = [...indentations].filter(
    ([, indentation]) => indentation <= (least = Math.min(least, indentation)) + 1,
  );
  return { all, outermost: outermost.map(([name]) => name) };
}

/** Matches wherever one of the names is, and everywhere if they are too many to search for quickly. */
function roughSearchFor(names: readonly string[]): RegExp {
  const distinct = [...new Set(names)];
  return new RegExp(distinct.length > FEW_NAMES ? '' : distinct.map((name) => name.replace(/\W/g, '.')).join('|'));
}

/** Makes a test of whether a file may name an outermost definition of one of these. A subclass elsewhere does not count. */
export function userFinder(declarers: readonly Document[]): (user: Document) => boolean {
  const byName = new Map<string, Document[]>();
  for (const declarer of declarers) {
    for (const name of declaredNames(declarer).outermost) remember(byName, name, () => []).push(declarer);
  }
  // These are much quicker than splitting the text into words.
  const searches = [declarers.map((each) => simpleName(firstPackageOf(each))), [...byName.keys()]].map(roughSearchFor);
  return (user) =>
    searches.every((search) => search.test(user.text)) &&
    (user.text.match(WORD) ?? []).some((word) =>
      byName.get(unquoted(word))?.some((declarer) => mayBeInSight(declarer, user)),
    );
}

/** Unequal counts are the mark of most syntax errors. */
export function hasBalancedBrackets(text: string): boolean {
  return countsMatch(text) || countsMatch(text.replace(COMMENT_OR_LITERAL, ''));
}

function countsMatch(text: string): boolean {
  const count = (bracket: string): number => {
    let total = 0;
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) total++;
    return total;
  };
  return count('{') === count('}') && count('(') === count(')') && count('[') === count(']');
}
