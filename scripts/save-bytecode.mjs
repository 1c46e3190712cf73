// Runs the built command line with this script's arguments, then saves the bytecode of every function that ran.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import v8 from 'node:v8';

// V8 refuses bytecode that was saved under other flags than those it starts with.
v8.setFlagsFromString = () => undefined;

const { script, bytecodePath } = createRequire(import.meta.url)('../dist/cli.js');
process.once('exit', () => writeFileSync(bytecodePath, script.createCachedData()));
