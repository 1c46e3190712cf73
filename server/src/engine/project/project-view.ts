import type { Project } from '../../model/project';
import type { FileSummary } from '../../model/summary';
import type { Document } from '../../source/document';
import { remember } from '../../source/memo';
import { isMentioned } from '../../syntax/skim';
import { digest, digestOf } from '../digest';
import type { ProjectIndex } from './project-index';
import { hasSparkHint, mayDeclare } from './text-scan';

/** What one file's check learnt from the rest of its project. While these hold, so do its findings. */
export interface Answers {
  /** The names looked up that no other file declares, one on a line. Most are of this kind. */
  readonly undeclared: string;
  /** The others, each with a digest of the files that declare it. */
  readonly declaring: readonly (readonly [string, string])[];
  readonly mentions: readonly (readonly [string, boolean])[];
  readonly namesSparkCode?: boolean;
}

/** The project as one file sees it. It notes each answer that it gives. */
export class ProjectView implements Project {
  private readonly declarers = new Map<string, Document[]>();
  private readonly mentioned = new Map<string, boolean>();
  private namesSparkCode: boolean | undefined;

  constructor(
    private readonly document: Document,
    /** Called only when there is a question, so that a file that asks none costs no indexing. */
    private readonly index: () => ProjectIndex,
    private readonly summaryOf: (document: Document) => FileSummary | undefined,
  ) {}

  declaring(name: string, wanted: string): readonly FileSummary[] {
    return this.declarersOf(name)
      .map((document) => (mayDeclare(document, wanted) ? this.summaryOf(document) : undefined))
      .filter((summary) => summary !== undefined);
  }

  declares(name: string): boolean {
    return this.declarersOf(name).length > 0;
  }

  mentions(strings: readonly string[]): boolean {
    const { text, path } = this.document;
    return (
      strings.some((string) => isMentioned(text, string)) ||
      strings.some((string) => remember(this.mentioned, string, () => this.index().holds(string, path)))
    );
  }

  mayUseSpark(): boolean {
    if (this.document.cells || hasSparkHint(this.document)) return true;
    return (this.namesSparkCode ??= this.index().namesSparkCode(this.document));
  }

  get answers(): Answers {
    const undeclared: string[] = [];
    const declaring: [string, string][] = [];
    this.declarers.forEach((documents, name) => {
      if (documents.length === 0) undeclared.push(name);
      else declaring.push([name, digestOfAll(documents)]);
    });
    return {
      undeclared: undeclared.map((name) => `${name}\n`).join(''),
      declaring,
      mentions: [...this.mentioned],
      namesSparkCode: this.namesSparkCode,
    };
  }

  private declarersOf(name: string): readonly Document[] {
    let documents = this.declarers.get(name);
    if (!documents) this.declarers.set(name, (documents = this.index().declaring(name, this.document.path)));
    return documents;
  }
}

const identities = new WeakMap<Document, string>();

function digestOfAll(documents: readonly Document[]): string {
  const parts = documents.map((each) => remember(identities, each, () => digest(each.path + digestOf(each))));
  // One declarer is usual, and needs no second digest.
  return parts.length > 1 ? digest(parts.join()) : parts.join();
}

/** The check asked nothing of the project. */
export function isEmpty({ undeclared, declaring, mentions, namesSparkCode }: Answers): boolean {
  return undeclared.length + declaring.length + mentions.length === 0 && namesSparkCode === undefined;
}

export function stillHold(answers: Answers, document: Document, index: () => ProjectIndex): boolean {
  const undeclared = answers.undeclared.split('\n').slice(0, -1);
  return (
    undeclared.every((name) => index().declaring(name, document.path).length === 0) &&
    answers.declaring.every(([name, answer]) => digestOfAll(index().declaring(name, document.path)) === answer) &&
    answers.mentions.every(([string, answer]) => index().holds(string, document.path) === answer) &&
    (answers.namesSparkCode === undefined || index().namesSparkCode(document) === answers.namesSparkCode)
  );
}
