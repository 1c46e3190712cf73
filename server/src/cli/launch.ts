#!/usr/bin/env node
// Runs the command line's bundle from the bytecode that the build saved. Compiling it would take longer than checking
// a small file. Without bytecode that suits this Node, V8 compiles the source as usual.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Bundle = (require: NodeJS.Require, filename: string, dirname: string) => void;

const filename = join(__dirname, 'commands.js');
/** V8 checks only its version and flags, but two builds of one version may still differ. */
const node = `${process.version}-${statSync(process.execPath, { throwIfNoEntry: false })?.size}`;
export const bytecodePath = join(__dirname, `commands-${node}.bytecode`);

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecodePath);
  } catch {
    return undefined;
  }
}

// The build sees to it that the bundle is ASCII, which is read quickest this way.
export const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: savedBytecode() });
(script.runInThisContext() as Bundle)(require, filename, __dirname);
