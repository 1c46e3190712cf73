import {
  describePlace,
  detailsOf,
  groupedBy,
  messageWithCell,
  pathOf,
  problemEntry,
  rangeInFile,
  type Entry,
  type Report,
} from './report';
import { element, xmlDocument } from '../../engine/xml';

interface TestCase {
  readonly entry: Entry;
  readonly outcome: 'failure' | 'error' | 'skipped';
}

/** A suite for each file and a test for each finding. What does not fail the run is a skipped test. */
export function formatJunit(report: Report): string {
  const tests = [...testsOf(report.findings, 'failure'), ...testsOf(report.problems.map(problemEntry), 'error')];
  if (tests.length === 0) {
    // Jenkins fails a build whose report holds no test.
    const counts = { name: 'sparkcheck', tests: 1, failures: 0, errors: 0 };
    const passed = element('testcase', { name: 'No findings', classname: 'sparkcheck' });
    return xmlDocument(element('testsuites', counts, element('testsuite', counts, passed)));
  }
  const suites = [...groupedBy(tests, ({ entry }) => pathOf(report, entry))].flatMap(([name, own]) => {
    const attributes = { name, ...countsOf(own), skipped: count(own, 'skipped') };
    return element(
      'testsuite',
      attributes,
      own.flatMap((test) => testCase(report, test)),
    );
  });
  return xmlDocument(element('testsuites', { name: 'sparkcheck', ...countsOf(tests) }, suites));
}

function testsOf(entries: readonly Entry[], outcome: TestCase['outcome']): TestCase[] {
  return entries.map((entry) => ({ entry, outcome: entry.severity === 'info' ? 'skipped' : outcome }));
}

function count(tests: readonly TestCase[], outcome: TestCase['outcome']): number {
  return tests.filter((test) => test.outcome === outcome).length;
}

function countsOf(tests: readonly TestCase[]): Record<string, number> {
  return { tests: tests.length, failures: count(tests, 'failure'), errors: count(tests, 'error') };
}

function testCase(report: Report, { entry, outcome }: TestCase): string[] {
  const file = pathOf(report, entry);
  const place = describePlace(report, entry);
  // GitLab shows only the first of several tests with one name.
  const attributes = { name: `${entry.rule} at ${place}`, classname: file, file, line: rangeInFile(entry)?.start.line };
  const result = { message: messageWithCell(entry), type: outcome === 'skipped' ? undefined : entry.rule };
  return element('testcase', attributes, element(outcome, result, `${place}: ${detailsOf(report, entry)}`));
}
