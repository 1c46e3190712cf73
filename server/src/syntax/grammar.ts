import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Language, Parser, type ParseState, type Tree } from 'web-tree-sitter';
import { remember } from '../source/memo';
import { SourceError } from '../source/source-error';
import { flatten, type FlatTree } from './flat-tree';
import { savedModule } from './machine-code';
import { Reparser, type Parse } from './reparse';
import { TextFeed } from './text-feed';

export interface Grammar {
  readonly language: Language;
  /** Parses the text and hands its tree to `read`. The tree is freed when `read` ends. */
  withTree<Result>(text: string, read: (tree: Tree) => Result): Result;
  /** To follow edits, the trees of the last few texts are kept and built on. */
  parseFlat(text: string, followsEdits?: boolean): FlatTree;
}

type GrammarPackage = 'tree-sitter-scala' | 'tree-sitter-bash';

export const SAVED_MODULES = ['web-tree-sitter', 'tree-sitter-scala'];

const RECOVERY_MS = 2000;
const RECOVERY_MS_PER_CHARACTER = 0.005;

/** In pages of 64 kB, as the binding would set them. */
const MEMORY = { initial: 512, maximum: 32768 };

interface Runtime {
  readonly memory: WebAssembly.Memory;
  readonly feed: TextFeed;
}

let runtime: Promise<Runtime> | undefined;
const grammars = new Map<GrammarPackage, Promise<Grammar>>();

const savedModules = new Map<string, WebAssembly.Module | undefined>();

/** Takes up the Scala parser that the build optimized, if it can. V8 shares it with any thread that loads the same. */
export function useSavedParser(): void {
  for (const name of SAVED_MODULES) remember(savedModules, name, () => savedModule(wasmPath(name)));
}

/** Loads a grammar the first time it is asked for. */
export function loadGrammar(name: GrammarPackage): Promise<Grammar> {
  const grammar = grammars.get(name) ?? createGrammar(name);
  grammars.set(name, grammar);
  return grammar;
}

async function startRuntime(): Promise<Runtime> {
  const wasmMemory = new WebAssembly.Memory(MEMORY);
  const feed = new TextFeed(wasmMemory);
  const module = compile('web-tree-sitter');
  const instantiateWasm = (
    imports: WebAssembly.Imports,
    done: (...made: [WebAssembly.Instance, WebAssembly.Module]) => void,
  ): undefined => {
    feed.install(imports);
    done(new WebAssembly.Instance(module, imports), module);
  };
  const options = { wasmMemory, instantiateWasm };
  await Parser.init(options);
  stopOptimizing();
  return { memory: wasmMemory, feed };
}

async function createGrammar(name: GrammarPackage): Promise<Grammar> {
  const { memory, feed } = await (runtime ??= startRuntime());
  const language = Language.loadSync(compile(name));
  const parser = new Parser().setLanguage(language);
  const parse: Parse = (text, edited) => {
    feed.text = text;
    const tree = parser.parse(text, edited, { progressCallback: recoveryWatch(text) });
    if (tree) return tree;
    parser.reset();
    throw new SourceError('limit', 'it has too many syntax errors to be read in reasonable time');
  };
  const reparser = new Reparser(parse);
  return {
    language,
    withTree: (text, read) => consume(parse(text), read),
    parseFlat: (text, followsEdits) =>
      consume(followsEdits ? reparser.treeOf(text) : parse(text), (tree) => flatten(tree, memory)),
  };
}

function consume<Result>(tree: Tree, read: (tree: Tree) => Result): Result {
  try {
    return read(tree);
  } finally {
    tree.delete();
  }
}

/** Recovery from a long run of errors takes quadratic time. The callback stops the parser by returning true. */
function recoveryWatch(text: string): (state: ParseState) => boolean {
  let deadline: number | undefined;
  return ({ hasError }) => {
    if (hasError) deadline ??= performance.now() + RECOVERY_MS + text.length * RECOVERY_MS_PER_CHARACTER;
    return deadline !== undefined && performance.now() > deadline;
  };
}

/**
 * Leaves the WebAssembly that is loaded from now on unoptimized. V8 takes a tenth of a second over the parser's runtime
 * and more than a second over a grammar's one huge lexer function, and the process cannot exit until it is done.
 */
export function stopOptimizing(): void {
  // Electron may have frozen its flags, and an editor's server lives long enough not to care.
  if (process.versions.electron) return;
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}

/** At once: in the background it would wait its turn behind the optimizing compiler. */
function compile(name: string): WebAssembly.Module {
  return savedModules.get(name) ?? new WebAssembly.Module(readFileSync(wasmPath(name)));
}

/** Beside the bundle, or in node_modules when run from source. */
function wasmPath(name: string): string {
  const bundled = join(__dirname, `${name}.wasm`);
  const installed = join(__dirname, '../../../node_modules', name, `${name}.wasm`);
  return existsSync(bundled) || !existsSync(installed) ? bundled : installed;
}
