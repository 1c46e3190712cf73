import { indentAt, lineStart, startsLine, textAt } from '../../source/lines';
import type { Edit, Span } from '../../source/span';
import { CONF_LIKE_OPTIONS, OPTION_KEYS, optionFor, type Launcher } from '../../spark/config/launcher';
import type { SparkVersion } from '../../spark/version';
import { Expander, UNKNOWN, type Argument } from '../../syntax/shell/expand';
import { parseScript, type Command } from '../../syntax/shell/script';
import { readLine, type Word } from '../../syntax/shell/words';
import { continuationOf, type Break } from './continuations';
import { readArguments, sliceOf, type Launch, type LaunchOption } from './launch';
import { settingsModel, type Scope, type Setting, type SettingsModel } from './settings-model';
import { isPlaceholder, spanIn, type Written } from './written';

const LAUNCHER_PATH = /(?:^|\/)spark[23]?-(submit|shell|sql)$/;
const LAUNCHER_VARIABLE = /^"?\$\{?SPARK_SUBMIT\}?"?$/;
const WRAPPER = /(?:^|\/)(?:time|nohup|exec|sudo|env|command|nice|timeout|setsid|stdbuf|eval)$/;
const WRAPPER_ARGUMENT = /^(?:-[^vV]|\w+=|\d)/;
const CONTAINER_TOOL = /^(?:docker|docker-compose|podman|kubectl)$/;
const TELLING_OPTION = /^--(?:master|class|conf|deploy-mode|(?:executor|driver)-\w+|num-executors|packages|jars)\b/;

export async function settingsFromShell(
  text: string,
  version: SparkVersion,
  isSetElsewhere: (words: string[]) => boolean,
): Promise<SettingsModel | undefined> {
  const script = await parseScript(text);
  const expander = new Expander(script);
  const launches = script.commands.flatMap((command) => readLaunch(command, expander, version, text) ?? []);
  if (launches.length === 0) return undefined;
  const scopes = launches.map((launch) => scopeOf(launch, text, isSetElsewhere));
  return settingsModel(scopes, { launches, comments: script.comments, statements: launches.map(statementOf) });

  function statementOf(launch: Launch): Span {
    return { start: lineStart(text, launch.start) + indentAt(text, launch.start).length, end: launch.end };
  }
}

function readLaunch(command: Command, expander: Expander, version: SparkVersion, text: string): Launch | undefined {
  let line = readLine(text, command.start, command.limit);
  const all: Argument[] = [];
  const expand = (words: readonly Word[]): void => {
    for (const word of words) {
      const fields = expander.argumentsOf([word], command);
      // An option's value that is left empty at the top of a script is there to be filled in.
      all.push(...(fields.length === 0 && /^--[^=]*$/.test(all.at(-1)?.text ?? '') ? [unknownAt(word)] : fields));
    }
  };
  expand(line.words);
  const index = launcherIndex(all, text);
  const name = all[index];
  if (!name) return undefined;
  const kind = LAUNCHER_PATH.exec(name.text)?.[1];
  const launcher = `spark-${kind ?? 'submit'}` as Launcher;
  // A variable may hold options as well as the launcher's path.
  if (!kind) all.splice(index + 1, 0, unknownAt(name.word));

  const breaks: Break[] = [];
  for (;;) {
    const read = readArguments(all.slice(index + 1), launcher, version, text);
    const lacksFile = read.needsApplication && !read.application && !read.hasUnknownArguments;
    const next = continuationOf(line, command, lacksFile, text);
    if (!next) return { ...read, launcher, name: name.word, breaks, start: command.start, end: line.end };
    breaks.push(next.break);
    line = next.rest;
    expand(line.words);
  }
}

function unknownAt({ start, end }: Span): Argument {
  return { text: UNKNOWN, offsets: [start], word: { start, end }, isInline: true, isConditional: false };
}

