import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, Project } from './harness/project';
import { TOTALS } from './harness/sources';

describe('command line: saved code', () => {
  it('has bytecode that the Node which made the build accepts', () => {
    const probe = `process.argv.push('-V'); console.log(require(${JSON.stringify(CLI)}).script.cachedDataRejected)`;
    assert.match(execFileSync(process.execPath, ['-e', probe]).toString(), /^false$/m);
  });

  it("has the parser's machine code, which V8 takes only under the flags that made it", () => {
    const loader = JSON.stringify(require.resolve('../../server/src/syntax/machine-code'));
    const wasm = join(dirname(CLI), 'tree-sitter-scala.wasm');
    const probe = `require(${loader}).savedModule(process.env.WASM) instanceof WebAssembly.Module`;
    const isTaken = (...options: string[]) =>
      execFileSync(process.execPath, [...options, '--require', 'tsx/cjs', '-p', probe], {
        env: { ...process.env, NODE_OPTIONS: '', WASM: wasm },
      }).includes('true');
    assert.equal(isTaken(), parseInt(process.versions.v8) <= 13);
    assert.equal(isTaken('--no-opt'), false);
    assert.equal(isTaken('--no-wasm-bounds-checks'), false);
  });

  const spoilers = {
    missing: (path: string) => rmSync(path),
    'cut short': (path: string) => truncateSync(path, 5000),
    'only text': (path: string) => writeFileSync(path, 'text'),
  };
  const overwrite = (path: string) => writeFileSync(path, readFileSync(path).fill(0xcc, 5000));

  for (const [kind, states] of Object.entries({
    bytecode: spoilers,
    'machine-code': { ...spoilers, 'partly overwritten': overwrite },
  })) {
    for (const [state, spoil] of Object.entries(states)) {
      it(`finds the same when the ${kind} is ${state}`, () => {
        const project = new Project({ 'Totals.scala': TOTALS });
        const dist = join(project.cache, 'dist');
        cpSync(dirname(CLI), dist, { recursive: true });
        spoil(
          join(
            dist,
            readdirSync(dist).find((name) => name.endsWith(`.${kind}`))!,
          ),
        );
        const words = ['check', '--no-cache', '--exit-zero', '--format', 'json'];
        const report = execFileSync(process.execPath, [join(dist, 'cli.js'), ...words], { cwd: project.folder });
        assert.equal(report.toString(), project.run(words).stdout);
      });
    }
  }
});
