import { dirname, resolve } from 'node:path';
import { parseJsonFile, type Schema } from './configuration/json-file';
import { ConfigError } from './errors';
import { compareText, type FileResult, type Finding } from './finding';
import { relativePath } from './project/paths';

const FORMAT_VERSION = 1;

/** Fingerprints by rule. */
type Accepted = Readonly<Record<string, readonly string[]>>;

const SCHEMA: Schema = {
  type: 'object',
  properties: {
    version: { type: 'integer' },
    files: {
      type: 'object',
      additionalProperties: { type: 'object', additionalProperties: { type: 'array', items: { type: 'string' } } },
    },
  },
  required: ['version', 'files'],
};

/** Findings that a team has accepted. Its paths are relative to its own folder, so it works from anywhere. */
export class Baseline {
  constructor(
    readonly path: string,
    private readonly files = new Map<string, Accepted>(),
  ) {}

  static parse(path: string, text: string): Baseline {
    // A later format may differ in any other way, so its version is read before its shape.
    const version = /"version"\s*:\s*(\d+)/.exec(text)?.[1];
    if (version !== undefined && Number(version) !== FORMAT_VERSION) {
      throw new ConfigError(
        path,
        `This baseline has format version ${version}, but this sparkcheck reads version ${FORMAT_VERSION}.`,
      );
    }
    const { files } = parseJsonFile(path, text, SCHEMA) as { files: Record<string, Accepted> };
    const entries = Object.entries(files).map(([file, accepted]) => [resolve(dirname(path), file), accepted] as const);
    return new Baseline(path, new Map(entries));
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  accepts({ path, rule, fingerprint }: Finding): boolean {
    return this.files.get(path)?.[rule]?.includes(fingerprint) ?? false;
  }

  /** How many of a file's entries no longer match a finding, though their rule ran. */
  countStale({ path, findings }: FileResult, didRun: (rule: string) => boolean): number {
    const current = new Set(findings.map((finding) => finding.fingerprint));
    return Object.entries(this.files.get(path) ?? {})
      .flatMap(([rule, fingerprints]) => (didRun(rule) ? fingerprints : []))
      .filter((fingerprint) => !current.has(fingerprint)).length;
  }

  /** Accepts exactly these findings for the rules that ran, and keeps the file's entries for other rules. */
  record({ path, findings }: FileResult, didRun: (rule: string) => boolean): void {
    const kept = Object.entries(this.files.get(path) ?? {}).filter(([rule]) => !didRun(rule));
    const accepted: Record<string, string[]> = Object.fromEntries(kept.map(([rule, list]) => [rule, [...list]]));
    for (const { rule, fingerprint } of findings) (accepted[rule] ??= []).push(fingerprint);
    if (Object.keys(accepted).length > 0) this.files.set(path, accepted);
    else this.files.delete(path);
  }

  serialize(): string {
    const sorted = <Value>(entries: (readonly [string, Value])[]): Record<string, Value> =>
      Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
    const files = [...this.files].map(([file, accepted]) => {
      const rules = Object.entries(accepted).map(([rule, list]) => [rule, [...new Set(list)].sort()] as const);
      return [relativePath(dirname(this.path), file), sorted(rules)] as const;
    });
    return `${JSON.stringify({ version: FORMAT_VERSION, files: sorted(files) }, undefined, 2)}\n`;
  }
}
