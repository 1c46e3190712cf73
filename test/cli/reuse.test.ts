import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jupyter } from '../source/notebooks';
import { Project } from './harness/project';
import { CLEAN, CONNECTION, EXPORT, OPENS, REPORT, store, TOTALS } from './harness/sources';

function cacheFiles({ cache }: Project) {
  return readdirSync(cache).map((name) => join(cache, name));
}

/** The report, once it is known to be the same with the cache and without. */
function agreed(project: Project, flags = '') {
  const cached = project.check(flags);
  assert.equal(cached.stdout, project.check(`${flags} --no-cache`).stdout);
  return cached;
}

describe('command line: the cache', () => {
  it('is written once, and not at all with --no-cache', () => {
    const project = new Project({ 'Totals.scala': TOTALS });
    project.check('--no-cache');
    assert.ok(!existsSync(project.cache));
    const first = project.check();
    const written = () => cacheFiles(project).map((file) => statSync(file).ino);
    const before = written();
    assert.equal(project.check().stdout, first.stdout);
    assert.deepEqual(written(), before);
    assert.deepEqual(readdirSync(project.folder), ['Totals.scala']);
  });

  it('follows a helper in another file as it appears, changes and goes', () => {
    const project = new Project({ 'Export.scala': EXPORT });
    const found = [`Export.scala:5 ${CONNECTION}`];
    assert.deepEqual(agreed(project).places, []);
    project.write({ 'Store.scala': store(OPENS) });
    assert.deepEqual(agreed(project).places, found);
    project.write({ 'Store.scala': store('println(row)') });
    assert.deepEqual(agreed(project, 'Export.scala').places, []);
    project.write({
      'Store.scala': store('Pool.send(row)'),
      'Pool.scala': `object Pool { def send(row: String) = ${OPENS} }`,
    });
    assert.deepEqual(agreed(project).places, found);
    rmSync(project.path('Pool.scala'));
    assert.deepEqual(agreed(project).places, []);
  });

  it('follows the file, the flags and the configuration', () => {
    const project = new Project({ 'Job.scala': REPORT });
    assert.equal(agreed(project).findings.length, 3);
    assert.equal(agreed(project, '--select uncached-reuse').findings.length, 1);
    project.write({ 'Job.scala': TOTALS });
    assert.equal(agreed(project).findings.length, 1);
    project.write({ 'sparkcheck.json': '{ "rules": { "all": "error" } }' });
    assert.equal(agreed(project).findings[0].severity, 'error');
  });

  it('is ignored when corrupt or unwritable', () => {
    const project = new Project({ 'Totals.scala': TOTALS });
    const expected = project.check();
    for (const file of cacheFiles(project)) writeFileSync(file, '{"entries":');
    assert.deepEqual(project.check(), expected);
    assert.deepEqual(
      project.check('', { env: { SPARKCHECK_CACHE_DIR: project.path('Totals.scala/cache') } }),
      expected,
    );
  });
});

describe('command line: threads', () => {
  it('give the same report as one thread, and a cache that still follows helpers', () => {
    const jobs = Array.from({ length: 600 }, (_, index) => [
      `jobs/Job${index}.scala`,
      [EXPORT, REPORT, CLEAN][index % 3],
    ]);
    const others = { 'Store.scala': store(OPENS), 'jobs/Job3.ipynb': jupyter([TOTALS]), 'jobs/Job4.zpln': '{' };
    const project = new Project({ ...Object.fromEntries(jobs), ...others });
    const alone = project.check('--no-cache', { env: { SPARKCHECK_THREADS: '1' } });
    assert.equal(alone.findings.length, 801);
    assert.equal(project.check('', { env: { SPARKCHECK_THREADS: '3' } }).stdout, alone.stdout);
    project.write({ 'Store.scala': store('println(row)') });
    assert.equal(agreed(project).findings.length, 601);
  });

  it('give the same report when one of them only parses, for broken and repeated files too', () => {
    const padding = `object Notes { val text = "${'x'.repeat(2000)}" }\n`;
    const shapes = [
      EXPORT,
      REPORT,
      `${TOTALS}\nobject Broken { def f( = }`,
      `${TOTALS}\nobject Old { val given = 'a }`,
    ];
    const jobs = Array.from({ length: 200 }, (_, index) => [
      `jobs/Job${index}.scala`,
      `${shapes[index % 4]}\n${padding}// ${index % 150}`,
    ]);
    const project = new Project({ ...Object.fromEntries(jobs), 'Store.scala': store(OPENS) });
    const alone = project.check('--no-cache', { env: { SPARKCHECK_THREADS: '1' } });
    assert.equal(alone.problems.length, 50);
    assert.ok(alone.findings.length >= 250);
    const paired = project.check('--no-cache', { node: ['--require', join(__dirname, 'harness/two-cores.cjs')] });
    assert.equal(paired.stdout, alone.stdout);
    assert.match(paired.stderr, /^started parse-worker\.js$/m);
  });

  it('parse ahead the helpers that a little Spark code names, and none that it does not', () => {
    const padding = `// ${'x'.repeat(300_000)}\n`;
    const startsParser = (files: Record<string, string>) => {
      const project = new Project({ 'Export.scala': EXPORT, 'Clean.scala': CLEAN, ...files });
      const paired = project.check('--no-cache', { node: ['--require', join(__dirname, 'harness/two-cores.cjs')] });
      assert.equal(paired.findings.length, 1);
      return /^started parse-worker\.js$/m.test(paired.stderr);
    };
    assert.equal(startsParser({ 'Store.scala': `${store(OPENS)}\n${padding}` }), true);
    assert.equal(startsParser({ 'Store.scala': store(OPENS), 'Notes.scala': `object Notes\n${padding}` }), false);
  });

  it('refuse a count that is not a number', () => {
    const { status, stderr } = new Project({ 'A.scala': '', 'B.scala': '' }).run('check', {
      env: { SPARKCHECK_THREADS: 'all' },
    });
    assert.equal(status, 2);
    assert.match(stderr, /SPARKCHECK_THREADS must be a number/);
  });
});
