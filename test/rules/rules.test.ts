import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULE_IDS, ruleInfo } from '../../server/src/engine/rule-list';
import {
  casesInFixture,
  casesOf,
  examplesOnPage,
  filesIn,
  fixtureCasesOf,
  FIXTURES,
  fixturesOf,
  pageOf,
  PAGES,
  readText,
  ROOT,
  selectedRules,
} from './cases';
import { caseFaults, pageFaults } from './faults';
import { lint, optionsOf } from './lint';
import { snapshotOf } from './snapshot';

function assertNone(faults: string[]) {
  if (faults.length > 0) throw Object.assign(new Error(faults.join('\n')), { stack: '' });
}

for (const rule of selectedRules()) {
  describe(rule, () => {
    for (const found of casesOf(rule)) it(found.name, async () => assertNone(await caseFaults(found)));

    for (const fixture of fixturesOf(rule)) {
      it(`matches ${fixture}.snap`, async () => {
        const path = `${fixture}.snap`;
        const actual = await snapshotOf(casesInFixture(rule, fixture));
        const exists = existsSync(join(ROOT, path));
        if (process.env.UPDATE && (actual || exists)) writeFileSync(join(ROOT, path), actual);
        else
          assert.equal(
            actual,
            exists ? readText(path) : '',
            `${path} is out of date. Run with UPDATE=1, and read the change.`,
          );
      });
    }

    it('has a fixture that shows a finding, a silence and the kind of fix it declares', async () => {
      const cases = fixtureCasesOf(rule);
      const isMarked = cases.map(({ markers }) => markers.some((marker) => marker.rule === rule));
      assert.ok(isMarked.includes(true), `${FIXTURES}/${rule}.* needs a case with a marker`);
      assert.ok(isMarked.includes(false), `${FIXTURES}/${rule}.* needs a case without one`);
      const findings = (await Promise.all(cases.map((found) => lint(found.files, optionsOf(found))))).flat();
      const kinds = findings
        .flatMap((finding) => (finding.rule === rule ? finding.fixes : []))
        .map(({ safe }) => (safe ? 'safe' : 'unsafe'));
      assert.equal(
        ruleInfo(rule).fix,
        kinds.sort()[0],
        "the rule's `fix` must be the safest kind that its fixtures show",
      );
    });

    it('has a complete page', () => {
      assert.ok(pageOf(rule), `${PAGES}/${rule}.md is missing`);
      assertNone(pageFaults(ruleInfo(rule), pageOf(rule), examplesOnPage(rule)));
    });
  });
}

if (!process.env.RULES) {
  it('has no fixture or page for a rule that does not exist', () => {
    const names = [...filesIn(FIXTURES), ...filesIn(PAGES)].filter((name) => name !== 'README.md');
    assert.deepEqual(
      names.filter((name) => !RULE_IDS.includes(name.split('.')[0])),
      [],
    );
  });
}
