import { resolve } from 'node:path';
import { formatReport, type FormatName, type Report } from '../../server/src/cli/formats';
import type { Finding, Problem } from '../../server/src/engine/finding';
import { locate, notebookDocument, openDocument, type Document } from '../../server/src/source/document';

const cwd = resolve('/project');

/** Text that means something to XML, to a workflow command, or to a URI. */
export const AWKWARD = `<a b="c">&amp;]]> 100%0A ::error::x, 'y' 数据 😀`;
export const AWKWARD_PATH = 'src/a b,c%41#d&数据.scala';
export const CONTROLS = '\u001b[2J\u0000\u0007\r\u009b\u202e';

export const job = openDocument(
  resolve(cwd, 'src/Job.scala'),
  'val sales = load()\n\nsales.count()\n\t/* 数据😀 */ sales.map { x =>\n  x\n}\n',
);
export const awkwardFile = openDocument(resolve(cwd, AWKWARD_PATH), 'sales.count()\n');
export const notebook = notebookDocument(resolve(cwd, 'etl.ipynb'), [
  { text: '# Sales', isScala: false },
  { text: 'val a = 1\nsales.count()', isScala: true },
]);

/** The first place where the text stands. */
export function at(document: Document, text: string) {
  const start = document.text.indexOf(text);
  return locate(document, { start, end: start + text.length });
}

export function finding(document: Document, text: string, more: Partial<Finding> = {}): Finding {
  const plain = { rule: 'unused-suppression', severity: 'warning', message: 'Slow.', related: [], fixes: [] } as const;
  return { ...plain, fingerprint: `print-${text}`, ...at(document, text), ...more };
}

export function render(format: FormatName, findings: Finding[], more: Partial<Report> = {}): string {
  const documentOf = (path: string) => [job, awkwardFile, notebook].find((document) => document.path === path);
  return formatReport(format, { findings, problems: [], files: 3, cwd, color: false, documentOf, ...more });
}

export const withFix = finding(job, 'count', {
  related: [{ ...at(job, 'load()'), message: 'Read here.' }],
  fixes: [{ title: 'Cache it', safe: true, edits: [{ ...at(job, 'load()'), text: 'load().cache()' }] }],
});

const findings = [
  withFix,
  finding(job, 'map { x =>\n  x\n}', { rule: 'invalid-suppression', severity: 'error', message: 'Wrong.' }),
  finding(awkwardFile, 'count', { severity: 'info', message: `${AWKWARD}\nsecond line` }),
  finding(notebook, 'count', {
    fixes: [{ title: 'Drop it', safe: false, edits: [{ ...at(notebook, '.count()'), text: '' }] }],
  }),
];

const problems: Problem[] = [
  { path: resolve(cwd, 'Big.scala'), kind: 'limit', message: 'Too large.' },
  { path: job.path, kind: 'syntax', message: 'Half-typed.', range: at(job, '}').range },
];

/** A run with every kind of entry: each severity, a fix, awkward text, a notebook, and problems. */
export function renderAll(format: FormatName): string {
  return render(format, findings, { problems });
}
