// Optimizing the parser takes V8 longer than most runs last, so the build does it and saves the result. Node has no API
// for that, and V8's own functions stand in. V8 refuses code that was made under other flags or for another processor.

import { createHash } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';

const CHECKSUM_BYTES = 32;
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

/** Of the code, its source and the Node that made it. Two builds of one version may differ. */
function checksum(code: Uint8Array, wasm: Uint8Array): Buffer {
  const node = JSON.stringify([process.platform, process.versions, process.config, statSync(process.execPath).size]);
  return createHash('sha256').update(code).update(wasm).update(node).digest();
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
  writeFileSync(pathBeside(wasmPath), Buffer.concat([checksum(code, wasm), code]));
}

/** Nothing unless whole code was saved for this Node, and no flag of V8's has been changed yet. */
export function savedModule(wasmPath: string): WebAssembly.Module | undefined {
  if (!isSupported()) return undefined;
  try {
    const saved = readFileSync(pathBeside(wasmPath));
    const wasm = readFileSync(wasmPath);
    const code = new Uint8Array(saved.subarray(CHECKSUM_BYTES));
    if (!checksum(code, wasm).equals(saved.subarray(0, CHECKSUM_BYTES))) return undefined;
    return callV8('DeserializeWasmModule(first, second)', code.buffer, wasm) as WebAssembly.Module | undefined;
  } catch {
    return undefined;
  }
}
