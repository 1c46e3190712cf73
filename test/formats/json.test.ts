import assert from 'node:assert/strict';
import { AWKWARD, AWKWARD_PATH, render, renderAll } from './reports';

const range = (line, start, end) => ({ start: { line, column: start }, end: { line, column: end } });

describe('the json format', () => {
  const report = () => JSON.parse(renderAll('json'));

  it('has exactly the documented fields', () => {
    const { findings, problems, summary } = report();
    assert.deepEqual(findings[0], {
      rule: 'unused-suppression',
      severity: 'warning',
      message: 'Slow.',
      path: 'src/Job.scala',
      range: range(3, 7, 12),
      related: [{ message: 'Read here.', path: 'src/Job.scala', range: range(1, 13, 19) }],
      fixes: [{ title: 'Cache it', safe: true, edits: [{ range: range(1, 13, 19), text: 'load().cache()' }] }],
    });
    assert.deepEqual(problems[0], { path: 'Big.scala', kind: 'limit', message: 'Too large.' });
    assert.deepEqual(summary, { files: 3 });
  });

  it('counts columns in UTF-16 units', () => {
    assert.deepEqual(report().findings[1].range.start, { line: 4, column: 19 });
  });

  it("counts a notebook's lines from the cell", () => {
    const { cell, range: place, fixes } = report().findings[3];
    assert.deepEqual(
      [cell, place, fixes[0].edits],
      [2, range(2, 7, 12), [{ cell: 2, range: range(2, 6, 14), text: '' }]],
    );
  });
});

describe('the gitlab format', () => {
  const issues = () => JSON.parse(renderAll('gitlab'));

  it('has the fields that Code Quality requires', () => {
    assert.deepEqual(
      issues().map(({ description, check_name, severity, location }) => [
        description,
        check_name,
        severity,
        location.path,
        location.lines.begin,
      ]),
      [
        ['Slow.', 'unused-suppression', 'major', 'src/Job.scala', 3],
        ['Wrong.', 'invalid-suppression', 'critical', 'src/Job.scala', 4],
        [`${AWKWARD}\nsecond line`, 'unused-suppression', 'info', AWKWARD_PATH, 1],
        ['Cell 2, line 2: Slow.', 'unused-suppression', 'major', 'etl.ipynb', 1],
        ['Too large.', 'limit-problem', 'critical', 'Big.scala', 1],
        ['Half-typed.', 'syntax-problem', 'info', 'src/Job.scala', 6],
      ],
    );
  });

  it('tells apart like findings in different files', () => {
    assert.equal(new Set(issues().map(({ fingerprint }) => fingerprint)).size, 6);
  });

  it('is an empty array for a clean run', () => {
    assert.deepEqual(JSON.parse(render('gitlab', [])), []);
  });
});
