import { Host } from './host';
import { findChromium, findNeovim, installCodeServer } from './tools';
import type { Window } from './window';

/**
 * Gives the enclosing suite a window on a copy of examples/. Suites share one VS Code, unless they pass options.
 * After each test the editors are closed, but files that it wrote stay.
 */
export function useWindow(ready: (window: Window) => void, options?: Parameters<Host['start']>[0]) {
  let ownHost: Host | undefined;
  let window: Window | undefined;
  before(async () => {
    ownHost = options && new Host();
    window = await (ownHost ? openWindow(ownHost, options) : sharedWindow());
    ready(window);
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await window.screenshot(`failed ${this.currentTest.title}`);
    await window.reset();
  });
  after(() => ownHost?.stop());
}

let shared: { host: Host; window: Promise<Window> } | undefined;

function sharedWindow() {
  if (!shared) {
    const host = new Host();
    shared = { host, window: openWindow(host) };
  }
  return shared.window;
}

async function openWindow(host: Host, options?: Parameters<Host['start']>[0]) {
  await host.start(options);
  return host.openExamples();
}

export const mochaHooks = {
  beforeAll(this: Mocha.Context) {
    this.timeout(0); // the first run installs code-server
    findChromium();
    findNeovim();
    installCodeServer();
  },
  afterAll: () => shared?.host.stop(),
};
