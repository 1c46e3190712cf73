// Saves the built parser as machine code.
import { join } from 'node:path';
import { SAVED_MODULES } from '../server/src/syntax/grammar';
import { saveMachineCode } from '../server/src/syntax/machine-code';

for (const name of SAVED_MODULES) saveMachineCode(join('dist', `${name}.wasm`));
