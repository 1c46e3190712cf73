import type { Span } from '../../source/span';
import {
  DASH,
  FILELESS_OPTIONS,
  nearestOptions,
  optionKind,
  OWN_OPTIONS,
  SHELL_CLASSES,
  type Launcher,
} from '../../spark/config/launcher';
import { NEWEST_SPARK, type SparkVersion } from '../../spark/version';
import { UNKNOWN, type Argument } from '../../syntax/shell/expand';
import type { Break } from './continuations';
import { isPlaceholder } from './written';

export interface LaunchOption {
  /** Without any `=value`. */
  readonly name: string;
  readonly argument: Argument;
  /** The next argument, or what follows the `=`. */
  readonly value: Argument | undefined;
  readonly kind: 'option' | 'switch' | 'own' | 'unknown';
  /** An argument that we cannot read comes before it, and may be the application file. */
  readonly mayBeApplications: boolean;
}

/** A command's arguments, as the launcher divides them. */
export interface Arguments {
  readonly options: readonly LaunchOption[];
  readonly application: Argument | undefined;
  /** Launcher options among the application's own arguments. */
  readonly lateOptions: readonly LaunchOption[];
  /** Some argument may expand to further options, or to the application file. */
  readonly hasUnknownArguments: boolean;
  /** It starts a shell or a server, which takes the options that the launcher does not know. */
  readonly isShell: boolean;
  readonly needsApplication: boolean;
}

/** A `spark-submit`, `spark-shell` or `spark-sql` command, read as its author meant it: through any breaks. */
export interface Launch extends Span, Arguments {
  readonly launcher: Launcher;
  /** The word that names the launcher. */
  readonly name: Span;
  readonly breaks: readonly Break[];
}

export const APPLICATION_FILE = /\.(?:jar|py|R)$/;
const APPLICATION_VARIABLE = /^"?\$\{?\w*jar(?:_?(?:file|path|name))?\}?"?$/i;

export function sliceOf(argument: Argument, from: number, to?: number): Argument {
  return { ...argument, text: argument.text.slice(from, to), offsets: argument.offsets.slice(from, to) };
}

export function readArguments(
  args: readonly Argument[],
  launcher: Launcher,
  version: SparkVersion,
  fileText: string,
): Arguments {
  const options: LaunchOption[] = [];
  const lateOptions: LaunchOption[] = [];
  const isShell =
    launcher !== 'spark-submit' || args.some(({ text }) => SHELL_CLASSES.test(text.replace(/^--class=/, '')));
  const lastFile = args.findLastIndex(
    ({ text }, index) => APPLICATION_FILE.test(text) && !DASH.test(text) && !DASH.test(args[index - 1]?.text ?? ''),
  );
  let application: Argument | undefined;
  let hasUnknownArguments = false;
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (!argument) break;
    const { text, word } = argument;
    if (DASH.test(text) && !text.split('=')[0]?.includes(UNKNOWN)) {
      const option = optionAt(argument, args[index + 1], launcher, version);
      if (option.value && !isJoined(argument)) index++;
      const mayBeApplications = hasUnknownArguments && !isShell && index > lastFile;
      (application ? lateOptions : options).push({ ...option, mayBeApplications });
    } else if (!application) {
      const isNamedAsFile = index > lastFile && APPLICATION_VARIABLE.test(fileText.slice(word.start, word.end));
      const isFile = APPLICATION_FILE.test(text) && !DASH.test(text);
      // After a word that the launcher refuses or that we cannot read, a plain word may be an option's value.
      const isInDoubt = text.includes(UNKNOWN) || hasUnknownArguments || options.at(-1)?.kind === 'unknown';
      if (!isShell && (isFile || isNamedAsFile || !isInDoubt)) application = argument;
      else if (isInDoubt) hasUnknownArguments = true;
    }
  }
  const needsApplication = !isShell && !options.some(({ name }) => FILELESS_OPTIONS.test(name));
  return { options, application, lateOptions, hasUnknownArguments, isShell, needsApplication };
}

function isJoined({ text }: Argument): boolean {
  return /^(?:--|[^\w-])[^=]+=/.test(text);
}

function optionAt(
  argument: Argument,
  next: Argument | undefined,
  launcher: Launcher,
  version: SparkVersion,
): Omit<LaunchOption, 'mayBeApplications'> {
  const name = isJoined(argument) ? argument.text.slice(0, argument.text.indexOf('=')) : argument.text;
  const own = OWN_OPTIONS[launcher].get(name);
  const kind = optionKind(name, version) ?? (own === undefined ? 'unknown' : 'own');
  if (isJoined(argument)) return { name, argument, kind, value: sliceOf(argument, name.length + 1) };

  const meant = kind === 'unknown' ? (nearestOptions(name, launcher, NEWEST_SPARK)[0] ?? '') : name;
  const takesValue = own ?? optionKind(meant, NEWEST_SPARK) === 'option';
  // The launcher would swallow the next option as this one's value, which no author means.
  const isValueLost = next?.text.startsWith('--') && optionKind(next.text.split('=')[0] ?? '', version);
  return { name, argument, kind, value: takesValue && !isValueLost ? next : undefined };
}

export function isConfOption({ name }: LaunchOption): boolean {
  return name === '--conf' || name === '-c';
}

export function lacksEquals(option: LaunchOption): boolean {
  const text = option.value?.text ?? '';
  return isConfOption(option) && !text.includes('=') && !text.includes(UNKNOWN) && !isPlaceholder(text);
}
