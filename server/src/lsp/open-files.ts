import {
  Emitter,
  NotebookDocuments,
  TextDocuments,
  type Connection,
  type Location as EditorLocation,
  type NotebookDocument,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Workspace } from '../engine/workspace';
import { notebookDocument, openDocument, type Document, type Location } from '../source/document';
import type { Language } from '../source/source-file';
import { OpenFile, rangeInFile, type Part, type PartText } from './open-file';
import { toPath, toUri } from './uris';

const LANGUAGES = new Map<string, Language>([
  ['scala', 'scala'],
  ['shellscript', 'shell'],
  ['sh', 'shell'],
  ['conf', 'properties'],
  ['bash', 'shell'],
  ['spark-conf', 'properties'],
  ['properties', 'properties'],
  ['jproperties', 'properties'],
]);

/** Follows the editor's documents and notebooks, and keeps the engine's view of them up to date. */
export class OpenFiles {
  private readonly byPath = new Map<string, OpenFile>();
  private readonly byUri = new Map<string, Part>();
  private revisions = 0;

  private readonly changed = new Emitter<OpenFile>();
  private readonly closed = new Emitter<string>();
  private readonly saved = new Emitter<string>();
  private readonly partClosed = new Emitter<string>();
  /** Opened or edited. */
  readonly onDidChange = this.changed.event;
  /** Gives the path. */
  readonly onDidClose = this.closed.event;
  /** Gives the path. */
  readonly onDidSave = this.saved.event;
  /** Gives the URI of a closed document or a deleted cell. */
  readonly onDidClosePart = this.partClosed.event;

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
  ) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.updateDocument(document));
    documents.onDidClose(({ document }) => this.close(toPath(document.uri)));
    documents.onDidSave(({ document }) => void this.saved.fire(toPath(document.uri)));
    documents.listen(connection);

    const notebooks = new NotebookDocuments(TextDocument);
    notebooks.onDidOpen((notebook) => this.updateNotebook(notebook, notebooks));
    notebooks.onDidChange(({ notebookDocument }) => this.updateNotebook(notebookDocument, notebooks));
    notebooks.onDidClose(({ uri }) => this.close(toPath(uri)));
    notebooks.listen(connection);
  }

  all(): OpenFile[] {
    return [...this.byPath.values()];
  }

  at(path: string): OpenFile | undefined {
    return this.byPath.get(path);
  }

  /** Nothing for a document that is not open, or is in a language that sparkcheck does not read. */
  part(uri: string): Part | undefined {
    return this.byUri.get(uri);
  }

  isLatest(file: OpenFile): boolean {
    return this.at(file.document.path) === file;
  }

  /** Where the editor finds a location, in a cell, an open file or a closed one. */
  editorLocation(location: Location): EditorLocation {
    const part = this.at(location.path)?.partOf(location);
    return part
      ? { uri: part.uri, range: part.rangeAt(location) }
      : { uri: toUri(location.path), range: rangeInFile(location) };
  }

  private updateDocument(source: TextDocument): void {
    const { uri, version } = source;
    const text = source.getText();
    const language = LANGUAGES.get(source.languageId);
    if (language) this.update(openDocument(toPath(uri), text, language, 'plain'), [{ uri, version, text }]);
  }

  private updateNotebook(notebook: NotebookDocument, notebooks: NotebookDocuments<TextDocument>): void {
    const cells = notebook.cells
      .flatMap((cell) => notebooks.getCellTextDocument(cell) ?? [])
      .map((source, index) => ({
        uri: source.uri,
        version: source.version,
        text: source.getText(),
        cell: index + 1,
        isScala: source.languageId === 'scala',
      }));
    const path = toPath(notebook.uri);
    if (cells.some(({ isScala }) => isScala)) this.update(notebookDocument(path, cells), cells);
    else this.close(path);
  }

  private update(document: Document, texts: readonly PartText[]): void {
    const file = new OpenFile(document, ++this.revisions, texts);
    this.replaceParts(document.path, file.parts);
    this.byPath.set(document.path, file);
    this.workspace.open(document);
    this.changed.fire(file);
  }

  private close(path: string): void {
    this.replaceParts(path, []);
    if (!this.byPath.delete(path)) return;
    this.workspace.close(path);
    this.closed.fire(path);
  }

  private replaceParts(path: string, parts: readonly Part[]): void {
    const before = this.at(path)?.parts ?? [];
    for (const { uri } of before) this.byUri.delete(uri);
    for (const part of parts) this.byUri.set(part.uri, part);
    for (const { uri } of before) if (!this.byUri.has(uri)) this.partClosed.fire(uri);
  }
}
