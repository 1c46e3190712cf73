import { structuredPatch } from 'diff';
import type { Case } from './case-text';
import { withFix } from './fixes';
import { lint, nameOf, optionsOf, type Found } from './lint';

/** Findings and fixes for a person to review. It holds no line numbers, so a new case changes only its own part. */
export async function snapshotOf(cases: Case[]): Promise<string> {
  const sections = [];
  for (const found of cases) {
    const findings = (await lint(found.files, optionsOf(found))).filter(({ rule }) => rule === found.rule);
    if (findings.length > 0)
      sections.push([`=== ${found.name}`, ...findings.flatMap((finding) => describe(found, finding)), '']);
  }
  return sections.map((lines) => lines.join('\n')).join('\n');
}

function describe({ files }: Case, finding: Found): string[] {
  const quoted = (text: string) => `\`${text.replace(/\n[^]*/, '...')}\``;
  const related = finding.related.map(({ path, start, end, message }) => {
    const file = nameOf(path);
    return `  related ${quoted(files[file].slice(start, end))}${file === finding.file ? '' : ` in ${file}`}: ${message}`;
  });
  const fixes = finding.fixes.flatMap((fix) => {
    const [before, after] = [files, withFix(files, finding, fix)].map((each) => each[finding.file]);
    const { hunks } = structuredPatch('', '', before, after, '', '', { context: 1 });
    const lines = hunks.flatMap((hunk, index) => (index > 0 ? [' ...', ...hunk.lines] : hunk.lines));
    return [`  ${fix.safe ? 'safe' : 'unsafe'} fix: ${fix.title}`, ...lines.map((line) => `    ${line}`.trimEnd())];
  });
  return [`${quoted(finding.text)}: ${finding.message}`, ...related, ...fixes];
}
