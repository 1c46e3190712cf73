import type { Span } from '../../server/src/source/span';
import type { SyntaxTree } from '../../server/src/syntax/tree';
import { bindingsOf, walk } from '../../server/src/syntax/walk';
import type { Change } from './layout';

/** With no evidence of their type, these are taken for Spark's by name. */
const ENTRY_POINTS = new Set(['sc', 'spark', 'sqlContext', 'ssc']);

/** For each variable or parameter whose every mention is in sight, the edits that rename it. */
export function renamings(text: string, { root }: SyntaxTree, otherFiles: string): Change[][] {
  const bindings: { name: Span & { text: string }; scope: Span }[] = [];
  const uses: (Span & { text: string })[] = [];
  const pinned = new Set([...ENTRY_POINTS, ...(otherFiles.match(/\w+/g) ?? [])]);
  const bind = (names, scope) => bindings.push(...names.map((name) => ({ name, scope })));

  walk(root, (node) => {
    if (node.kind === 'val' && !node.modifiers.includes('override')) bind(bindingsOf(node.pattern), node.parent);
    if (node.kind === 'function')
      bind(
        node.parameters.map(({ name }) => name),
        node,
      );
    if (node.kind === 'def')
      bind(
        node.lists.flat().map(({ name }) => name),
        node,
      );
    if (node.kind === 'match') for (const each of node.cases) bind(bindingsOf(each.pattern), each);
    if (node.kind === 'for') for (const { pattern } of node.enumerators) if (pattern) bind(bindingsOf(pattern), node);
    if (node.kind === 'name') uses.push({ start: node.start, end: node.end, text: node.name });
    if (node.kind === 'call' && !node.receiver) uses.push(node.name);
  });

  const names = [...new Set(bindings.map(({ name }) => name.text))].filter(
    (name) => /^[a-z]\w*$/.test(name) && !pinned.has(name),
  );
  return names.flatMap((name, index) => {
    const own = bindings.filter((binding) => binding.name.text === name);
    const mentions = [...own.map((binding) => binding.name), ...uses.filter((use) => use.text === name)];
    const isBound = (use: Span) => own.some(({ scope }) => scope.start <= use.start && use.end <= scope.end);
    const isEveryMention = text.match(new RegExp(`\\b${name}\\b`, 'g')).length === mentions.length;
    if (!isEveryMention || !mentions.every(isBound)) return [];
    return [mentions.map(({ start, end }) => ({ start, end, text: `renamed${index}` }))];
  });
}
