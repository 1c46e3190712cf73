import {
  DidChangeConfigurationNotification,
  Emitter,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { SOURCE } from './protocol';

/** The names under `sparkcheck` in the editor's settings. Each is on until it is set to false. */
export type Switch = 'inlayHints.shuffles' | 'inlayHints.jobs' | 'inlayHints.closures' | 'codeLens.lineage';

/** What one user likes to see. What is reported is the team's choice, in sparkcheck.json. */
export class Preferences {
  private readonly changed = new Emitter<void>();
  readonly onDidChange = this.changed.event;
  private section?: Promise<unknown>;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
  ) {
    connection.onDidChangeConfiguration(({ settings }) => {
      this.section = client.workspace?.configuration ? undefined : Promise.resolve(member(settings, SOURCE));
      this.changed.fire();
    });
  }

  async subscribe(): Promise<void> {
    if (!this.client.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    await this.connection.client.register(DidChangeConfigurationNotification.type, { section: SOURCE });
  }

  async isOn(name: Switch): Promise<boolean> {
    if (this.client.workspace?.configuration) this.section ??= this.connection.workspace.getConfiguration(SOURCE);
    return name.split('.').reduce(member, await this.section) !== false;
  }
}

function member(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
