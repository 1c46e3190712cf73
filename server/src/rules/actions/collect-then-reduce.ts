import type { Call } from '../../model/facts';
import { allUses } from '../../model/flow';
import type { Model } from '../../model/model';
import { isData } from '../../model/values';
import type { Data } from '../../model/values';
import { contains } from '../../source/span';
import { ancestors } from '../../syntax/walk';
import { writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import type { CodeContext, Fix } from '../rule';
import { describe } from '../wording';
import { soleReaderOf } from './collected-for-one-value';
import { emptinessEdits, emptinessTestOf, shortcutFix } from './emptiness';

/** The action that does a reader's work, and what to check if it may give something else. */
interface Action {
  readonly text: string;
  readonly check?: string;
}

function sumOf(data: Data, onRdd: string): Action {
  const element = data.type?.args[0]?.name;
  if (element === 'Int' || element === 'Long')
    return { text: `${onRdd}fold(${element === 'Int' ? '0' : '0L'})(_ + _)` };
  if (element === 'Double') return { text: `${onRdd}sum()`, check: 'the last digits may differ' };
  return { text: `${onRdd}reduce(_ + _)`, check: 'it throws on empty data' };
}

function emptinessTestBy(reader: Call): ReturnType<typeof emptinessTestOf> {
  const { name, result } = reader;
  if (/^(?:is|non)Empty$/.test(name.text)) return { comparison: reader, isForEmpty: name.text === 'isEmpty' };
  const [use, ...others] = allUses(result);
  const isCompared = /^(?:length|size)$/.test(name.text) && others.length === 0 && result.variables.length === 0;
  return isCompared ? emptinessTestOf(use) : undefined;
}

function actionFor(model: Model, data: Data, reader: Call): Action {
  const name = reader.name.text;
  const onRdd = data.kind === 'dataset' ? 'rdd.' : '';
  if (emptinessTestBy(reader)) return { text: 'isEmpty' };
  if (name === 'length' || name === 'size') return { text: 'count().toInt' };
  if (name === 'sum') return sumOf(data, onRdd);
  if (name === 'max' || name === 'min') return { text: `${onRdd}${name}()` };
  if (name === 'headOption') return { text: 'take(1).headOption' };
  if (name === 'take') {
    const check = reader.receiver?.type?.name === 'Array' ? undefined : 'it gives an Array';
    return { text: `take(${reader.args.map(({ node }) => model.textOf(node)).join()})`, check };
  }
  const isCaught = [...ancestors(reader.node)].some((node) => node.kind === 'try' && node.cases.length > 0);
  return { text: 'first()', check: isCaught ? 'empty data throws another exception' : undefined };
}

function fixFor(
  context: CodeContext,
  collect: Call,
  data: Data,
  reader: Call,
  { text, check }: Action,
): Fix | undefined {
  const { model } = context;
  const name = reader.name.text;
  if (!contains(reader.node, collect.node) || reader.node.kind !== 'call') return undefined;
  const test = emptinessTestBy(reader);
  if (test) return shortcutFix(model, data, 'Use `isEmpty`', emptinessEdits(context, collect, test));
  // An index, as in `collect()(0)`, is a further list of the call before it.
  const list = reader.node.lists.find(({ args }) => args[0]?.value === reader.args[0]?.node && args.length > 0);
  const span = {
    start: collect.name.start,
    end: name === 'apply' || name === 'take' ? (list?.end ?? 0) : reader.name.end,
  };
  const hasOwnArguments =
    name !== 'apply' && name !== 'take' && (reader.args.length > 0 || reader.node.typeArgs.length > 0);
  const isPlain =
    writtenCall(collect)?.style === 'dot' &&
    reader.node.style === 'dot' &&
    contains(reader.node, { start: span.end, end: span.end });
  const isInParentheses = [collect.node, ...ancestors(collect.node)].some((node) => node.outer && node.end < span.end);
  if (!isPlain || hasOwnArguments || isInParentheses || commentsIn(model, span).length > 0) return undefined;
  const title = `Use \`${text}\``;
  return check
    ? unsafeFix(`${title} (check: ${check})`, replace(span, text))
    : shortcutFix(model, data, title, [replace(span, text)]);
}

export const collectThenReduce = defineRule({
  id: 'collect-then-reduce',
  group: 'performance',
  summary: 'All the data is brought to the driver for a count, a sum or its first rows.',
  fix: 'safe',
  check(context) {
    const { model, report } = context;
    for (const collect of [...model.calls('rdd', 'collect'), ...model.calls('dataset', 'collect')]) {
      const data = collect.receiver;
      const reader = soleReaderOf(collect);
      if (!reader || !isData(data)) continue;
      const action = actionFor(model, data, reader);
      const purpose = reader.name.text === 'apply' ? 'its first row' : `\`${reader.name.text}\``;
      report({
        at: collect.name,
        message: `\`collect\` brings all of ${describe(data)} to the driver, only for ${purpose}. Use \`${action.text}\` instead.`,
        fixes: [fixFor(context, collect, data, reader, action)],
      });
    }
  },
});
