import { createConnection } from 'vscode-languageserver/node';
import { warmUpSooner } from '../engine/tuning';
import { features } from './features';
import { serve } from './server';

// The library picks its transport from the arguments, and has no default.
if (!process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument)))
  process.argv.push('--stdio');

warmUpSooner();
serve(createConnection(), features);
