import type { Disposable, ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { checkWorkspace } from './check-workspace';
import { lineage } from './lineage';
import { notebookFixes } from './notebook-fixes';
import { rulePages } from './rule-pages';
import { serverCommands } from './server-commands';
import { statusItem } from './status-item';

/** Registers commands or views, before the server starts. */
type Feature = (client: LanguageClient, context: ExtensionContext) => Disposable[];

export const features: readonly Feature[] = [
  checkWorkspace,
  lineage,
  notebookFixes,
  rulePages,
  serverCommands,
  statusItem,
];
