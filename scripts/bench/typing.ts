import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { loadGrammar } from '../../server/src/syntax/grammar';
import { CLI, percentile } from './processes';

const EDITS = 200;
const KEYSTROKE_MILLISECONDS = 30;
const INDEXING_MILLISECONDS = 2000;

/** The median time that the parser alone takes over a file, once warm. */
export async function bareParseOf(path: string): Promise<number> {
  const grammar = await loadGrammar('tree-sitter-scala');
  const text = readFileSync(path, 'utf8');
  const times = Array.from({ length: EDITS }, () => {
    const start = performance.now();
    grammar.withTree(text, () => undefined);
    return performance.now() - start;
  });
  return percentile(times, 0.5);
}

/** Types into a file through the real server. Gives the 95th percentile of the time from an edit to its diagnostics. */
export async function editLatency(folder: string, path: string): Promise<number> {
  const server = spawn(process.execPath, [CLI, 'server'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.onClose(() => connection.dispose());
  connection.listen();
  const uri = pathToFileURL(path).href;
  const pull = (): Promise<unknown> => connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
  try {
    const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: 'code' }];
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      workspaceFolders,
      capabilities: { textDocument: { diagnostic: {} } },
    });
    await connection.sendNotification('initialized', {});
    const text = `//\n${readFileSync(path, 'utf8')}`;
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'scala', version: 0, text },
    });
    await pull();
    await setTimeout(INDEXING_MILLISECONDS);
    const times: number[] = [];
    const cursor = { line: 0, character: 2 };
    for (let version = 1; version <= EDITS; version++) {
      const start = performance.now();
      const contentChanges = [{ range: { start: cursor, end: cursor }, text: 'x' }];
      await connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
      await pull();
      times.push(performance.now() - start);
      await setTimeout(KEYSTROKE_MILLISECONDS);
    }
    return percentile(times, 0.95);
  } finally {
    connection.dispose();
    server.kill();
  }
}
