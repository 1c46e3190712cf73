// Optimizing the parser takes V8 longer than most runs last, so the build does it and saves the result. Node has no API
// for that, and V8's own functions stand in. V8 refuses code that was made under other flags or for another processor.

import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { checkedContent, withChecksum } from '../source/checksum';

/** What has to be off for V8 to optimize a whole module at once. Switching one off takes others with it. */
const GRADUAL_COMPILING = ['liftoff', 'wasm-lazy-compilation', 'wasm-tier-up', 'wasm-dynamic-tiering'];

/** These versions have the functions. Electron may have frozen its flags, and an option may change how memory is guarded. */
function isSupported(): boolean {
  const { versions, execArgv, env } = process;
  return (
    /^1[123]\./.test(versions.v8) && !versions.electron && ![...execArgv, env['NODE_OPTIONS']].join().includes('wasm')
  );
}

function pathBeside(wasmPath: string): string {
  return `${wasmPath}-${process.version}.machine-code`;
}

/** Two builds of one version may differ. */
function buildOfNode(): string {
  return JSON.stringify([process.platform, process.versions, process.config, statSync(process.execPath).size]);
}

function callV8(call: string, ...values: unknown[]): unknown {
  setFlagsFromString('--allow-natives-syntax');
  try {
    return (runInThisContext(`(first, second) => %${call}`) as (...values: unknown[]) => unknown)(...values);
  } finally {
    setFlagsFromString('--no-allow-natives-syntax');
  }
}

export function saveMachineCode(wasmPath: string): void {
  if (!isSupported()) return;
  const wasm = readFileSync(wasmPath);
  for (const flag of GRADUAL_COMPILING) setFlagsFromString(`--no-${flag}`);
  const module = new WebAssembly.Module(wasm);
  for (const flag of GRADUAL_COMPILING) setFlagsFromString(`--${flag}`);
  const code = new Uint8Array(callV8('SerializeWasmModule(first)', module) as ArrayBuffer);
  writeFileSync(pathBeside(wasmPath), withChecksum(code, wasm, buildOfNode()));
}

/** Nothing unless whole code was saved for this Node, and no flag of V8's has been changed yet. */
export function savedModule(wasmPath: string): WebAssembly.Module | undefined {
  if (!isSupported()) return undefined;
  try {
    const saved = readFileSync(pathBeside(wasmPath));
    const wasm = readFileSync(wasmPath);
    const code = checkedContent(saved, wasm, buildOfNode());
    if (!code) return undefined;
    const { buffer } = new Uint8Array(code);
    return callV8('DeserializeWasmModule(first, second)', buffer, wasm) as WebAssembly.Module | undefined;
  } catch {
    return undefined;
  }
}
