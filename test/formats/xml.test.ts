import assert from 'node:assert/strict';
import { parseXml } from './parse-xml';
import { AWKWARD, AWKWARD_PATH, CONTROLS, finding, job, render, renderAll } from './reports';

describe('the junit format', () => {
  const root = () => parseXml(renderAll('junit'));
  const testsOf = (suites) => suites.flatMap(({ children }) => children);

  it('has a suite for each file, with counts that match its tests', () => {
    const { tag, attributes, children: suites } = root();
    assert.deepEqual([tag, attributes], ['testsuites', { name: 'sparkcheck', tests: '6', failures: '3', errors: '1' }]);
    assert.deepEqual(
      suites.map((suite) => suite.attributes.name),
      ['src/Job.scala', AWKWARD_PATH, 'etl.ipynb', 'Big.scala'],
    );
    for (const {
      attributes: { tests, failures, errors, skipped },
      children,
    } of suites) {
      const count = (outcome) => children.filter((test) => test.children[0].tag === outcome).length;
      assert.deepEqual([tests, failures, errors, skipped].map(Number), [
        children.length,
        count('failure'),
        count('error'),
        count('skipped'),
      ]);
    }
  });

  it('names each test differently, and explains a failure', () => {
    const tests = testsOf(root().children);
    assert.equal(new Set(tests.map(({ attributes }) => attributes.name)).size, tests.length);
    const [{ attributes, text }] = tests[0].children;
    assert.deepEqual(attributes, { message: 'Slow.', type: 'unused-suppression' });
    assert.equal(text, 'src/Job.scala:3:7: Slow.\nsrc/Job.scala:1:13: Read here.');
  });

  it('keeps messages as text', () => {
    assert.equal(root().children[1].children[0].children[0].attributes.message, `${AWKWARD}\nsecond line`);
  });

  it('holds one passing test for a clean run', () => {
    const tests = testsOf(parseXml(render('junit', [])).children);
    assert.deepEqual(
      tests.map(({ tag, children }) => [tag, children]),
      [['testcase', []]],
    );
  });
});

describe('the checkstyle format', () => {
  it('lists errors by file', () => {
    const { tag, children: files } = parseXml(renderAll('checkstyle'));
    assert.deepEqual(
      [
        tag,
        ...files.map(
          (file) => `${file.tag} ${file.attributes.name} ${file.children.map(({ attributes }) => attributes.severity)}`,
        ),
      ],
      [
        'checkstyle',
        'file src/Job.scala warning,error,info',
        `file ${AWKWARD_PATH} info`,
        'file etl.ipynb warning',
        'file Big.scala error',
      ],
    );
    assert.deepEqual(files[0].children[0].attributes, {
      line: '3',
      column: '7',
      severity: 'warning',
      message: 'Slow.',
      source: 'sparkcheck.unused-suppression',
    });
    assert.equal(files[1].children[0].attributes.message, `${AWKWARD}\nsecond line`);
  });

  it('lists no file for a clean run', () => {
    assert.deepEqual(parseXml(render('checkstyle', [])).children, []);
  });

  it('spells out the characters that XML cannot hold', () => {
    const { children } = parseXml(
      render('checkstyle', [finding(job, 'count', { message: `\ud800\uffff${CONTROLS}` })]),
    );
    assert.equal(
      children[0].children[0].attributes.message,
      '\\ud800\\uffff\\u001b[2J\\u0000\\u0007\\u000d\\u009b\\u202e',
    );
  });
});
