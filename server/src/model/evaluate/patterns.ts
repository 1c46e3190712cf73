import type { Identifier, Node, Pattern } from '../../syntax/tree';
import type { Variable } from '../facts';
import { elementOf } from '../types';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';
import { makeValue, partOf, withType } from './make-value';
import { resolveType } from './names';
import { declareVariable, initialize } from './variables';

/** Binds a pattern's names to the parts of a value. `variableFor` declares each, or finds the field already declared. */
export function bindPattern(
  run: Evaluation,
  pattern: Pattern,
  value: Value,
  node: Node,
  variableFor: (name: Identifier) => Variable = (name) => declareVariable(run, name, { form: 'pattern' }),
): void {
  switch (pattern.kind) {
    case 'wildcard':
      return;
    case 'binding': {
      const type = resolveType(run, run.scope, pattern.type);
      const typed = withType(run, value, type);
      initialize(run, variableFor(pattern.name), typed);
      return pattern.inner && bindPattern(run, pattern.inner, typed, node, variableFor);
    }
    case 'tuple':
      return pattern.items.forEach((item, index) =>
        bindPattern(run, item, partOf(run, value, index, node), node, variableFor),
      );
    default: {
      const isUnwrapped = pattern.kind === 'extractor' && /^(?:Some|Array|Seq|List|Vector)$/.test(pattern.name);
      const isSplit = isUnwrapped && value.kind === 'collection' && value.parts?.length === pattern.items.length;
      if (!isSplit) run.use(value, { kind: 'inspected', node });
      pattern.items.forEach((item, index) => {
        const known = isSplit ? value.parts?.[index] : undefined;
        const part = known ?? makeValue(run, node, 'part', isUnwrapped ? elementOf(value.type) : undefined, [value]);
        bindPattern(run, item, part, node, variableFor);
      });
    }
  }
}
