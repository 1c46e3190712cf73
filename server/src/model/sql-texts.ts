import { Notes } from '../source/memo';
import { tokenize } from '../syntax/sql/tokens';
import type { Token } from '../syntax/sql/tokens';
import { argumentFor } from './bounds';
import type { Call } from './facts';
import type { Model } from './model';
import { bodyOf } from './regions';
import { spellingOf } from './spelling';
import type { Spelling } from './spelling';
import { hasTrait } from './values';
import type { Value } from './values';

/** A string that reaches Spark as SQL. */
export interface SqlText extends Spelling {
  readonly value: Value;
  readonly tokens: readonly Token[];
  /** The call that hands it to Spark. */
  readonly sink: Call;
  /** False for a fragment, which fills a hole in other text. */
  readonly isWhole: boolean;
}

const EDITS_TEXT = /^(?:format|replace\w*|strip\w*|drop|dropRight|substring|toLowerCase|toUpperCase)$/;

/** The values that an unknown string may be. */
function alternativesOf(hole: Value): Value[] {
  if (hole.origin === 'merge' || hole.origin === 'carried') return [...hole.inputs, ...(hole.next ? [hole.next] : [])];
  if (hole.origin === 'parameter') return bodyOf(hole).callers.flatMap((call) => argumentFor(call, hole) ?? []);
  if (hole.origin === 'element') return hole.inputs[0]?.parts?.filter((item) => item !== undefined) ?? [];
  const result = hole.call?.callee?.body?.result;
  return result ? [result] : [];
}

/** The strings that an unknown string is made from. */
function fragmentsOf(hole: Value): Value[] {
  const { call } = hole;
  if (call?.name.text === 'mkString') return [hole];
  if (!call?.receiver || call.api || !EDITS_TEXT.test(call.name.text)) return [];
  const inserted = call.name.text === 'format' ? call.args : call.args.slice(1);
  return [call.receiver, ...inserted.map(({ value }) => value)];
}

function textsGivenTo(sink: Call): Value[] {
  const given = hasTrait(sink.api, 'query') ? sink.args.slice(0, 1) : sink.args;
  return given
    .flatMap(({ value, isSpread }) => (isSpread ? (value.parts ?? []) : [value]))
    .filter((value): value is Value => value?.kind === 'scalar' || value?.kind === 'unknown');
}

const textsByModel = new Notes<Model, readonly SqlText[]>();

/** The file's SQL, followed through variables, branches and its own helpers. Each string comes once. */
export function sqlTextsOf(model: Model): readonly SqlText[] {
  const known = textsByModel.get(model);
  if (known) return known;
  const texts: SqlText[] = [];
  const uses = new Map<Value, Pick<SqlText, 'sink' | 'isWhole'>>();
  for (const sink of model.apiCalls.filter((call) => hasTrait(call.api, 'takesSql'))) {
    for (const value of textsGivenTo(sink)) uses.set(value, { sink, isWhole: true });
  }
  for (const [value, { sink, isWhole }] of uses) {
    const spelling = spellingOf(model, value);
    const tokens = tokenize(spelling.text);
    texts.push({ ...spelling, value, tokens, sink, isWhole });
    const follow = (inner: Value, isAll: boolean): unknown =>
      uses.has(inner) || uses.set(inner, { sink, isWhole: isAll });
    let index = 0;
    for (const { hole, start } of spelling.pieces) {
      while ((tokens[index]?.end ?? Infinity) <= start) index += 1;
      const token = tokens[index];
      // What fills a hole in a quoted string or a comment is not SQL.
      if (!hole || token?.kind !== 'word' || token.start > start) continue;
      for (const inner of alternativesOf(hole)) follow(inner, isWhole && spelling.text.trim().length === 1);
      for (const inner of fragmentsOf(hole)) follow(inner, false);
    }
  }
  textsByModel.set(model, texts);
  return texts;
}
