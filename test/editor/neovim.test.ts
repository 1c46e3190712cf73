import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { GROUPING, SUBMIT, TOTALS } from '../lsp/harness/sources';
import { findNeovim, repository } from './harness/tools';

describe('Neovim, set up as docs/other-editors.md says', () => {
  let home: string;

  before(() => {
    home = fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-'));
    const page = fs.readFileSync(path.join(repository, 'docs/other-editors.md'), 'utf8');
    fs.writeFileSync(path.join(home, 'init.lua'), /```lua\n(.*?)```/s.exec(page)[1]);
    fs.symlinkSync(path.join(repository, 'dist/cli.js'), path.join(home, 'sparkcheck'));
  });
  after(() => fs.rmSync(home, { recursive: true }));

  /** Gives the first finding's rule and text, and the file once its fix is saved. */
  function fix(name: string, text: string) {
    fs.writeFileSync(path.join(home, name), text);
    const env = {
      HOME: home,
      PATH: [home, path.dirname(process.execPath), process.env.PATH].join(path.delimiter),
      SCRIPT: path.join(__dirname, 'neovim.lua'),
    };
    const args = ['--headless', '-n', '-u', 'init.lua', name, '-c', 'lua dofile(vim.env.SCRIPT)'];
    const finding = execFileSync(findNeovim(), args, { cwd: home, env, encoding: 'utf8' });
    return [finding, fs.readFileSync(path.join(home, name), 'utf8')];
  }

  it('shows a finding after non-ASCII text, and applies its fix', () => {
    const source = TOTALS.replace('sales.group', '/* 销售 🚀 */ sales.group');
    assert.deepEqual(fix('Totals.scala', source), [
      `${GROUPING} groupByKey`,
      source.replace('groupByKey().mapValues(_.sum)', 'reduceByKey(_ + _)'),
    ]);
  });

  it('fixes a launch script', () => {
    assert.deepEqual(fix('run.sh', SUBMIT), [
      'config-unknown-key spark.sql.shufle.partitions',
      SUBMIT.replace('shufle', 'shuffle'),
    ]);
  });
});
