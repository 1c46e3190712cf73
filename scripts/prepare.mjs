// For `npm install -g <git url>`, which pre-commit runs, npm prepares the clone without installing its tools.

import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit', { stdio: 'inherit' });
}
await import('./build.mjs');
