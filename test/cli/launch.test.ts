import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, Project } from './harness/project';
import { TOTALS } from './harness/sources';

describe('command line: saved bytecode', () => {
  it('is accepted by the Node that made the build', () => {
    const probe = `process.argv.push('-V'); console.log(require(${JSON.stringify(CLI)}).script.cachedDataRejected)`;
    assert.match(execFileSync(process.execPath, ['-e', probe]).toString(), /^false$/m);
  });

  for (const [state, spoil] of Object.entries({
    missing: (path: string) => rmSync(path),
    'cut short': (path: string) => truncateSync(path, 5000),
    'not bytecode': (path: string) => writeFileSync(path, 'text'),
  })) {
    it(`changes nothing when it is ${state}`, () => {
      const project = new Project({ 'Totals.scala': TOTALS });
      const dist = join(project.cache, 'dist');
      cpSync(dirname(CLI), dist, { recursive: true });
      spoil(
        join(
          dist,
          readdirSync(dist).find((name) => name.endsWith('.bytecode'))!,
        ),
      );
      const words = ['check', '--no-cache', '--exit-zero', '--format', 'json'];
      const report = execFileSync(process.execPath, [join(dist, 'cli.js'), ...words], { cwd: project.folder });
      assert.equal(report.toString(), project.run(words).stdout);
    });
  }
});
