import {
  Emitter,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import type { Analysis } from '../engine/analysis';
import { ConfigError } from '../engine/errors';
import type { FileResult } from '../engine/finding';
import { Workspace } from '../engine/workspace';
import type { Document } from '../source/document';
import type { Span } from '../source/span';
import type { Part } from './open-file';
import { OpenFiles } from './open-files';
import { Preferences } from './preferences';
import { toPath } from './uris';

/** Registers its handlers as the server starts, and returns the capabilities that they add. */
export type Feature = (session: Session) => ServerCapabilities | undefined;

type HoverSection = (analysis: Analysis, offset: number) => { at: Span; markdown: string } | undefined;
type Command = (values: unknown[], token: CancellationToken, progress: WorkDoneProgressReporter) => unknown;

/** What the features share. */
export class Session {
  readonly client: ClientCapabilities;
  readonly workspace: Workspace;
  readonly files: OpenFiles;
  readonly preferences: Preferences;
  /** The commands that the editor says it can run itself. */
  readonly editorCommands: readonly unknown[];
  /** The sections that answer at a position are shown together. */
  readonly hovers: HoverSection[] = [];
  readonly commands = new Map<string, Command>();

  readonly initialized = new Emitter<void>();
  /** Something that no edit announces has changed: a file on disk, the folders, or the project index. */
  readonly projectChanged = new Emitter<void>();
  /** Gives the path of a file or folder that was created, changed or deleted. */
  readonly diskChanged = new Emitter<string>();
  /** Gives the fault, and the path of the file that it kept from being checked. */
  readonly configFailed = new Emitter<{ error: ConfigError; source: string }>();

  /** Absolute paths. */
  folders: readonly string[];

  constructor(
    readonly connection: Connection,
    { capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams,
  ) {
    this.client = capabilities;
    this.folders = pathsOnDisk(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    this.workspace = new Workspace({ folders: this.folders, onIndexed: () => void this.projectChanged.fire() });
    this.files = new OpenFiles(connection, this.workspace);
    this.preferences = new Preferences(connection, capabilities);
    const { commands } = (initializationOptions ?? {}) as { commands?: unknown };
    this.editorCommands = Array.isArray(commands) ? commands : [];
    connection.onInitialized(() => {
      this.inBackground(this.preferences.subscribe());
      this.initialized.fire();
    });
  }

  /** Nothing while the file's configuration is broken. */
  check(document: Document): Promise<FileResult | undefined> {
    return this.unlessMisconfigured(document, () => this.workspace.check(document));
  }

  /** Nothing for a document that is not open or cannot be analysed, which its diagnostics explain. */
  async analyze(uri: string): Promise<{ part: Part; analysis: Analysis } | undefined> {
    const part = this.files.part(uri);
    if (!part) return undefined;
    const { document } = part.file;
    const analysis = await this.unlessMisconfigured(document, () => this.workspace.analyze(document));
    return analysis && { part, analysis };
  }

  /** Runs work that no request waits for. A failure is logged, and does not end the server. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    });
  }

  private async unlessMisconfigured<Result>(
    document: Document,
    run: () => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      this.configFailed.fire({ error, source: document.path });
      return undefined;
    }
  }
}

export function pathsOnDisk(uris: readonly string[]): string[] {
  return uris.filter((uri) => uri.startsWith('file:')).map(toPath);
}