/** Which argument names the launcher that the command runs, or -1. */
function launcherIndex(args: readonly Argument[], text: string): number {
  const index = args.findIndex(
    (each) =>
      LAUNCHER_PATH.test(each.text) ||
      (each.text === UNKNOWN && LAUNCHER_VARIABLE.test(text.slice(each.word.start, each.word.end))),
  );
  if (index <= 0) return index;
  const before = args.slice(0, index).map((each) => each.text);
  // `eval` reads quotes and spaces a second time.
  if (before.includes('eval') && args.some((each) => /["'\s\\]/.test(each.text))) return -1;
  const isWrapped = before.every(
    (word, at) => WRAPPER.test(word) || (at > 0 && (WRAPPER_ARGUMENT.test(word) || before[at - 1] === '-u')),
  );
  const isInContainer =
    CONTAINER_TOOL.test(before.find((word) => !WRAPPER.test(word)) ?? '') &&
    TELLING_OPTION.test(args[index + 1]?.text ?? '');
  return isWrapped || isInContainer ? index : -1;
}

/** A part of an argument, reported where it is written if that is in one piece. */
export function writtenOf(argument: Argument): Written {
  const { text, offsets, word } = argument;
  const isShared = offsets.some((offset) => offset < word.start);
  return { text, offsets, isShared, at: spanIn(argument) ?? word };
}

/** The words of an option and its value, if they stand in the command itself. */
export function optionSpan({ argument, value = argument }: LaunchOption): Span | undefined {
  const isOwnWords = !writtenOf(argument).isShared && (value.isInline || !/\s/.test(value.text));
  return argument.isInline && isOwnWords ? { start: argument.word.start, end: value.word.end } : undefined;
}

/** Deletes words of a command with the space or the continuation that leads up to them. */
export function removeWords(span: Span, text: string): Edit | undefined {
  const following = textAt(/[ \t]+(?=[^\s\\#])/y, text, span.end);
  if (following && startsLine(text, span.start))
    return { start: span.start, end: span.end + following.length, text: '' };
  const ownLine = startsLine(text, span.start) ? textAt(/[ \t]*\\\r?\n/y, text, span.end) : undefined;
  if (ownLine) return { start: lineStart(text, span.start), end: span.end + ownLine.length, text: '' };
  let start = span.start;
  while (/[ \t]/.test(text.charAt(start - 1))) start--;
  if (text.charAt(start - 1) !== '\n') return { start, end: span.end, text: '' };
  const previousLine = lineStart(text, start - 1);
  const continued = /[ \t]*\\\r?\n$/.exec(text.slice(previousLine, start));
  return continued ? { start: previousLine + continued.index, end: span.end, text: '' } : undefined;
}

/** Puts words in front of a word of a command, on a line of their own if that word starts one. */
export function insertWords(words: string, before: Span, text: string): Edit {
  const separator = startsLine(text, before.start) ? ` \\\n${indentAt(text, before.start)}` : ' ';
  return { start: before.start, end: before.start, text: words + separator };
}

function scopeOf(launch: Launch, text: string, isSetElsewhere: (words: string[]) => boolean): Scope {
  let isOpen = launch.hasUnknownArguments;
  const scope: Scope = { settings: [], launch, mayAlsoSet: (...words) => isOpen || isSetElsewhere(words) };
  for (const option of launch.options) {
    const pair = pairOf(option);
    const hidesSettings = /^(?:--conf|-c|--(?:extra-)?properties-file)$/.test(option.name) || option.kind === 'unknown';
    if (!pair) isOpen ||= hidesSettings;
    if (!pair) continue;
    const span = optionSpan(option);
    const { value, ...rest } = pair;
    const isKnown = !value.text.includes(UNKNOWN) && !isPlaceholder(value.text);
    const written = writtenOf(value);
    const isConditional = option.argument.isConditional || value.isConditional;
    const isSubstituted = span && /\$\(|`/.test(text.slice(span.start, span.end));
    scope.settings.push({
      ...rest,
      value: isKnown ? { ...written, at: span && written.isShared ? value.word : written.at } : undefined,
      scope,
      guards: isConditional ? [option] : [],
      stretch: isConditional || option.mayBeApplications ? option : scope,
      removal: span && !isSubstituted ? removeWords(span, text) : undefined,
      addition: (key, newValue) => span && insertWords(wordsFor(key, newValue), span, text),
    });
  }
  return scope;
}

/** How a launch command sets a key. */
export function wordsFor(key: string, value: string): string {
  const option = optionFor(key);
  return option ? `${option} ${value}` : `--conf ${key}=${value}`;
}

type Pair = Pick<Setting, 'key' | 'label' | 'source' | 'rank'> & { readonly value: Argument };

function pairOf({ name, argument, value, kind }: LaunchOption): Pair | undefined {
  if (!value || kind !== 'option') return undefined;
  const ownKey = OPTION_KEYS.get(name);
  if (ownKey) {
    const { at, isShared } = writtenOf(sliceOf(argument, 0, name.length));
    const rank = CONF_LIKE_OPTIONS.test(name) ? 1 : 2;
    return { key: { text: ownKey, at, isShared }, label: name, source: 'option', rank, value };
  }
  const equals = value.text.indexOf('=');
  const key = sliceOf(value, 0, equals);
  if ((name !== '--conf' && name !== '-c') || equals < 1 || key.text.includes(UNKNOWN)) return undefined;
  return { key: writtenOf(key), label: key.text, source: 'conf-option', rank: 1, value: sliceOf(value, equals + 1) };
}
