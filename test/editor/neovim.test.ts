import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { GROUPING, TOTALS } from '../lsp/harness/sources';
import { findNeovim, repository } from './harness/tools';

describe('Neovim', () => {
  it('shows a finding after non-ASCII text, and applies its fix', () => {
    const home = fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-'));
    const source = TOTALS.replace('sales.group', '/* 销售 🚀 */ sales.group');
    fs.writeFileSync(path.join(home, 'Totals.scala'), source);
    try {
      const env = {
        HOME: home,
        NODE: process.execPath,
        CLI: path.join(repository, 'dist/cli.js'),
        SCRIPT: path.join(__dirname, 'neovim.lua'),
      };
      const args = ['--headless', '--clean', '-n', 'Totals.scala', '-c', 'lua dofile(vim.env.SCRIPT)'];
      assert.equal(execFileSync(findNeovim(), args, { cwd: home, env, encoding: 'utf8' }), `${GROUPING} groupByKey`);
      assert.equal(
        fs.readFileSync(path.join(home, 'Totals.scala'), 'utf8'),
        source.replace('groupByKey().mapValues(_.sum)', 'reduceByKey(_ + _)'),
      );
    } finally {
      fs.rmSync(home, { recursive: true });
    }
  });
});
