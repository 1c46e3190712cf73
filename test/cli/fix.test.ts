import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from './harness/project';
import { CLEAN, FAST_SUM, GROUPING, NEEDLESS_COMMENT, SLOW_SUM, TOTALS, TOTALS_LINE } from './harness/sources';

const fixed = (code: string) => code.replace(SLOW_SUM, FAST_SUM);

describe('command line: fixing', () => {
  it('applies safe fixes, reports what is left, and touches no other file', () => {
    const project = new Project({ 'Totals.scala': TOTALS, 'Comment.scala': NEEDLESS_COMMENT });
    const untouched = statSync(project.path('Comment.scala')).ino;
    const { status, places, stderr } = project.check('--fix');
    assert.deepEqual(
      [status, places, stderr],
      [1, ['Comment.scala:1 unused-suppression'], 'Fixed 1 finding in 1 file.\n'],
    );
    assert.equal(project.text('Totals.scala'), fixed(TOTALS));
    assert.equal(statSync(project.path('Comment.scala')).ino, untouched);
  });

  it('applies unsafe fixes only with both flags', () => {
    const project = new Project({ 'Comment.scala': NEEDLESS_COMMENT });
    assert.equal(project.run('check --unsafe-fixes').status, 1);
    assert.equal(project.text('Comment.scala'), NEEDLESS_COMMENT);
    assert.equal(project.run('check --fix --unsafe-fixes').status, 0);
    assert.equal(project.text('Comment.scala'), CLEAN);
  });

  it('prints a patch that git applies, and changes nothing itself', () => {
    const gbk = (code: string) => iconv.encode(`${code}// 销售额\n`.replaceAll('\n', '\r\n'), 'gbk');
    const files = { 'my jobs/销售.scala': gbk(TOTALS), 'Totals.scala': TOTALS.trimEnd() };
    const project = new Project(files);
    const { status, bytes, stderr } = project.run('check --diff --fix');
    assert.deepEqual([status, stderr], [1, 'Would fix 2 findings in 2 files.\n']);
    assert.equal(project.text('Totals.scala'), files['Totals.scala']);
    execFileSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: project.folder, input: bytes, stdio: 'pipe' });
    assert.deepEqual(project.bytes('my jobs/销售.scala'), gbk(fixed(TOTALS)));
    assert.equal(project.text('Totals.scala'), fixed(TOTALS).trimEnd());
  });

  it('fixes standard input onto standard output, and passes clean code through', () => {
    const project = new Project({ 'Job.scala': TOTALS });
    const piped = (input: string) => project.run('check - --stdin-filename Job.scala --fix', { input }).stdout;
    assert.deepEqual([TOTALS, NEEDLESS_COMMENT].map(piped), [fixed(TOTALS), NEEDLESS_COMMENT]);
    assert.equal(project.text('Job.scala'), TOTALS);
  });

  it('makes no fix in a method with a syntax error', () => {
    const code = TOTALS.replace(`sales.${SLOW_SUM}`, `{\n    val sums = sales.${SLOW_SUM}\n    val = )\n  }`);
    const project = new Project({ 'Totals.scala': code });
    project.run('check --fix --unsafe-fixes');
    assert.equal(project.text('Totals.scala'), code);
  });

  it('names the files that it cannot write, and fixes the others', () => {
    const damaged = Buffer.concat([Buffer.from(`\uFEFF${TOTALS}// `), Buffer.from([0xff])]);
    const project = new Project({ 'Damaged.scala': damaged, 'Locked.scala': TOTALS, 'Totals.scala': TOTALS });
    chmodSync(project.path('Locked.scala'), 0o444);
    const { status, problems, findings } = project.check('--fix');
    assert.deepEqual(
      [status, problems.map(({ path, kind }) => `${path} ${kind}`)],
      [2, ['Damaged.scala unwritable', 'Locked.scala unwritable']],
    );
    assert.deepEqual(
      findings.map(({ path }) => path),
      ['Damaged.scala', 'Locked.scala'],
    );
    assert.deepEqual(
      [project.bytes('Damaged.scala'), project.text('Locked.scala'), project.text('Totals.scala')],
      [damaged, TOTALS, fixed(TOTALS)],
    );
  });

  describe('when a write stops halfway', () => {
    const failing = (DISK_FAULT: string) => ({
      node: ['--require', join(__dirname, 'harness/failing-disk.cjs')],
      env: { DISK_FAULT },
    });

    it('loses nothing to a full disk', () => {
      const project = new Project({ 'Totals.scala': TOTALS });
      const { status, problems } = project.check('--fix', failing('ENOSPC'));
      assert.deepEqual([status, problems[0].message], [2, 'Not fixed: the disk is full.']);
      assert.deepEqual([readdirSync(project.folder), project.text('Totals.scala')], [['Totals.scala'], TOTALS]);
    });

    it('loses nothing to a kill, and the next run succeeds', () => {
      const project = new Project({ 'Totals.scala': TOTALS });
      assert.equal(project.run('check --fix', failing('kill')).stderr, '');
      assert.equal(project.text('Totals.scala'), TOTALS);
      assert.equal(project.run('check --fix').status, 0);
      assert.equal(project.text('Totals.scala'), fixed(TOTALS));
    });
  });

  describe('files as people save them', () => {
    const marked = (words: string) => TOTALS.replace('    sales.', `\t/* ${words} */ sales.`);
    let lineNumber = 0;
    const mixedEnds = TOTALS.replaceAll('\n', () => (lineNumber++ % 2 ? '\r\n' : '\n'));
    const saved = [
      ['UTF-8 with Chinese and emoji', marked('销售 🙂'), 'utf-8'],
      ['UTF-8 with a byte-order mark', `\uFEFF${TOTALS}`, 'utf-8'],
      ['UTF-16 LE with CRLF', `\uFEFF${marked('销售 🙂').replaceAll('\n', '\r\n')}`, 'utf-16le'],
      ['UTF-16 BE', `\uFEFF${TOTALS}`, 'utf-16be'],
      ['GBK', marked('按商品统计'), 'gbk'],
      ['Windows-1252', marked('Größe à €'), 'windows-1252'],
      ['mixed line ends', mixedEnds, 'utf-8'],
      ['CR line ends', TOTALS.replaceAll('\n', '\r'), 'utf-8'],
    ];
    for (const [name, code, encoding] of saved) {
      it(`finds, places and fixes in ${name}`, () => {
        const project = new Project({ 'мои задачи/Totals.scala': iconv.encode(code, encoding) });
        const { places, findings } = project.check();
        assert.deepEqual(places, [`мои задачи/Totals.scala:${TOTALS_LINE} ${GROUPING}`]);
        const line = code.split(/\r\n?|\n/)[TOTALS_LINE - 1];
        assert.equal(findings[0].range.start.column, line.indexOf('groupByKey') + 1);
        assert.equal(project.run('check --fix').status, 0);
        assert.deepEqual(project.bytes('мои задачи/Totals.scala'), iconv.encode(fixed(code), encoding));
      });
    }
  });
});
