import { basename, dirname } from 'node:path';
import { mayHoldSettings } from '../model/settings/files';
import type { Document } from '../source/document';
import { disk, ifReadable, tooLarge, type FileSystem } from '../source/file-system';
import { analyze, type Analysis } from './analysis';
import { isBuildFile } from './configuration/build-versions';
import { Configurations, type Configuration, type Overrides } from './configuration/configurations';
import { ConfigError } from './errors';
import type { FileResult } from './finding';
import { failedResult, syntaxProblems } from './problems';
import { Documents, sizeLimitOf } from './project/documents';
import { Folders, PROJECT_MARKERS } from './project/folders';
import { ProjectView, stillHold, type Answers } from './project/project-view';
import { Projects } from './project/projects';
import { hasBalancedBrackets } from './project/text-scan';
import { Trees, type TreeSource } from './project/trees';
import { Walker, type WalkOptions } from './project/walk';
import { runRules } from './run-rules';

export interface WorkspaceOptions {
  /** The folders that the user opened or named, as absolute paths. */
  readonly folders: readonly string[];
  readonly files?: FileSystem;
  readonly overrides?: Overrides;
  /** An editor's. With this, a project is indexed in the background and open documents do not wait. It is called when that ends. */
  readonly onIndexed?: () => void;
}

/** A file's result before any baseline, with all that it depends on besides the file's own text. */
export interface Checked {
  readonly result: FileResult;
  readonly configurationKey: string;
  readonly answers: Answers;
}

interface Layout {
  readonly folders: Folders;
  readonly walker: Walker;
  readonly projects: Projects;
}

/** The engine's front door. Paths are absolute. Methods throw a `ConfigError` while a file's configuration is broken. */
export class Workspace {
  private readonly files: FileSystem;
  private readonly documents: Documents;
  private readonly trees: Trees;
  private layout: Layout;
  private configurations: Configurations;
  /** For open documents only, so that a hover or a code action costs no second analysis. */
  private readonly analyses = new Map<string, { analysis: Analysis; view: ProjectView; configurationKey: string }>();
  private readonly origins = new WeakMap<
    FileResult,
    { document: Document; checked: Checked; configurations: Configurations }
  >();

  constructor(private options: WorkspaceOptions) {
    this.files = options.files ?? disk;
    this.documents = new Documents(this.files);
    this.trees = new Trees(options.onIndexed !== undefined);
    this.layout = this.readLayout();
    this.configurations = this.readConfigurations();
  }

  /** The files to check under a folder. */
  discover(folder: string, onUnreadable?: WalkOptions['onUnreadable']): Iterable<string> {
    return this.layout.walker.filesUnder(folder, {
      skips: (path) => this.configurations.isExcluded(path),
      onUnreadable,
    });
  }

  /** The open document, or else the saved file. Throws a `SourceError` when that cannot be read. */
  read(path: string): Document {
    return this.documents.read(path);
  }

  /** The digest of what `read` gives, at less cost. */
  digestAt(path: string): string {
    return this.documents.digestAt(path);
  }

  /** From now on this text, not the saved file, is what other files see. Call it again after each edit. */
  open(document: Document): void {
    this.documents.open.set(document.path, document);
    this.layout.projects.refresh(document.path);
  }

  close(path: string): void {
    this.documents.open.delete(path);
    this.analyses.delete(path);
    this.documents.forget(path);
    this.layout.projects.refresh(path);
  }

  /** A file or folder of any kind was created, changed or deleted on disk. */
  changed(path: string): void {
    this.documents.forget(path);
    this.layout.folders.forget(path);
    const name = basename(path);
    const isFolder = ifReadable(() => this.files.list(path)) !== undefined;
    if (name === '.gitignore' || PROJECT_MARKERS.includes(name)) this.layout = this.readLayout();
    else this.layout.projects.refresh(path, isFolder);
    if (
      isFolder ||
      name === '.gitignore' ||
      PROJECT_MARKERS.includes(name) ||
      isBuildFile(path) ||
      this.configurations.hasRead(path)
    ) {
      this.configurations = this.readConfigurations();
    }
  }

  setFolders(folders: readonly string[]): void {
    this.options = { ...this.options, folders };
    this.layout = this.readLayout();
    this.configurations = this.readConfigurations();
  }

  /** Spares parsing the texts that the source has ready. */
  takeTreesFrom(source: TreeSource | undefined): void {
    this.trees.source = source;
  }

  /** Whether checking this Scala file takes a parse. */
  mayUseSpark(document: Document): boolean {
    return this.viewFrom(document).mayUseSpark();
  }

