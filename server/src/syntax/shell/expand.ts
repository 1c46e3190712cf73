import { contains, type Span } from '../../source/span';
import type { Assignment, Place, Script } from './script';
import type { Piece, Word } from './words';

/** Stands, in an argument's text, for a part that is known only when the script runs. */
export const UNKNOWN = '\0';

/** One argument as the command receives it. */
export interface Argument {
  readonly text: string;
  /** Where each character of `text` is written, which may be in an assignment. */
  readonly offsets: readonly number[];
  /** The word of the command that it comes from. */
  readonly word: Span;
  /** It is the whole of that word, so editing the word changes nothing else. */
  readonly isInline: boolean;
  /** It comes from an assignment that may not have run. */
  readonly isConditional: boolean;
}

interface Char {
  readonly char: string;
  readonly offset: number;
  readonly isConditional?: boolean;
}

/** An array's elements. A string is an array of one. */
type Value = readonly (readonly Char[])[];

const MAX_DEPTH = 64;
const MAX_LENGTH = 20_000;

function unknownAt({ start }: Span): Value {
  return [[{ char: UNKNOWN, offset: start }]];
}

/** Expands words with what the script's own assignments say of its variables. */
export class Expander {
  private readonly assigned = new Map<Assignment, Value | undefined>();
  private depth = 0;

  constructor(private readonly script: Script) {}

  argumentsOf(words: readonly Word[], place: Place): Argument[] {
    return words.flatMap((word) => {
      const fields = this.fields(word, place, true);
      return fields.map((chars) => ({
        text: chars.map(({ char }) => char).join(''),
        offsets: chars.map(({ offset }) => offset),
        word: { start: word.start, end: word.end },
        isInline: fields.length === 1 && (chars[0] === undefined || chars[0].offset >= word.start),
        isConditional: chars.some(({ isConditional }) => isConditional),
      }));
    });
  }

  private fields(word: Word, place: Place, splits: boolean): Value {
    const fields: Char[][] = [];
    let current: Char[] | undefined;
    const add = (chars: readonly Char[]): void => {
      if (!current) fields.push((current = []));
      for (const char of chars) current.push(char);
    };
    for (const piece of word.pieces) {
      const isSplit = splits && piece.kind === 'variable' && !piece.quoted;
      this.valueOfPiece(piece, place, isSplit).forEach((element, index) => {
        if (index > 0 && splits) current = undefined;
        else if (index > 0) add([{ char: ' ', offset: piece.start }]);
        if (!isSplit) return add(element);
        for (const char of element) {
          if (/[ \t\r\n]/.test(char.char)) current = undefined;
          else add([char]);
        }
      });
    }
    return fields;
  }

  private valueOfPiece(piece: Piece, place: Place, isSplit: boolean): Value {
    if (piece.kind === 'text') return [piece.text.split('').map((char, at) => ({ char, offset: piece.start + at }))];
    const value = piece.kind === 'variable' ? this.valueAt(piece.name, place) : undefined;
    if (!value || piece.kind !== 'variable') return unknownAt(piece);
    // Quotes inside a value are meant for an `eval` or another shell, whose reading of them we do not follow.
    if (isSplit && value.some((element) => element.some(({ char }) => /["'\\]/.test(char)))) return unknownAt(piece);
    return piece.all ? value : value.slice(0, 1);
  }

  private valueAt(name: string, place: Place): Value | undefined {
    const all = this.script.assignments.get(name) ?? [];
    const earlier = all.filter((assignment) => assignment.end <= place.start);
    const last = earlier.at(-1);
    if (!last) return undefined;
    const certain = earlier.findLast((assignment) => contains(assignment.block, place));
    const mayRunBetween = (other: Assignment): boolean => {
      if (other.start > place.start) return place.repeater !== undefined || other.repeater !== undefined;
      return other.repeater !== undefined && !contains(other.repeater, place) && other.isInFunction;
    };
    const isLocal = certain && place.repeater && contains(place.repeater, certain);
    if (!isLocal && all.some(mayRunBetween)) return undefined;
    if (last === certain) return this.valueAfter(last);

    // What a branch appends may or may not be there; anything else that it assigns hides the value.
    const after = isAppending(last, name) ? this.valueAfter(last) : undefined;
    if (!after || earlier.some((other) => other.start > (certain?.start ?? -1) && !isAppending(other, name)))
      return undefined;
    const sureUntil = certain?.end ?? 0;
    const value = after.map((chars) => chars.map((c) => (c.offset < sureUntil ? c : { ...c, isConditional: true })));
    return value;
  }

  private valueAfter(assignment: Assignment): Value | undefined {
    if (this.assigned.has(assignment) || this.depth > MAX_DEPTH) return this.assigned.get(assignment);
    this.depth++;
    const value = this.evaluate(assignment);
    this.depth--;
    const length = value?.reduce((sum, element) => sum + element.length + 1, 0) ?? 0;
    this.assigned.set(assignment, length > MAX_LENGTH ? undefined : value);
    return this.assigned.get(assignment);
  }

  private evaluate(assignment: Assignment): Value | undefined {
    const { name, words, isArray, appends } = assignment;
    if (!words) return undefined;
    const added = words.flatMap((word) => this.fields(word, assignment, isArray));
    if (!appends) return added;
    const before = this.valueAt(name, assignment) ?? unknownAt(assignment);
    return isArray ? [...before, ...added] : [[...before.flat(), ...added.flat()]];
  }
}

/** `a+=(…)`, `a+=" …"` or `a="$a …"`: it adds whole words. */
function isAppending({ words, appends, isArray }: Assignment, name: string): boolean {
  const [first, second] = words?.[0]?.pieces ?? [];
  const startsWord = (piece: Piece | undefined): boolean =>
    isArray || (piece?.kind === 'text' && /^\s/.test(piece.text));
  return appends ? startsWord(first) : first?.kind === 'variable' && first.name === name && startsWord(second);
}
