import { isDeepStrictEqual } from 'node:util';
import type { FindingFix } from '../../server/src/engine/finding';
import { ruleInfo } from '../../server/src/engine/rule-list';
import { openDocument } from '../../server/src/source/document';
import { applyEdits } from '../../server/src/source/edits';
import { loadGrammar } from '../../server/src/syntax/grammar';
import { loadScalaParser } from '../../server/src/syntax/parser';
import type { Case } from './case-text';
import { fixAll, fixedFiles, lint, optionsOf, type Files, type Found } from './lint';

export function isScala(file: string): boolean {
  return /\.(scala|sc)$/.test(file);
}

export function withFix(files: Files, { file }: Found, fix: FindingFix): Files {
  return { ...files, [file]: applyEdits(openDocument(file, files[file]), fix.edits).stored };
}

/** A case's files after each fix that its rule offers, one at a time. */
export async function eachFixApplied(found: Case): Promise<{ title: string; files: Files }[]> {
  const findings = (await lint(found.files, optionsOf(found))).filter(({ rule }) => rule === found.rule);
  return findings.flatMap((finding) =>
    finding.fixes.map((fix) => ({ title: fix.title, files: withFix(found.files, finding, fix) })),
  );
}

export async function syntaxOf(file: string, text: string): Promise<{ errors: number; comments: string[] }> {
  if (isScala(file)) {
    const { errors, comments } = (await loadScalaParser()).parse(text);
    return { errors: errors.length, comments: comments.map(({ start, end }) => text.slice(start, end)) };
  }
  if (!file.endsWith('.sh')) return { errors: 0, comments: text.match(/^#.*/gm) ?? [] };
  return (await loadGrammar('tree-sitter-bash')).withTree(text, ({ rootNode }) => ({
    errors: Number(rootNode.hasError),
    comments: rootNode.descendantsOfType('comment').map((comment) => comment.text),
  }));
}

/** The items of `after` that are left when each item of `before` has cancelled one with its key. */
function added<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string): Item[] {
  const unmatched = before.map(keyOf);
  return after.filter((item) => {
    const index = unmatched.indexOf(keyOf(item));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}

/** What is wrong with one fix, made alone. */
export async function fixFaults(found: Case, finding: Found, fix: FindingFix): Promise<string[]> {
  if (fix.edits.some((edit, index) => index > 0 && edit.start < fix.edits[index - 1].end))
    return ['has edits that overlap'];
  const { file } = finding;
  const files = withFix(found.files, finding, fix);
  const [syntaxBefore, syntaxAfter] = [await syntaxOf(file, found.files[file]), await syntaxOf(file, files[file])];
  if (syntaxAfter.errors > syntaxBefore.errors) return ['breaks the syntax'];

  const faults = [];
  if (ruleInfo(finding.rule).group !== 'suppression') {
    const lost = added(syntaxAfter.comments, syntaxBefore.comments, (comment) => comment.replace(/\s+/g, ' '));
    faults.push(...lost.map((comment) => `loses the comment ${comment}`));
  }
  const alike = async (project: Files) =>
    (await lint(project, optionsOf(found))).filter(
      ({ rule, text }) => rule === finding.rule && (text === finding.text || !found.next.includes(rule)),
    );
  if ((await alike(files)).length >= (await alike(found.files)).length)
    faults.push('leaves its finding, or draws another of its rule');

  const [before, after] = [await lint(found.files, optionsOf(found, true)), await lint(files, optionsOf(found, true))];
  for (const { rule, text } of added(before, after, ({ rule }) => rule)) {
    if (rule !== finding.rule && !found.next.includes(rule)) faults.push(`adds ${rule} at \`${text}\``);
  }
  return faults;
}

/** Fixing must come to an end: a second run changes nothing. */
export async function convergenceFaults(found: Case): Promise<string[]> {
  const faults = [];
  for (const unsafe of [false, true]) {
    const once = await fixedFiles(found, { unsafe });
    const twice = await fixAll(once, { ...optionsOf(found, false), unsafe });
    if (!isDeepStrictEqual(once, twice))
      faults.push(`a second run of ${unsafe ? '--unsafe-fixes' : '--fix'} changes the code again`);
  }
  return faults;
}
