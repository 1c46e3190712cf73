import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check, optionsOf } from '../rules/lint';
import { parse } from '../syntax/parse';
import { commenting, hashCommenting, reformatting, type Change } from './layout';
import { renamings } from './renaming';
import { itHoldsForEveryRule, listing } from './sampling';

/** Repeated along the list of possible edits, to say which are made. */
const choices = fc.array(fc.boolean(), { minLength: 11, maxLength: 11 });

type Candidates = (text: string, isScala: boolean, otherFiles: string) => Promise<Change[][]>;

function apply(text: string, changes: Change[]): string {
  return changes.reduceRight(
    (result, change) => result.slice(0, change.start) + change.text + result.slice(change.end),
    text,
  );
}

/** Where an offset goes. Text inserted at a finding's edge stays outside it. */
function moved(offset: number, changes: Change[], edge: 'start' | 'end'): number {
  const before = changes.filter(({ start, end }) => end <= offset && (edge === 'start' || start < offset));
  return before.reduce((sum, { start, end, text }) => sum + text.length - (end - start), offset);
}

function keepsFindings(candidates: Candidates) {
  itHoldsForEveryRule(choices, async (found, chosen) => {
    if (found.hasSyntaxErrors) return;
    const changes: Record<string, Change[]> = {};
    const files = { ...found.files };
    for (const [name, text] of Object.entries(found.files)) {
      if (!/\.(scala|sc|sh|conf|properties)$/.test(name)) continue;
      const others = Object.values({ ...found.files, [name]: '' }).join('\n');
      const all = await candidates(text, /\.sc(ala)?$/.test(name), others);
      changes[name] = all
        .filter((_, index) => chosen[index % chosen.length])
        .flat()
        .sort((a, b) => a.start - b.start);
      files[name] = apply(text, changes[name]);
    }
    const summary = async (texts, shifts) => {
      const { findings, problems } = await check(texts, optionsOf(found));
      const place = ({ file, start, end }) =>
        `${file}:${moved(start, shifts[file] ?? [], 'start')}-${moved(end, shifts[file] ?? [], 'end')}`;
      return [
        ...findings.map((finding) => `${finding.severity} ${finding.rule} ${place(finding)}`),
        ...problems.map(({ kind }) => `${kind} problem`),
      ];
    };
    const [expected, actual] = [await summary(found.files, changes), await summary(files, {})];
    assert.deepEqual(
      actual,
      expected,
      `expected [${expected.join(', ')}], found [${actual.join(', ')}]${listing(files)}`,
    );
  });
}

const singly = (changes: Change[]) => changes.map((change) => [change]);

describe('the findings stay the same', () => {
  describe('when variables are renamed', () => {
    keepsFindings(async (text, isScala, others) => (isScala ? renamings(text, await parse(text), others) : []));
  });

  describe('when the code is reformatted', () => {
    keepsFindings(async (text, isScala) => (isScala ? singly(reformatting(text, await parse(text))) : []));
  });

  describe('when comments are added', () => {
    keepsFindings(async (text, isScala) =>
      singly(isScala ? commenting(text, await parse(text)) : hashCommenting(text)),
    );
  });
});
