import type { Severity } from '../finding';
import { GROUP_SEVERITIES, ruleList, type RuleInfo } from '../rule-list';
import type { Schema } from './json-file';

export const CONFIG_FILE_NAME = 'sparkcheck.json';

export const DEFAULT_TESTS: readonly string[] = [
  '**/src/test',
  '**/src/it',
  '**/src/*Test',
  '**/test/src',
  '*.test.scala',
];

export type Level = Severity | 'off';

/** A level, or an object with a `severity` and the rule's options. */
export type RuleEntry = Level | Readonly<Record<string, Level | number>>;

export interface ConfigLayer {
  readonly rules?: Readonly<Record<string, RuleEntry>>;
  readonly sparkVersion?: string;
}

/** The content of a `sparkcheck.json` that passed `configSchema`. */
export interface ConfigData extends ConfigLayer {
  readonly exclude?: readonly string[];
  readonly tests?: readonly string[];
  readonly baseline?: string;
  readonly overrides?: readonly (ConfigLayer & { readonly files: readonly string[] })[];
}

const level: Schema = { type: 'string', enum: ['off', 'info', 'warning', 'error'] };

const sparkVersion: Schema = {
  description: 'The Spark release that the code runs on. By default it is read from the build file.',
  type: 'string',
  pattern: '^\\d+(\\.\\d+)?([.-][\\w.-]+)?$',
  patternErrorMessage: 'expected a version such as "3.5".',
};

function patterns(description: string): Schema {
  const items: Schema = {
    type: 'string',
    pattern: '^[^!]',
    patternErrorMessage: 'a pattern cannot be empty or start with "!".',
  };
  return { description, type: 'array', items };
}

function ruleSchema(rule: RuleInfo): Schema {
  const options = Object.entries(rule.options ?? {}).map(([name, option]): [string, Schema] => [
    name,
    { type: 'integer', ...option },
  ]);
  return {
    description: `${rule.summary} Default: ${rule.defaultSeverity}.`,
    anyOf: [
      level,
      { type: 'object', properties: { severity: level, ...Object.fromEntries(options) }, additionalProperties: false },
    ],
  };
}

/** The one description of the file: it is checked against this, and the published JSON schema is made from it. */
export function configSchema(): Schema {
  const groups = Object.entries(GROUP_SEVERITIES).map(([group, severity]): [string, Schema] => [
    group,
    { description: `Every ${group} rule. Default: ${severity}.`, ...level },
  ]);
  const rules: Schema = {
    description: 'The severity and options of rules, by rule id or group. A rule id wins over its group.',
    type: 'object',
    properties: {
      all: { description: 'Every rule.', ...level },
      ...Object.fromEntries(groups),
      ...Object.fromEntries(ruleList.map((rule) => [rule.id, ruleSchema(rule)])),
    },
    additionalProperties: false,
  };
  const files = patterns('The paths that this override applies to.');
  return {
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      rules,
      sparkVersion,
      exclude: patterns('Paths that are not checked, relative to this file.'),
      tests: { ...patterns('Paths of test sources, where most performance rules are off.'), default: DEFAULT_TESTS },
      baseline: { description: 'A file of accepted findings, relative to this file.', type: 'string' },
      overrides: {
        description: 'Other rules or another Spark version for some paths. Later entries win.',
        type: 'array',
        items: {
          type: 'object',
          properties: { files, rules, sparkVersion },
          required: ['files'],
          additionalProperties: false,
        },
      },
    },
    additionalProperties: false,
  };
}
