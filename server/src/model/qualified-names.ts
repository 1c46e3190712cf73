import { byName } from '../source/memo';

export function withoutRoot(path: string): string {
  return path.startsWith('_root_.') ? path.slice('_root_.'.length) : path;
}

export function isCapitalized(name: string): boolean {
  const first = name.charCodeAt(0);
  return first >= 0x41 && first <= 0x5a;
}

export function simpleName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}

/** What stands before the last dot, if anything. */
export function ownerName(qualifiedName: string): string {
  return qualifiedName.slice(0, Math.max(0, qualifiedName.lastIndexOf('.')));
}

// The same string each time is quicker to look up than a new one.
const namesUnder = byName((owner) => byName((name) => `${owner}.${name}`));

export function nameUnder(owner: string, name: string): string {
  return namesUnder(owner)(name);
}
