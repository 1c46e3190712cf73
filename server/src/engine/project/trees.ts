import { summarizeFile } from '../../model/evaluate/summarize-file';
import type { FileSummary } from '../../model/summary';
import type { Document } from '../../source/document';
import { remember } from '../../source/memo';
import { loadScalaParser, NestingError, type ScalaParser } from '../../syntax/parser';
import type { Packed } from '../../syntax/reader';
import type { SyntaxTree } from '../../syntax/tree';
import { parseCells } from './broken-cells';

/** The trees of this much text are kept for files that others may ask about. The rest are best left to die young. */
const KEPT_CHARACTERS = 1_000_000;

/** May have parsed a document already. */
export interface TreeSource {
  treeOf(document: Document): Packed | undefined;
}

/** Parses Scala documents, and summarizes those that other files ask about. */
export class Trees {
  source: TreeSource | undefined;
  private parser: ScalaParser | undefined;
  /** The least recently used comes first. */
  private readonly kept = new Map<string, { readonly text: string; readonly tree: SyntaxTree }>();
  private keptCharacters = 0;
  private readonly summaries = new WeakMap<Document, FileSummary | undefined>();

  constructor(private readonly followsEdits: boolean) {}

  async parse(document: Document, mayBeAskedAbout = false): Promise<SyntaxTree> {
    const tree = this.treeOf(document, (this.parser ??= await loadScalaParser(this.followsEdits)));
    return mayBeAskedAbout ? this.keep(document, tree) : tree;
  }

  /** Only a model asks, and so the parser is loaded by then. */
  summaryOf(document: Document): FileSummary | undefined {
    const { parser } = this;
    const { path, language, text } = document;
    return remember(this.summaries, document, () => {
      try {
        return (
          parser &&
          summarizeFile({ path, language, text, isTest: false }, () =>
            this.keep(document, this.treeOf(document, parser)),
          )
        );
      } catch (error) {
        if (error instanceof NestingError) return undefined;
        throw error;
      }
    });
  }

  private treeOf(document: Document, parser: ScalaParser): SyntaxTree {
    const { path, text, cells } = document;
    const kept = this.kept.get(path);
    if (kept?.text === text) return kept.tree;
    return cells ? parseCells(parser, text, cells) : parser.parse(text, this.source?.treeOf(document));
  }

  private keep({ path, text }: Document, tree: SyntaxTree): SyntaxTree {
    this.drop(path);
    for (const oldest of this.kept.keys()) {
      if (this.keptCharacters + text.length <= KEPT_CHARACTERS) break;
      this.drop(oldest);
    }
    this.kept.set(path, { text, tree });
    this.keptCharacters += text.length;
    return tree;
  }

  private drop(path: string): void {
    this.keptCharacters -= this.kept.get(path)?.text.length ?? 0;
    this.kept.delete(path);
  }
}
