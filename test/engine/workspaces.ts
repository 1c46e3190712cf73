import { resolve } from 'node:path';
import type { Overrides } from '../../server/src/engine/configuration/configurations';
import { memoryWorkspace } from './memory-workspace';

export const pathOf = (name: string) => resolve('/shop', name);

/** A workspace in memory. `save` changes or deletes a file, as another program would. */
export function workspaceOf(files: Record<string, string>, overrides?: Overrides) {
  const texts = Object.fromEntries(Object.entries(files).map(([name, text]) => [pathOf(name), text]));
  const workspace = memoryWorkspace(texts, overrides);
  return {
    workspace,
    check: (name: string) => workspace.check(workspace.read(pathOf(name))),
    save(name: string, text?: string) {
      if (text === undefined) delete texts[pathOf(name)];
      else texts[pathOf(name)] = text;
      workspace.changed(pathOf(name));
    },
  };
}
