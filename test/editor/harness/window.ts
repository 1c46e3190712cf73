import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { eventually } from '../../lsp/harness/eventually';
import type { Driver, HostFunction } from './driver';
import { repository } from './tools';

export const VIEWPORT = { width: 1280, height: 720 };

/** One VS Code window. Tests look at `page` as a user would, and set the scene through `api`. */
export class Window {
  private readonly changedSettings = new Set<string>();

  constructor(
    readonly page: Page,
    private readonly driver: Driver,
    readonly folder: string,
  ) {}

  /** Runs a function in the extension host. It is sent as text, so it sees only its arguments, which must be JSON. */
  api<Args extends unknown[], Result>(run: HostFunction<Args, Result>, ...args: Args) {
    return this.driver.call(run, args);
  }

  async command(id: string, ...args: unknown[]) {
    await this.api(async (vscode, id, args) => void (await vscode.commands.executeCommand(id, ...args)), id, args);
  }

  /** Picks a command by its title in the Command Palette. */
  async palette(title: string) {
    await this.command('workbench.action.quickOpen', `>${title}`);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
    await this.page.mouse.move(0, 0); // or it raises the tooltip of whatever lay under the list
  }

  /** Changes a user setting until the test ends. */
  async configure(key: string, value: unknown) {
    this.changedSettings.add(key);
    await this.api(
      ({ workspace }, key, value) => workspace.getConfiguration().update(key, value ?? undefined, true),
      key,
      value,
    );
  }

  notification(text: string | RegExp) {
    return this.page.locator('.notification-list-item', { hasText: text });
  }

  /** The page inside the last webview to open. A notebook has one of its own. */
  webview() {
    return this.page.locator('iframe.webview.ready').last().contentFrame().frameLocator('#active-frame');
  }

  path(name: string) {
    return path.resolve(this.folder, name);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name: string, text: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  /** Opens a file, after writing it if its text is given. */
  async open(name: string, text?: string) {
    if (text !== undefined) this.write(name, text);
    await this.api(
      async (vscode, file) => void (await vscode.window.showTextDocument(vscode.Uri.file(file))),
      this.path(name),
    );
  }

  /** Puts the cursor just inside the first occurrence of some text, or at its end. */
  async moveTo(text: string, where: 'inside' | 'end' = 'inside') {
    await this.api(
      async (vscode, text, skip) => {
        const editor = vscode.window.activeTextEditor;
        const offset = editor.document.getText().indexOf(text);
        if (offset < 0) throw new Error(`${text} is not in ${editor.document.fileName}`);
        const position = editor.document.positionAt(offset + skip);
        editor.selection = new vscode.Selection(position, position);
        editor.revealRange(editor.selection);
        // A round trip, after which the workbench has the new selection.
        await vscode.commands.executeCommand('noop');
      },
      text,
      where === 'end' ? text.length : 1,
    );
  }

  text() {
    return this.api((vscode) => vscode.window.activeTextEditor.document.getText());
  }

  /** Waits until a file, by default the active one, has findings of exactly these rules. */
  async expectRules(rules: string[], name?: string) {
    await eventually(async () => {
      const found = await this.api(
        (vscode, file) =>
          vscode.languages
            .getDiagnostics(file ? vscode.Uri.file(file) : vscode.window.activeTextEditor.document.uri)
            .filter(({ source }) => source === 'sparkcheck')
            .map(({ code }) => (typeof code === 'object' ? code.value : code)),
        name && this.path(name),
      );
      assert.deepEqual(found.sort(), rules.toSorted());
    });
  }

  /** Opens the quick-fix menu at some text, and returns the row with this title. */
  quickFixMenu(at: string, title: string | RegExp) {
    return this.retryPopup(at, 'editor.action.quickFix', this.menuRow(title));
  }

  menuRow(title: string | RegExp) {
    return this.page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
  }

  async quickFix(at: string, title: string | RegExp) {
    const row = await this.quickFixMenu(at, title);
    // An overlay swallows clicks until the pointer has moved.
    const { x, y } = await row.boundingBox();
    await this.page.mouse.move(x + 40, y + 10, { steps: 3 });
    await row.click();
  }

  /** Shows the hover at some text, and returns it once it says what is expected. */
  hover(at: string, expected: string | RegExp) {
    return this.retryPopup(
      at,
      'editor.action.showHover',
      this.page.locator('.monaco-hover:visible', { hasText: expected }),
    );
  }

  /** Asks for completions at the end of some text, and returns the row with this label. */
  suggestion(after: string, label: string) {
    return this.retryPopup(after, 'editor.action.triggerSuggest', this.suggestionRow(label), 'end');
  }

  /** Picks from the list that typing has opened. */
  acceptSuggestion(label: string) {
    return this.suggestionRow(label).click();
  }

  private suggestionRow(label: string) {
    return this.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();
  }

  /** Waits until the language status popup says this. */
  languageStatus(text: string) {
    return eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.locator('[id="status.languageStatus"]').click();
      await this.page.locator('.hover-language-status', { hasText: text }).waitFor({ timeout: 2000 });
    });
  }

  /** A popup shows what was known when it opened, so a slow machine may need to open it again. */
  private retryPopup(at: string, command: string, content: Locator, where?: 'end') {
    return eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.command('workbench.action.focusActiveEditorGroup');
      await this.moveTo(at, where);
      await this.command(command);
      await content.waitFor({ timeout: 8000 });
      return content;
    });
  }

  /** Opens the token inspector. The result gives the TextMate scopes at some text, outermost first. */
  async inspectScopes(): Promise<(text: string) => Promise<string>> {
    await this.command('editor.action.inspectTMScopes');
    const inspector = this.page.locator('.token-inspect-widget');
    return async (text) => {
      await this.moveTo(text);
      const shown = new RegExp(text.replace(/\W/g, '.'));
      await inspector.locator('.tiw-token', { hasText: shown }).waitFor();
      const scopes = await inspector.locator('.tiw-metadata-scopes').first().innerText();
      return scopes.trim().split('\n').reverse().join(' ');
    };
  }

  /** Saves .cache/screenshots/NAME.png. */
  async screenshot(name: string) {
    await this.page.screenshot({
      animations: 'disabled',
      path: path.join(repository, '.cache/screenshots', `${name.replace(/\W+/g, '-')}.png`),
    });
  }

  /** Closes everything, discarding unsaved changes. */
  async reset() {
    await this.page.setViewportSize(VIEWPORT);
    await this.page.keyboard.press('Escape');
    for (const key of this.changedSettings) await this.configure(key, undefined);
    this.changedSettings.clear();
    await this.api(async ({ commands, window }) => {
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      for (let left = tabs.length; left > 0; left--) {
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      await commands.executeCommand('workbench.action.closePanel');
      await commands.executeCommand('notifications.clearAll');
    });
  }
}
