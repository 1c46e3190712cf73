import type { Overrides } from '../../engine/configuration/configurations';
import type { SparkVersion } from '../../spark/version';
import type { FormatName } from '../formats';

/** The flags of `sparkcheck check`. Paths are absolute. */
export interface CheckOptions {
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly config?: string;
  readonly sparkVersion?: SparkVersion;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly format: FormatName;
  readonly outputFile?: string;
  readonly statistics?: boolean;
  readonly exitZero?: boolean;
  readonly stdinFilename?: string;
  readonly cache: boolean;
}

export function overridesOf(options: CheckOptions): Overrides {
  const { select, ignore, sparkVersion, config, baseline, writeBaseline } = options;
  return {
    select,
    ignore,
    sparkVersion,
    configPath: config,
    baselinePath: writeBaseline === undefined ? baseline : false,
  };
}

export function isForPeople({ format }: CheckOptions): boolean {
  return format === 'full' || format === 'concise';
}
