import { build } from 'esbuild';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { indexedLoops } from './indexed-loops.mjs';
import { noticesFor } from './notices.mjs';

const require = createRequire(import.meta.url);
const SCALA_GRAMMAR_SHA256 = '37d7fe5a91ca98941dc05493b0c05a0df0f36df5035890fa00b02497c68aaac3';
const DIGEST_PLACEHOLDER = 'digest-of-the-bundles';

const scalaGrammar = 'node_modules/tree-sitter-scala/tree-sitter-scala.wasm';
if (createHash('sha256').update(readFileSync(scalaGrammar)).digest('hex') !== SCALA_GRAMMAR_SHA256) {
  throw new Error(`${scalaGrammar} is not the pinned build; see grammars/README.md`);
}

mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) if (/\.(?:bytecode|machine-code)$/.test(name)) rmSync(`dist/${name}`);
const digest = createHash('sha256');
for (const wasm of [
  scalaGrammar,
  'node_modules/tree-sitter-bash/tree-sitter-bash.wasm',
  require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
]) {
  copyFileSync(wasm, `dist/${basename(wasm)}`);
  digest.update(readFileSync(wasm));
}

// Its tables would be a third of each bundle, and UTF-8 needs none of them.
const encodingsApart = {
  name: 'encodings-apart',
  setup({ onResolve }) {
    onResolve({ filter: /^iconv-lite$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './encodings.js', external: true },
    );
  },
};

// commander loads it for subcommands that are programs. We have none, and it would slow every start.
const withoutChildProcesses = {
  name: 'without-child-processes',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander\b/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

const { outputFiles, metafile } = await build({
  entryPoints: {
    cli: 'server/src/cli/launch.ts',
    commands: 'server/src/cli/main.ts',
    worker: 'server/src/engine/batch/worker.ts',
    'parse-worker': 'server/src/engine/batch/parse-worker.ts',
    server: 'server/src/lsp/main.ts',
    extension: 'client/src/extension.ts',
    encodings: 'iconv-lite',
  },
  outdir: 'dist',
  bundle: true,
  write: false,
  metafile: true,
  // Less to read at every start, and constants are inlined, while stack traces keep their names.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [encodingsApart, withoutChildProcesses, indexedLoops],
  define: { BUNDLE_DIGEST: JSON.stringify(DIGEST_PLACEHOLDER) },
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // A script that is run from bytecode has no loader of ES modules.
  supported: { 'dynamic-import': false },
  external: ['vscode'],
  mainFields: ['module', 'main'],
  // The ES module build needs import.meta.url, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
});

const webview = await build({
  entryPoints: ['main.ts', 'style.css'].map((name) => ({ in: `client/src/lineage/webview/${name}`, out: 'lineage' })),
  outdir: 'dist/webview',
  bundle: true,
  metafile: true,
  target: 'chrome122',
});

writeFileSync(
  'dist/THIRD_PARTY_NOTICES.txt',
  noticesFor({ inputs: { ...metafile.inputs, ...webview.metafile.inputs } }),
);

// Cached results are tied to this digest, so no build reads another's.
for (const { contents } of outputFiles) digest.update(contents);
const buildId = digest.digest('hex').slice(0, 16);
for (const { path, text } of outputFiles) {
  const code = (basename(path) === 'commands.js' ? forLauncher(text) : text).replace(DIGEST_PLACEHOLDER, buildId);
  writeFileSync(path, code, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}
execFileSync(process.execPath, ['scripts/save-bytecode.mjs', 'check', 'examples', '--exit-zero', '--no-cache'], {
  stdio: 'pipe',
});
// It leans on V8's internals and only saves time, so its failure must not stop an install.
const saving = spawnSync(process.execPath, ['--require', 'tsx/cjs', 'scripts/save-parser.ts']);
if (saving.status !== 0) console.warn(`The parser's machine code was not saved, so runs are slower.\n${saving.stderr}`);

/** As server/src/cli/launch.ts expects it: one function, in ASCII. Only regular expressions hold other characters. */
function forLauncher(code) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `(function (require, __filename, __dirname) {${code.replace(/[\u0080-\uffff]/g, escaped)}})`;
}
