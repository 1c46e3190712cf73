import { resolve } from 'node:path';
import { tooLarge, type EntryKind, type FileSystem } from '../../server/src/source/file-system';
import { SourceError } from '../../server/src/source/source-error';
import type { Overrides } from '../../server/src/engine/configuration/configurations';
import { isWithin, relativePath } from '../../server/src/engine/project/paths';
import { Workspace } from '../../server/src/engine/workspace';

/** One project made of these texts, keyed by absolute path. It touches no disk, and sees later changes to `texts`. */
export function memoryWorkspace(texts: Readonly<Record<string, string>>, overrides?: Overrides): Workspace {
  const files: FileSystem = {
    list(folder) {
      if (folder in texts) throw new SourceError('unreadable', 'it is not a folder');
      const entries = new Map<string, EntryKind>();
      for (const path of Object.keys(texts).sort()) {
        const [name, ...rest] = isWithin(folder, path) ? relativePath(folder, path).split('/') : [];
        if (name) entries.set(name, rest.length > 0 ? 'folder' : 'file');
      }
      return entries;
    },
    read(path, length, refuseLonger) {
      const text = texts[path];
      if (text === undefined) throw new SourceError('unreadable', 'no such file or folder');
      const bytes = Buffer.from(text);
      if (refuseLonger && bytes.length > length) throw tooLarge(length);
      return bytes.subarray(0, length);
    },
    realPath: (path) => path,
  };
  return new Workspace({ folders: [resolve('/')], files, overrides });
}
