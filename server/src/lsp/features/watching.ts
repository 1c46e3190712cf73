import { watchFile } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { DidChangeWatchedFilesNotification, type ServerCapabilities } from 'vscode-languageserver';
import { CONFIG_FILE_NAME } from '../../engine/configuration/schema';
import { ancestorsOf, isWithin } from '../../engine/project/paths';
import { pathsOnDisk, type Session } from '../session';

/** A build or a local Spark run writes thousands of these, and none affects a finding. */
const NOISE = /[\\/]\.(?:git|bloop|metals)[\\/]|\.(?:class|tasty|semanticdb|jar|crc|parquet|log|pyc)$/;
const POLL_MS = 1000;

/** Tells the engine what changes outside the editor's own buffers. */
export function watching(session: Session): ServerCapabilities {
  const { connection, client, workspace, files } = session;
  const editorWatches = client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;

  connection.onDidChangeWatchedFiles(({ changes }) => changed(session, pathsOnDisk(changes.map(({ uri }) => uri))));
  if (!editorWatches) files.onDidSave((path) => changed(session, [path]));

  // An editor watches only its folders, if anything, and a configuration file may lie above them.
  const polled = new Set<string>();
  files.onDidChange(({ document: { path } }) => {
    for (const folder of isAbsolute(path) ? ancestorsOf(dirname(path)) : []) {
      if (polled.has(folder) || (editorWatches && session.folders.some((root) => isWithin(root, folder)))) continue;
      polled.add(folder);
      const config = join(folder, CONFIG_FILE_NAME);
      watchFile(config, { interval: POLL_MS, persistent: false }, (now, before) => {
        if (now.mtimeMs !== before.mtimeMs) changed(session, [config]);
      });
    }
  });

  session.initialized.event(() => {
    // Everything, because a deleted folder is reported by its own name only.
    const watchers = [{ globPattern: '**/*' }];
    if (editorWatches)
      session.inBackground(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders((event) => {
      const removed = pathsOnDisk(event.removed.map(({ uri }) => uri));
      const added = pathsOnDisk(event.added.map(({ uri }) => uri));
      session.folders = [...session.folders.filter((folder) => !removed.includes(folder)), ...added];
      workspace.setFolders(session.folders);
      for (const folder of removed) session.diskChanged.fire(folder);
      session.projectChanged.fire();
    });
  });

  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}

function changed(session: Session, paths: readonly string[]): void {
  const relevant = new Set(paths.filter((path) => !NOISE.test(path)));
  for (const path of relevant) {
    session.workspace.changed(path);
    session.diskChanged.fire(path);
  }
  if (relevant.size > 0) session.projectChanged.fire();
}
