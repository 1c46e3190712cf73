import { dirname, relative, sep } from 'node:path';

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const ancestors = [folder];
  for (let parent = dirname(folder); parent !== ancestors.at(-1); parent = dirname(parent)) ancestors.push(parent);
  return ancestors;
}

/** Whether the path is the folder or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** With `/` on every system. */
export function relativePath(folder: string, path: string): string {
  const native = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? native : native.replaceAll(sep, '/');
}
