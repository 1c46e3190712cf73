import type { RuleInfo } from '../../server/src/engine/rule-list';
import { originLine, type Case, type Marker } from './case-text';
import { convergenceFaults, fixFaults, syntaxOf, withFix } from './fixes';
import { lint, optionsOf, type Found } from './lint';

/** Everything that is wrong with what a rule does on a case, one fault an item. */
export async function caseFaults(found: Case): Promise<string[]> {
  const findings = await lint(found.files, optionsOf(found));
  const faults = [
    ...(await syntaxFaults(found)),
    ...(found.example ? exampleFaults(found, findings) : markerFaults(found, findings)),
  ];
  const fixable = findings.filter(({ rule, fixes }) => rule === found.rule && fixes.length > 0);
  for (const finding of fixable) {
    for (const fix of finding.fixes) {
      const result = withFix(found.files, finding, fix)[finding.file];
      for (const fault of await fixFaults(found, finding, fix)) {
        faults.push(`${placeOf(found, finding)}: the fix "${fix.title}" ${fault}. It gives:\n${result}`);
      }
    }
  }
  return faults.length === 0 && fixable.length > 0 ? convergenceFaults(found) : faults;
}

function placeOf(found: Case, { file, range }: Found): string {
  return `${found.origin}:${originLine(found, file, range.start.line)}`;
}

function unexpected(found: Case, finding: Found): string {
  return `${placeOf(found, finding)}: unexpected ${finding.rule} at \`${finding.text}\`: ${finding.message}`;
}

/** Code that does not parse would be silent for the wrong reason. */
async function syntaxFaults({ files, origin, line, hasSyntaxErrors = false }: Case): Promise<string[]> {
  const syntaxes = await Promise.all(Object.entries(files).map(([file, text]) => syntaxOf(file, text)));
  if (syntaxes.some(({ errors }) => errors > 0) === hasSyntaxErrors) return [];
  return [
    `${origin}:${line}: the case ${hasSyntaxErrors ? 'is marked as having syntax errors, but parses' : 'does not parse'}`,
  ];
}

function isAt(marker: Marker, { rule, file, range, text }: Found): boolean {
  const coversText = marker.text.endsWith('...') ? text.startsWith(marker.text.slice(0, -3)) : text === marker.text;
  return coversText && rule === marker.rule && file === marker.file && range.start.line === marker.line;
}

function markerFaults(found: Case, findings: Found[]): string[] {
  const unmarked = new Set(findings);
  const missing = found.markers.flatMap((marker) => {
    const place = `${found.origin}:${originLine(found, marker.file, marker.line)}`;
    const finding = [...unmarked].find((each) => isAt(marker, each));
    if (!finding) return `${place}: expected ${marker.rule} at \`${marker.text}\``;
    unmarked.delete(finding);
    return finding.message.includes(marker.message ?? '')
      ? []
      : `${place}: the message lacks "${marker.message}": ${finding.message}`;
  });
  return [...missing, ...[...unmarked].map((finding) => unexpected(found, finding))];
}

function exampleFaults(found: Case, findings: Found[]): string[] {
  if (found.example === 'good') {
    const unwanted = findings.filter(({ rule }) => rule === found.rule || !found.next.includes(rule));
    return unwanted.map((finding) => unexpected(found, finding));
  }
  return findings.some(({ rule }) => rule === found.rule)
    ? []
    : [`${found.origin}:${found.line}: the bad example draws no ${found.rule}`];
}

export function pageFaults({ id, options = {} }: RuleInfo, page: string, examples: Case[]): string[] {
  const names = Object.keys(options);
  const required = [
    'What it reports',
    'Why it matters',
    'Example',
    'Fix safety',
    ...(names.length > 0 ? ['Options'] : []),
    'When to ignore it',
  ];
  const sections = page
    .split(/^## /m)
    .slice(1)
    .map((section) => /^(?<title>.*)(?<body>[^]*)$/.exec(section).groups);
  const titles = sections.map(({ title }) => title).filter((title) => required.includes(title));
  const faults = sections
    .filter(({ body }) => body.trim() === '')
    .map(({ title }) => `the section "${title}" is empty`);
  if (!page.startsWith(`# ${id}\n`)) faults.push(`the page must start with "# ${id}"`);
  if (titles.join() !== required.join()) faults.push(`the sections must be: ${required.join(', ')}`);
  for (const name of names) if (!page.includes(`\`${name}\``)) faults.push(`the option \`${name}\` is not described`);
  for (const kind of ['bad', 'good'])
    if (!examples.some(({ example }) => example === kind)) faults.push(`there is no ${kind} example`);
  return faults;
}
