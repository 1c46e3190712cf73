import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CODE_SERVER_VERSION = '4.100.3';

export const repository = path.resolve(__dirname, '../../..');

/** The first of these programs on the PATH, or an error that says how to get it. */
export function findProgram(names: string[], debianPackage: string): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (found) return found;
  throw new Error(`The editor tests need ${names[0]} on the PATH. On Debian: apt-get install ${debianPackage}`);
}

export const findChromium = () => findProgram(['chromium', 'chromium-browser', 'google-chrome'], 'chromium');
export const findNeovim = () => findProgram(['nvim'], 'neovim');

/** Installs code-server, which holds the real VS Code workbench and extension host, once. Returns its entry script. */
export function installCodeServer(): string {
  const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'sparkcheck');
  const home = path.join(cache, `code-server-${CODE_SERVER_VERSION}`);
  if (!fs.existsSync(home)) {
    console.log(`Installing code-server ${CODE_SERVER_VERSION} in ${home} (once, about 300 MB)`);
    fs.mkdirSync(cache, { recursive: true });
    // Built aside and then renamed, so that an interrupted install is never taken for a whole one.
    const staging = fs.mkdtempSync(`${home}-partial-`);
    try {
      installInto(staging);
      if (!fs.existsSync(home)) fs.renameSync(staging, home);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  }
  return path.join(home, 'node_modules/code-server/out/node/entry.js');
}

/** code-server's own install script downloads binaries from outside npm, so this does only the steps we need. */
function installInto(folder: string) {
  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, 'install', '--ignore-scripts', `code-server@${CODE_SERVER_VERSION}`);
  npm(folder, 'rebuild', 'argon2');
  npm(vscode, 'install', '--ignore-scripts', '--omit=dev');
  npm(vscode, 'rebuild', '@vscode/spdlog'); // writes the Output panel's logs
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
}

function npm(cwd: string, ...args: string[]) {
  const env: NodeJS.ProcessEnv = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
  // `npm run` points these at this project.
  delete env.npm_config_local_prefix;
  delete env.npm_config_allow_scripts;
  const nodeHome = path.dirname(path.dirname(fs.realpathSync(process.execPath)));
  if (fs.existsSync(path.join(nodeHome, 'include/node'))) env.npm_config_nodedir ??= nodeHome;
  try {
    execFileSync('npm', [...args, '--no-audit', '--no-fund'], { cwd, env, stdio: 'pipe' });
  } catch (error) {
    const advice = 'It needs the npm registry, g++, make and python3.';
    throw new Error(`Could not install code-server: npm ${args.join(' ')} failed. ${advice}`, { cause: error });
  }
}
