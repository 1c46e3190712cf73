import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';

const require = createRequire(import.meta.url);
const SCALA_GRAMMAR_SHA256 = '37d7fe5a91ca98941dc05493b0c05a0df0f36df5035890fa00b02497c68aaac3';

const scalaGrammar = 'node_modules/tree-sitter-scala/tree-sitter-scala.wasm';
if (createHash('sha256').update(readFileSync(scalaGrammar)).digest('hex') !== SCALA_GRAMMAR_SHA256) {
  throw new Error(`${scalaGrammar} is not the pinned build; see grammars/README.md`);
}

mkdirSync('dist', { recursive: true });
for (const wasm of [
  scalaGrammar,
  'node_modules/tree-sitter-bash/tree-sitter-bash.wasm',
  require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
]) {
  copyFileSync(wasm, `dist/${basename(wasm)}`);
}

await build({
  entryPoints: {
    cli: 'server/src/cli/main.ts',
    server: 'server/src/lsp/main.ts',
    extension: 'client/src/extension.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  external: ['vscode'],
  mainFields: ['module', 'main'],
  // The ES module build needs import.meta.url, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
});
