import type { Document } from '../source/document';
import { applyEdits } from '../source/edits';
import { ifReadable } from '../source/file-system';
import type { Edit } from '../source/span';
import { loadGrammar } from '../syntax/grammar';
import type { FileResult, Finding, FindingFix, Problem } from './finding';
import type { Workspace } from './workspace';

export interface FixOptions {
  readonly unsafe: boolean;
  /** Fix only this rule's findings. */
  readonly rule?: string;
}

export interface Fixed {
  readonly document: Document;
  /** How many findings were fixed. */
  readonly fixed: number;
  /** What is left. */
  readonly result: FileResult;
  /** Fixes that had to be left out. They are among the result's problems too. */
  readonly refusals: readonly Problem[];
}

interface Candidate {
  readonly finding: Finding;
  readonly fix: FindingFix;
}

const MAX_PASSES = 200;
const DEFINED_NAME = /\b(?:va[lr]|def)\s+\w+/g;

export function chosenFix(finding: Finding, { unsafe, rule = finding.rule }: FixOptions): FindingFix | undefined {
  return rule === finding.rule ? finding.fixes.find((fix) => unsafe || fix.safe) : undefined;
}

/** Applies fixes until none is left. It writes nothing, and never returns text that parses worse than it was given. */
export async function fixDocument(workspace: Workspace, original: Document, options: FixOptions): Promise<Fixed> {
  let current = { document: original, fixed: 0, result: await workspace.check(original) };
  const refused = new Map<string, Problem>();
  const seen = new Set([original.stored]);
  let oneAtATime = false;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { document, fixed, result } = current;
    const candidates = result.findings.flatMap((finding) => {
      const fix = refused.has(finding.fingerprint) ? undefined : chosenFix(finding, options);
      return fix ? [{ finding, fix }] : [];
    });
    const [first] = candidates;
    if (!first) break;
    const { edits, count } = compatible(oneAtATime ? [first] : candidates, document.text);
    const errorsBefore = await syntaxErrorCount(workspace, document);
    const next = ifReadable(() => applyEdits(document, edits));
    if (next && !seen.has(next.stored) && (await syntaxErrorCount(workspace, next)) <= errorsBefore) {
      seen.add(next.stored);
      current = { document: next, fixed: fixed + count, result: await workspace.check(next) };
    } else if (count > 1) {
      oneAtATime = true;
    } else {
      const { path, rule, fingerprint } = first.finding;
      refused.set(fingerprint, {
        path,
        kind: 'internal',
        message: `A fix of ${rule} was left out, because it would have broken the syntax or undone another fix.`,
      });
    }
  }
  const refusals = [...refused.values()];
  return { ...current, refusals, result: { ...current.result, problems: [...current.result.problems, ...refusals] } };
}

/** The fixes that can be made together: one rule's, apart from each other, and with no new name in common. */
function compatible(candidates: readonly Candidate[], text: string): { edits: Edit[]; count: number } {
  const edits = new Map<string, Edit>();
  const names = new Set<string>();
  const keyOf = ({ start, end, text }: Edit): string => `${start} ${end} ${text}`;
  // One mark for each place between two characters, so that edits that only touch are kept apart too.
  const taken = new Uint8Array(text.length + 1);
  let count = 0;
  for (const { finding, fix } of candidates) {
    if (finding.rule !== candidates[0]?.finding.rule) continue;
    // Two fixes may well add the same import.
    const own = fix.edits.filter((edit) => !(edits.has(keyOf(edit)) && /^\s*import\b/.test(edit.text)));
    const defined = own.flatMap((edit) => edit.text.match(DEFINED_NAME) ?? []);
    if (
      own.some(({ start, end }) => taken.subarray(start, end + 1).includes(1)) ||
      defined.some((name) => names.has(name))
    )
      continue;
    own.forEach((edit, index) => {
      edits.set(edits.has(keyOf(edit)) ? `${keyOf(edit)} ${index}` : keyOf(edit), edit);
      taken.fill(1, edit.start, edit.end + 1);
    });
    for (const name of defined) names.add(name);
    count++;
  }
  return { edits: [...edits.values()], count };
}

async function syntaxErrorCount(workspace: Workspace, document: Document): Promise<number> {
  if (document.language === 'properties') return 0;
  if (document.language === 'scala') return (await workspace.analyze(document))?.tree?.errors.length ?? Infinity;
  return (await loadGrammar('tree-sitter-bash')).withTree(document.text, (tree) => Number(tree.rootNode.hasError));
}
