import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { rewriteFile, writeAtomically } from '../../server/src/source/write';
import { Project } from '../cli/harness/project';

describe('rewriting a file', () => {
  it('keeps its mode, and a link to it', () => {
    const project = new Project({ 'real/run.sh': 'old' });
    chmodSync(project.path('real/run.sh'), 0o775);
    const { mode } = statSync(project.path('real/run.sh'));
    symlinkSync('real/run.sh', project.path('run.sh'));
    rewriteFile(project.path('run.sh'), 'old', 'new');
    assert.equal(project.text('real/run.sh'), 'new');
    assert.equal(statSync(project.path('real/run.sh')).mode, mode);
    assert.ok(lstatSync(project.path('run.sh')).isSymbolicLink());
  });

  it('refuses one that changed since it was read, or is gone', () => {
    const project = new Project({ 'Job.scala': 'edited meanwhile' });
    assert.throws(() => rewriteFile(project.path('Job.scala'), 'old', 'new'), /changed while it was being checked/);
    assert.throws(() => rewriteFile(project.path('Gone.scala'), 'old', 'new'), /no such file/);
    assert.equal(project.text('Job.scala'), 'edited meanwhile');
  });

  it('refuses a read-only one', () => {
    const project = new Project({ 'Job.scala': 'old' });
    chmodSync(project.path('Job.scala'), 0o444);
    assert.throws(() => rewriteFile(project.path('Job.scala'), 'old', 'new'), /read-only|permission denied/);
    assert.equal(project.text('Job.scala'), 'old');
  });

  it('leaves the old content and no temporary file when the write is called off', () => {
    const project = new Project({ 'Job.scala': 'old' });
    assert.throws(() => writeAtomically(project.path('Job.scala'), 'new', () => assert.fail('too late')), /too late/);
    assert.deepEqual(readdirSync(project.folder), ['Job.scala']);
    assert.equal(project.text('Job.scala'), 'old');
  });
});
