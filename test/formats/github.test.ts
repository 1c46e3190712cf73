import assert from 'node:assert/strict';
import { AWKWARD, AWKWARD_PATH, render, renderAll } from './reports';

/** Reads workflow commands as the Actions runner does: properties have five escapes, and the message three. */
function annotations(output: string) {
  return output
    .trimEnd()
    .split(/\r\n|\r|\n/)
    .map((line) => {
      const [, level, list, message] = /^::(error|warning|notice) (.*?)::(.*)$/.exec(line);
      const pairs = list.split(',').map((pair) => /^(\w+)=(.*)$/.exec(pair).slice(1));
      const properties = pairs.map(([name, value]) => [
        name,
        value.replace(/%(0D|0A|3A|2C|25)/g, (code) => decodeURIComponent(code)),
      ]);
      return {
        level,
        ...Object.fromEntries(properties),
        message: message.replace(/%(0D|0A|25)/g, (code) => decodeURIComponent(code)),
      };
    });
}

describe('the github format', () => {
  const all = () => annotations(renderAll('github'));

  it('writes one annotation for each finding and problem', () => {
    assert.deepEqual(
      all().map(({ level }) => level),
      ['warning', 'error', 'notice', 'warning', 'error', 'notice'],
    );
    assert.equal(render('github', []), '');
  });

  it('gives the place, the rule and the related locations', () => {
    assert.deepEqual(all()[0], {
      level: 'warning',
      title: 'sparkcheck (unused-suppression)',
      file: 'src/Job.scala',
      line: '3',
      endLine: '3',
      col: '7',
      endColumn: '12',
      message: 'src/Job.scala:3:7: Slow.\nsrc/Job.scala:1:13: Read here.',
    });
  });

  it('gives no columns for a finding of several lines', () => {
    const { line, endLine, col, endColumn } = all()[1];
    assert.deepEqual([line, endLine, col, endColumn], ['4', '6', undefined, undefined]);
  });

  it('keeps paths and messages as text', () => {
    const { file, message } = all()[2];
    assert.deepEqual([file, message], [AWKWARD_PATH, `${AWKWARD_PATH}:1:7: ${AWKWARD}\nsecond line`]);
  });
});
