import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { unknownName } from '../../server/src/engine/errors';
import { RULE_IDS } from '../../server/src/engine/rule-list';
import { numberedLines, readCase, type Case, type NumberedLine } from './case-text';

export { originLine, type Case } from './case-text';

export const ROOT = join(__dirname, '../..');
export const FIXTURES = 'test/rules/fixtures';
export const PAGES = 'docs/rules';

const CASE_HEADER = /^(?:\/\/|#) --- (.+)$/;
const EXAMPLE_FENCE = /^```(\w+) (bad|good)$/;

export function readText(path: string): string {
  return readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
}

export function filesIn(folder: string): string[] {
  return existsSync(join(ROOT, folder)) ? readdirSync(join(ROOT, folder)).sort() : [];
}

/** Every rule, or those that the environment variable RULES lists. */
export function selectedRules(): readonly string[] {
  const wanted = process.env.RULES?.split(',') ?? RULE_IDS;
  const unknown = wanted.find((id) => !RULE_IDS.includes(id));
  if (unknown !== undefined) throw new Error(unknownName('rule', unknown, RULE_IDS));
  return wanted;
}

export function fixturesOf(rule: string): string[] {
  const beside = filesIn(FIXTURES).filter((name) => name.startsWith(`${rule}.`));
  const inside = filesIn(`${FIXTURES}/${rule}`).map((name) => `${rule}/${name}`);
  return [...beside, ...inside].filter((name) => !name.endsWith('.snap')).map((name) => `${FIXTURES}/${name}`);
}

export function casesInFixture(rule: string, origin: string, text = readText(origin)): Case[] {
  const lines = numberedLines(text);
  const language = extname(origin).slice(1);
  const headers = lines.filter((line) => CASE_HEADER.test(line.text));
  if (headers.length === 0) return [readCase({ rule, name: 'the whole file', origin, line: 1 }, language, [], lines)];
  const preamble = lines.slice(0, headers[0].number - 1);
  return headers.map(({ text, number }, index) => {
    const body = lines.slice(number, (headers[index + 1]?.number ?? Infinity) - 1);
    return readCase({ rule, name: CASE_HEADER.exec(text)[1], origin, line: number }, language, preamble, body);
  });
}

export function pageOf(rule: string): string | undefined {
  const path = `${PAGES}/${rule}.md`;
  return existsSync(join(ROOT, path)) ? readText(path) : undefined;
}

export function examplesOnPage(rule: string, page = pageOf(rule) ?? ''): Case[] {
  const lines = numberedLines(page);
  const linesBelow = (opening: NumberedLine, closing: string) => {
    const rest = lines.slice(opening.number);
    return rest.slice(
      0,
      rest.findIndex(({ text }) => text === closing),
    );
  };
  const examples: Case[] = [];
  let given: NumberedLine[] = [];
  for (const line of lines) {
    if (line.text === '<!-- given') given = linesBelow(line, '-->');
    const [, language, example] = EXAMPLE_FENCE.exec(line.text) ?? [];
    if (!example) continue;
    const identity = {
      rule,
      name: `the ${example} example on line ${line.number}`,
      origin: `${PAGES}/${rule}.md`,
      line: line.number,
    };
    const preamble = language === 'scala' ? given : given.filter(({ text }) => text.startsWith('//!'));
    examples.push(
      readCase({ ...identity, example: example as Case['example'] }, language, preamble, linesBelow(line, '```')),
    );
  }
  return examples;
}

export function fixtureCasesOf(rule: string): Case[] {
  return fixturesOf(rule).flatMap((origin) => casesInFixture(rule, origin));
}

export function casesOf(rule: string): Case[] {
  return [...fixtureCasesOf(rule), ...examplesOnPage(rule)];
}
