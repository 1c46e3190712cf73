import assert from 'node:assert/strict';
import { stripVTControlCharacters } from 'node:util';
import { FORMAT_NAMES } from '../../server/src/cli/formats';
import { openDocument } from '../../server/src/source/document';
import { at, AWKWARD, AWKWARD_PATH, CONTROLS, finding, job, render, renderAll, withFix } from './reports';

describe('the concise format', () => {
  it('has one line for each finding and problem', () => {
    assert.deepEqual(renderAll('concise').split('\n'), [
      'src/Job.scala:3:7: warning[unused-suppression] Slow.',
      'src/Job.scala:4:19: error[invalid-suppression] Wrong.',
      `${AWKWARD_PATH}:1:7: info[unused-suppression] ${AWKWARD}\\nsecond line`,
      'etl.ipynb:cell 2:2:7: warning[unused-suppression] Slow.',
      'Big.scala: problem[limit] Too large.',
      'src/Job.scala:6:1: problem[syntax] Half-typed.',
      '',
    ]);
  });
});

describe('the full format', () => {
  const codeLines = (output: string) => output.split('\n').slice(3, 5);

  it('shows the code, the related places and the fixes', () => {
    assert.deepEqual(render('full', [withFix]).trimEnd().split('\n'), [
      'warning[unused-suppression]: Slow.',
      ' --> src/Job.scala:3:7',
      '  |',
      '1 | val sales = load()',
      '  |             ------ Read here.',
      '...',
      '3 | sales.count()',
      '  |       ^^^^^',
      '  = fix: Cache it',
    ]);
  });

  it('keeps the carets under the code after a tab, Chinese and an emoji', () => {
    const cellsBefore = 4 + '/* '.length + 3 * 2 + ' */ sales.'.length;
    assert.deepEqual(codeLines(render('full', [finding(job, 'map')])), [
      '4 |     /* 数据😀 */ sales.map { x =>',
      `  | ${' '.repeat(cellsBefore)}^^^`,
    ]);
  });

  it('clips a long line around the finding', () => {
    const long = openDocument(job.path, `${'a.'.repeat(5000)}count${'.b'.repeat(5000)}`);
    const [code, carets] = codeLines(render('full', [finding(long, 'count')], { documentOf: () => long }));
    assert.match(code, /^1 \| ….{100,140}…$/);
    assert.equal(carets.indexOf('^^^^^'), code.indexOf('count'));
  });

  it('says the same in colour', () => {
    const coloured = render('full', [withFix], { color: true });
    assert.notEqual(coloured, render('full', [withFix]));
    assert.equal(stripVTControlCharacters(coloured), render('full', [withFix]));
  });
});

describe('control characters in code, paths and messages', () => {
  const file = openDocument(`${job.path}${CONTROLS}.scala`, `count("${CONTROLS}")`);
  const found = finding(file, 'count', {
    message: CONTROLS,
    related: [{ ...at(file, '"'), message: CONTROLS }],
    fixes: [{ title: CONTROLS, safe: true, edits: [{ ...at(file, 'count'), text: CONTROLS }] }],
  });
  const problems = [{ path: file.path, kind: 'internal', message: CONTROLS } as const];

  for (const format of FORMAT_NAMES) {
    it(`never reach the terminal in the ${format} format`, () => {
      const output = render(format, [found], { problems, documentOf: () => file });
      assert.match(output, /\\u001b/);
      assert.doesNotMatch(output.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
    });
  }
});
