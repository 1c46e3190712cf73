import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** Holds nothing from the user's code: that arrives in messages, and is never parsed as HTML. */
export function pageHtml(webview: Webview, assets: Uri): string {
  const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <title>Spark lineage</title>
    <link rel="stylesheet" nonce="${nonce}" href="${asset('lineage.css')}">
  </head>
  <body>
    <header>
      <select id="scope" aria-label="Code to draw"></select>
      <button id="zoom-out" aria-label="Zoom out" title="Zoom out (-)">&minus;</button>
      <button id="zoom-in" aria-label="Zoom in" title="Zoom in (+)">+</button>
      <button id="fit" title="Show the whole picture (0)">Fit</button>
    </header>
    <p id="notice" role="status"></p>
    <main id="viewport" tabindex="0" role="application" aria-label="Spark lineage" aria-describedby="keys">
      <div id="canvas"></div>
    </main>
    <footer id="keys">Click a step to see its code. Drag to pan. Arrow keys move, Enter opens.</footer>
    <script nonce="${nonce}" src="${asset('lineage.js')}"></script>
  </body>
</html>`;
}
