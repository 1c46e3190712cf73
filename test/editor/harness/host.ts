import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { chromium, type Browser } from 'playwright-core';
import { eventually } from '../../lsp/harness/eventually';
import { Driver } from './driver';
import { findChromium, installCodeServer, repository } from './tools';
import { VIEWPORT, Window } from './window';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'chat.commandCenter.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

interface HostOptions {
  /** Folders in test/editor/extensions to install beside sparkcheck. */
  extensions?: string[];
  restricted?: boolean;
}

/** A real VS Code with sparkcheck.vsix installed, in a home folder of its own, on a loopback port. */
export class Host {
  readonly home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-')));
  private readonly drivers = net.createServer();
  private server?: ChildProcess;
  private browser?: Browser;
  private address = '';

  async start({ extensions = [], restricted = false }: HostOptions = {}) {
    const data = path.join(this.home, 'data');
    const installed = path.join(this.home, 'extensions');
    const socket = path.join(this.home, 'driver.sock');
    fs.mkdirSync(path.join(data, 'User'), { recursive: true });
    fs.writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify(QUIET_SETTINGS));
    for (const name of ['driver', ...extensions]) {
      fs.cpSync(path.join(__dirname, '../extensions', name), path.join(installed, name), { recursive: true });
    }
    this.drivers.listen(socket);

    const env = { PATH: process.env.PATH, HOME: this.home, EXTENSIONS_GALLERY: '{}', SPARKCHECK_TEST_SOCKET: socket };
    const base = [installCodeServer(), '--user-data-dir', data, '--extensions-dir', installed];
    base.push('--disable-telemetry', '--disable-update-check');
    const vsix = path.join(repository, 'sparkcheck.vsix');
    await promisify(execFile)(process.execPath, [...base, '--install-extension', vsix], { env });

    const serve = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy'];
    if (!restricted) serve.push('--disable-workspace-trust');
    this.server = spawn(process.execPath, [...base, ...serve], { env, detached: true });
    process.once('exit', this.kill);
    let log = '';
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on('data', (chunk) => (log += chunk));
    this.browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
    this.address = await eventually(() => {
      const address = /listening on (http:\S+)/.exec(log)?.[1];
      if (!address) throw new Error(`code-server did not start:\n${log}`);
      return address;
    });
  }

  /** Opens a window on a copy of examples/. */
  async openExamples(): Promise<Window> {
    const folder = path.join(this.home, 'examples');
    fs.cpSync(path.join(repository, 'examples'), folder, { recursive: true });
    const page = await this.browser.newPage({ viewport: VIEWPORT });
    page.setDefaultTimeout(60_000);
    const connected = once(this.drivers, 'connection', { signal: AbortSignal.timeout(90_000) });
    const [[socket]] = await Promise.all([
      connected,
      page.goto(`${this.address}?folder=${encodeURIComponent(folder)}`),
    ]);
    const window = new Window(page, new Driver(socket), folder);
    await window.command('workbench.action.closeSidebar');
    return window;
  }

  async stop() {
    await this.browser?.close();
    this.drivers.close();
    if (this.kill()) await once(this.server, 'exit');
    process.off('exit', this.kill);
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Ends code-server's process group, which holds the extension host and the language server. */
  private readonly kill = () =>
    this.server?.exitCode === null && this.server.signalCode === null && process.kill(-this.server.pid, 'SIGKILL');
}
