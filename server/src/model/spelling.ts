import type { Span } from '../source/span';
import { HOLE } from '../syntax/sql/tokens';
import type { Node } from '../syntax/tree';
import { callsOn } from './facts';
import type { Call } from './facts';
import { possibleValues, reachable } from './flow';
import type { Model } from './model';
import { loopsBetween } from './regions';
import type { Loop } from './regions';
import { stringOf } from './values';
import type { Value } from './values';

/** A stretch of a string. Its span is within the string. */
export interface Piece extends Span {
  /** The literal that holds it, or the expression that gives it. */
  readonly node: Node;
  /** Where it starts in the file, if it is written there letter for letter. */
  readonly offset: number | undefined;
  /** For a hole: the value that fills it. */
  readonly hole: Value | undefined;
  /** For a hole: the loops whose earlier rounds wrote it. */
  readonly earlierRounds: readonly Loop[] | undefined;
  /** The `mkString` that repeats it, and whether as the separator. */
  readonly join: Call | undefined;
  readonly isSeparator: boolean;
}

/** What can be read of a string. A `mkString` is spelt with two elements, and any unknown part as one `HOLE`. */
export interface Spelling {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

interface Setting {
  readonly join?: Call;
  readonly isSeparator?: boolean;
  readonly hasMargin?: boolean;
}

type Part = Setting &
  (
    | { readonly value: Value }
    | {
        readonly text: string;
        readonly node: Node;
        readonly source?: Span;
        readonly hole?: Value;
        readonly earlierRounds?: readonly Loop[];
      }
  );

/** A string that doubles on every line would otherwise never be spelt out. */
const MOST_PARTS = 100_000;
const APPENDS = /^(?:append|\+\+=|\+=)$/;

function holeFor(value: Value): Part {
  return { text: HOLE, node: value.node, hole: value };
}

function literalParts(model: Model, value: Value): Part[] | undefined {
  const { node } = value;
  if (node.kind === 'literal' && node.type === 'String') {
    const quotes = model.file.text.startsWith('"""', node.start) ? 3 : 1;
    return [{ text: String(node.value), node, source: { start: node.start + quotes, end: node.end - quotes } }];
  }
  if (node.kind !== 'interpolation' || value.type?.name !== 'String') return undefined;
  const inputs = [...value.inputs].reverse();
  return node.parts.map((part): Part => {
    if (part.kind === 'text') return { text: part.value, node, source: part };
    const input = inputs.pop();
    return input ? { value: input } : { text: HOLE, node };
  });
}

/** The `map` or `for` that makes a collection gives this for each element. */
export function mappedElementOf(collection: Value | undefined): Value | undefined {
  if (collection?.node.kind === 'for' && collection.origin === 'literal') return collection.inputs[1];
  const call = collection?.call;
  if (!call || call.api) return undefined;
  if (call.name.text === 'map') return call.closures[0]?.result;
  const isCopy = collection.elementsOf !== undefined && call.closures.length === 0 && call.args.length === 0;
  return isCopy ? mappedElementOf(call.receiver) : undefined;
}

function joinedParts(join: Call): Part[] {
  const texts = join.args.map(({ value }) => value);
  const [start, separator, end] = texts.length === 3 ? texts : [undefined, texts[0]];
  const items = join.receiver?.parts?.filter((item) => item !== undefined);
  const between: Part[] = separator ? [{ value: separator }] : [];
  const mapped = mappedElementOf(join.receiver);
  const element: Part = mapped ? { value: mapped, join } : { text: HOLE, node: join.node, join };
  const seam: Part = { ...(between[0] ?? { text: '', node: join.node }), join, isSeparator: true };
  const middle = items?.flatMap((value, index) => [...(index > 0 ? between : []), { value }]) ?? [
    element,
    seam,
    element,
  ];
  return [...(start ? [{ value: start }] : []), ...middle, ...(end ? [{ value: end }] : [])];
}

function builtParts(builder: Value, read: Call): Part[] {
  const appendsTo = (value: Value): Call[] => callsOn(value).filter((call) => APPENDS.test(call.name.text));
  const appends = [...reachable(appendsTo(builder), (call) => (call.result === builder ? [] : appendsTo(call.result)))]
    .filter((call) => call.order < read.order)
    .sort((a, b) => a.order - b.order);
  const initial = builder.call?.args.filter(({ value }) => value.type?.name === 'String') ?? [];
  const entered = new Set<Loop>();
  const appended = appends.flatMap((call): Part[] => {
    const loops = loopsBetween(builder, call);
    const opensRound = loops[0] !== undefined && !entered.has(loops[0]);
    if (loops[0]) entered.add(loops[0]);
    const earlier = opensRound ? [{ text: HOLE, node: call.node, earlierRounds: loops }] : [];
    return [...earlier, ...call.args.slice(0, 1).map(({ value }) => ({ value }))];
  });
  return [...initial.map(({ value }) => ({ value })), ...appended];
}

function callParts(value: Value, call: Call, { join }: Setting): Part[] | undefined {
  const { receiver, args, callee } = call;
  const method = call.name.text;
  if (callee) return callee.body?.result && value.constant !== undefined ? [{ value: callee.body.result }] : undefined;
  if (!receiver || call.api) return undefined;
  if (
    /(?:^|\.)String(?:Builder|Buffer)$/.test(receiver.type?.name ?? '') &&
    /^(?:toString|result|mkString)$/.test(method)
  ) {
    return builtParts(receiver, call);
  }
  if (method === 'mkString') return join ? undefined : joinedParts(call);
  const isText = value.type?.name === 'String' || args[0]?.value.type?.name === 'String';
  if (/^(?:\+=?|concat)$/.test(method) && args[0] && isText) return [{ value: receiver }, { value: args[0].value }];
  if (args.length > 0) return undefined;
  if (method === 'stripMargin') return [{ value: receiver, hasMargin: true }];
  return method === 'trim' || method === 'toString' ? [{ value: receiver }] : undefined;
}

/** `if (first) "" else " OR "` is read as its longer text. */
function longestConstant(value: Value): Value | undefined {
  const options = value.origin === 'merge' || value.origin === 'carried' ? possibleValues(value) : [];
  const lengthOf = (option: Value): number => stringOf(option)?.trim().length ?? Infinity;
  const written = options.filter((option) => lengthOf(option) > 0);
  return written.length === 1 && written[0]?.constant !== undefined && options.length > 1 ? written[0] : undefined;
}

function partsOf(model: Model, value: Value, setting: Setting): Part[] {
  const written =
    value.origin === 'literal' ? literalParts(model, value) : value.call && callParts(value, value.call, setting);
  if (written) return written;
  if (value.constant !== undefined) return [{ text: String(value.constant), node: value.node }];
  const chosen = longestConstant(value);
  return [chosen ? { value: chosen } : holeFor(value)];
}

export function spellingOf(model: Model, whole: Value): Spelling {
  const pieces: Piece[] = [];
  const texts: string[] = [];
  const pending: Part[] = [{ value: whole }];
  for (let count = 0, part = pending.pop(); part && count < MOST_PARTS; count += 1, part = pending.pop()) {
    const { join, isSeparator = false, hasMargin } = part;
    if ('value' in part) {
      for (const inner of partsOf(model, part.value, part).reverse())
        pending.push({ join, isSeparator, hasMargin, ...inner });
      continue;
    }
    const { node, source, hole, earlierRounds } = part;
    // Blanking a margin, and not removing it, keeps the offsets.
    const marginPattern = pieces.length === 0 ? /(^|\n)([ \t]*)\|/g : /(\n)([ \t]*)\|/g;
    const text = hasMargin ? part.text.replace(marginPattern, '$1$2 ') : part.text;
    const start = pieces.at(-1)?.end ?? 0;
    const offset = source && model.textOf(source) === part.text ? source.start : undefined;
    pieces.push({ start, end: start + text.length, node, offset, hole, earlierRounds, join, isSeparator });
    texts.push(text);
  }
  return { text: texts.join(''), pieces };
}

/** The piece that holds an offset of the string. */
export function pieceAt({ pieces }: Spelling, offset: number): Piece | undefined {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((pieces[middle]?.end ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return pieces[low];
}

/** Where a stretch of the string is in the file, if one literal holds it letter for letter. */
export function sourceSpanOf(spelling: Spelling, { start, end }: Span): Span | undefined {
  const piece = pieceAt(spelling, start);
  if (piece?.offset === undefined || end > piece.end) return undefined;
  return { start: piece.offset + start - piece.start, end: piece.offset + end - piece.start };
}
