import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { features } from './features';
import { createClient } from './language-client';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createClient(context);
  for (const register of features) context.subscriptions.push(...register(client, context));
  // The client reports a failed start itself, and Restart Server must still work afterwards.
  await client.start().catch(() => undefined);
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
