import type { Language } from '../../source/source-file';

const SHELL_NAME = /\.(?:sh|bash|ksh|zsh)$/i;
const PROPERTIES_NAME = /\.(?:conf|properties)$|^spark-defaults\.conf\.template$/i;
const SHELL_SHEBANG = /^#!.*\b(?:ba|da|k|z)?sh\b/;
const LAUNCHER = /\bspark[23]?-(?:submit|shell|sql)\b|\bSPARK_SUBMIT\b/;
const SPARK_PROPERTY = /^[ \t]*spark\.\w/m;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function isDefaultsFile(path: string): boolean {
  return /^spark-defaults\b/.test(baseName(path));
}

/** The language of a file that may hold settings, by its name or else by the `#!` line that `text` starts with. */
export function settingsLanguage(path: string, text = ''): Exclude<Language, 'scala'> | undefined {
  const name = baseName(path);
  if (PROPERTIES_NAME.test(name)) return 'properties';
  return SHELL_NAME.test(name) || (!name.includes('.') && SHELL_SHEBANG.test(text)) ? 'shell' : undefined;
}

/** A quick test, before any parsing, of whether a script or properties file can hold anything of Spark's. */
export function mayHoldSettings(language: Language, text: string): boolean {
  return (language === 'shell' ? LAUNCHER : SPARK_PROPERTY).test(text);
}
