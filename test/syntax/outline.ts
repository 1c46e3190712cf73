import type { Node, SyntaxTree } from '../../server/src/syntax/tree';
import { walk, childrenOf } from '../../server/src/syntax/walk';

const join = (items, show, separator = ', ') => items.map((item) => show(item)).join(separator);
const optional = (prefix, value, show) => (value ? prefix + show(value) : '');
const words = (modifiers) => modifiers.map((modifier) => `${modifier} `).join('');
const brackets = (items, show) => (items.length > 0 ? `[${join(items, show)}]` : '');

const type = ({ name, args }) => name + brackets(args, type);
const argument = ({ name, value, isSpread }) =>
  (name ? `${name.text} = ` : '') + outline(value) + (isSpread ? '*' : '');
const lists = (all) => join(all, ({ args }) => `(${join(args, argument)})`, '');
const parameter = (p) =>
  words(p.modifiers) + p.name.text + optional(': ', p.type, type) + optional(' = ', p.defaultValue, outline);
const parameters = (all) => `(${join(all, parameter)})`;
const statements = (all) => `{${join(all, outline, '; ')}}`;
const clause = (c) => `case ${pattern(c.pattern)}${optional(' if ', c.guard, outline)} => ${outline(c.body)}`;
const cases = (all) => `{${join(all, clause, ' ')}}`;
const enumerator = (e) =>
  (e.pattern ? pattern(e.pattern) + (e.kind === 'generator' ? ' <- ' : ' = ') : 'if ') + outline(e.value);

function pattern(p) {
  if (p.kind === 'wildcard') return `_${optional(': ', p.type, type)}`;
  if (p.kind === 'binding') return p.name.text + optional(': ', p.type, type) + optional(' @ ', p.inner, pattern);
  return `${p.kind === 'other' ? '?' : (p.name ?? '')}(${join(p.items, pattern)})`;
}

/** A tree as one line of Scala in which every call has its dot and every function its parameters. */
export function outline(node: Node): string {
  switch (node.kind) {
    case 'name':
      return node.name;
    case 'literal':
      if (node.type === 'Unit') return '()';
      return (
        JSON.stringify(node.value) + (['String', 'Int', 'Boolean', 'Null'].includes(node.type) ? '' : `:${node.type}`)
      );
    case 'interpolation':
      return `${node.prefix}<${join(node.parts, (part) => (part.kind === 'text' ? JSON.stringify(part.value) : outline(part)))}>`;
    case 'call':
      return (
        (node.receiver ? `${outline(node.receiver)}.` : '') +
        node.name.text +
        brackets(node.typeArgs, type) +
        lists(node.lists)
      );
    case 'new':
      return `new ${type(node.type)}${lists(node.lists)}${optional(' ', node.template, outline)}`;
    case 'function':
      return `<${parameters(node.parameters)} => ${outline(node.body)}>`;
    case 'block':
      return statements(node.statements);
    case 'if':
      return `<if ${outline(node.condition)} then ${outline(node.whenTrue)}${optional(' else ', node.whenFalse, outline)}>`;
    case 'match':
      return `<${outline(node.subject)} match ${cases(node.cases)}>`;
    case 'try':
      return `<try ${outline(node.body)} catch ${cases(node.cases)}${optional(' finally ', node.finalizer, outline)}>`;
    case 'while':
      return `<${node.isDoWhile ? 'do-' : ''}while ${outline(node.condition)} do ${outline(node.body)}>`;
    case 'for':
      return `<for ${join(node.enumerators, enumerator, '; ')} ${node.yields ? 'yield' : 'do'} ${outline(node.body)}>`;
    case 'assign':
      return `<${outline(node.target)} = ${outline(node.value)}>`;
    case 'tuple':
      return `(${join(node.items, outline)})`;
    case 'ascription':
      return `<${outline(node.value)}: ${type(node.type)}>`;
    case 'return':
    case 'throw':
      return node.kind + optional(' ', node.value, outline);
    case 'opaque':
      return `opaque${statements(node.children)}`;
    case 'val':
      return `${words(node.modifiers)}${node.isMutable ? 'var' : 'val'} ${pattern(node.pattern)}${optional(': ', node.type, type)}${optional(' = ', node.value, outline)}`;
    case 'def':
      return `${words(node.modifiers)}def ${node.name.text}${brackets(node.typeParameters, String)}${join(node.lists, parameters, '')}${optional(': ', node.returnType, type)}${optional(' = ', node.body, outline)}`;
    case 'class':
      return [
        words(node.modifiers) + node.form,
        node.name.text +
          brackets(node.typeParameters, String) +
          (node.parameters.length > 0 ? parameters(node.parameters) : ''),
        join(node.parents, (parent) => `with ${type(parent.type)}${lists(parent.lists)}`, ' '),
        join(node.selfTypes, (self) => `self ${type(self)}`, ' '),
        statements(node.members),
      ]
        .filter(Boolean)
        .join(' ');
    case 'type':
      return `type ${node.name.text}${optional(' = ', node.type, type)}`;
    case 'import':
      return `import ${join(node.names, ({ path, alias }) => `${path} as ${alias ?? '*'}`)}`;
    case 'package':
      return `package ${node.name}`;
  }
}

/** What breaks the tree's promises: parents set, and each node inside its parent and the text. */
export function treeFaults(tree: SyntaxTree, text: string): string[] {
  const faults = [];
  const inside = (outer, inner) => outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
  walk(tree.root, (node) => {
    for (const child of childrenOf(node)) {
      const extent = child.outer ?? child;
      if (child.parent !== node) faults.push(`${child.kind} at ${child.start} has the wrong parent`);
      if (!inside(node, extent) || !inside(extent, child))
        faults.push(`${child.kind} at ${child.start} leaves its ${node.kind}`);
    }
  });
  for (const span of [tree.root, ...tree.comments, ...tree.errors]) {
    if (!inside({ start: 0, end: text.length }, span)) faults.push(`${span.start}-${span.end} leaves the text`);
  }
  return faults;
}
