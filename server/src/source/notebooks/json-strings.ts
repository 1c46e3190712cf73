import type { Node } from 'jsonc-parser';
import type { Edit } from '../span';

/** Maps edits of a text onto the JSON that holds it, as one string or as Jupyter's list of lines. */
export function jsonEditor(json: string, node: Node): (edit: Edit) => Edit {
  const strings = node.type === 'array' ? (node.children ?? []) : [node];
  const offsets: number[] = [];
  let end = node.offset;
  for (const string of strings) {
    end = string.offset + string.length - 1;
    for (let at = string.offset + 1; at < end; at += escapeLength(json, at)) offsets.push(at);
  }
  const indentation = json.slice(node.offset + 1, strings[0]?.offset);
  const lineBreak = node.type === 'array' ? `\\n",${indentation}"` : '\\n';
  return (edit) => ({
    start: offsets[edit.start] ?? end,
    end: offsets[edit.end] ?? end,
    text: edit.text
      .split('\n')
      .map((line) => JSON.stringify(line).slice(1, -1))
      .join(lineBreak),
  });
}

function escapeLength(json: string, at: number): number {
  if (json[at] !== '\\') return 1;
  return json[at + 1] === 'u' ? '\\u0000'.length : 2;
}