  /** A guess at the other files that checking this one will parse, besides the known ones. */
  likelyNeededBy(document: Document, known: ReadonlySet<Document>): Document[] {
    return this.layout.projects.indexFor(document.path).likelyNeededBy(document, known);
  }

  /** The folder of the project that a file belongs to. */
  projectOf(path: string): string {
    return this.layout.folders.projectOf(dirname(path)).folder;
  }

  /** While this is unchanged, so is every answer that the file's project gives. */
  projectDigest(path: string): string {
    return this.layout.projects.digestFor(path);
  }

  get configuration(): Configurations {
    return this.configurations;
  }

  /** Findings after suppressions and the baseline; none for an excluded file. A failure is among the problems. */
  async check(document: Document): Promise<FileResult> {
    const { configurations } = this;
    const checked = await this.checkAfresh(document);
    const result = this.withBaseline(checked.result);
    this.origins.set(result, { document, checked, configurations });
    return result;
  }

  /** Whether checking the file again would give a result of `check` again. */
  isCurrent(result: FileResult): boolean {
    const origin = this.origins.get(result);
    return (
      origin?.configurations === this.configurations &&
      ifReadable(() => this.read(result.path))?.stored === origin.document.stored &&
      this.stillHolds(origin.checked, origin.document)
    );
  }

  /** Nothing for a file that cannot be analysed, which `check` explains. */
  async analyze(document: Document): Promise<Analysis | undefined> {
    try {
      refuseIfTooLarge(document);
      return (
        await this.analysisOf(document, this.configurations.configurationFor(document.path), this.viewFrom(document))
      ).analysis;
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      return undefined;
    }
  }

  /** The first half of `check`, for callers that keep results between runs. */
  async checkAfresh(document: Document): Promise<Checked> {
    const { path } = document;
    const configuration = this.configurations.configurationFor(path);
    let view = this.viewFrom(document);
    let result: FileResult = { path, findings: [], problems: [] };
    try {
      if (!this.configurations.isExcluded(path)) {
        refuseIfTooLarge(document);
        if (document.language === 'scala' ? view.mayUseSpark() : mayHoldSettings(document.language, document.text)) {
          const known = await this.analysisOf(document, configuration, view);
          view = known.view;
          result = runRules(known.analysis, configuration, (other) => ifReadable(() => this.read(other)));
        } else if (document.language === 'scala' && !hasBalancedBrackets(document.text)) {
          result = { ...result, problems: syntaxProblems(document, await this.trees.parse(document)) };
        }
      }
    } catch (error) {
      result = failedResult(path, error);
    }
    return { result, configurationKey: configuration.key, answers: view.answers };
  }

  /** Whether the configuration and the other files are, for this document, as they were. */
  stillHolds({ configurationKey, answers }: Omit<Checked, 'result'>, document: Document): boolean {
    return (
      configurationKey === this.configurations.configurationFor(document.path).key &&
      stillHold(answers, document, () => this.layout.projects.indexFor(document.path))
    );
  }

  /** The second half of `check`. */
  withBaseline(result: FileResult): FileResult {
    const baseline = this.configurations.baselineFor(result.path);
    if (!baseline) return result;
    const accepted = result.findings.filter((finding) => baseline.accepts(finding));
    return { ...result, findings: result.findings.filter((finding) => !baseline.accepts(finding)), accepted };
  }

  private async analysisOf(
    document: Document,
    configuration: Configuration,
    view: ProjectView,
  ): Promise<{ analysis: Analysis; view: ProjectView }> {
    const known = this.analyses.get(document.path);
    if (known?.analysis.document === document && this.stillHolds({ ...known, answers: known.view.answers }, document))
      return known;
    const fresh = {
      analysis: await analyze(document, configuration, view, this.trees),
      view,
      configurationKey: configuration.key,
    };
    if (this.documents.open.get(document.path) === document) this.analyses.set(document.path, fresh);
    return fresh;
  }

  private viewFrom(document: Document): ProjectView {
    return new ProjectView(
      document,
      () => this.layout.projects.indexFor(document.path),
      (other) => this.trees.summaryOf(other),
    );
  }

  private readLayout(): Layout {
    const folders = new Folders(this.files, this.options.folders);
    const walker = new Walker(folders);
    return { folders, walker, projects: new Projects(folders, walker, this.documents, this.options.onIndexed) };
  }

  private readConfigurations(): Configurations {
    return new Configurations(this.layout.folders, this.options.overrides ?? {});
  }
}

/** Text from an editor or standard input has not met the limit that reading a file applies. */
function refuseIfTooLarge({ path, stored }: Document): void {
  if (stored.length > sizeLimitOf(path)) throw tooLarge(sizeLimitOf(path));
}
