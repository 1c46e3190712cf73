import { currentName, defaultOf, firstLineOf, lookUp, removalOf, valueFacts } from '../../spark/config/catalog';
import { EXPLAINED_KEYS } from '../../spark/config/explanations';
import type { KeyFacts, ValueType } from '../../spark/config/key-facts';
import { formatQuantity, unitLabel } from '../../spark/config/quantities';
import { dimensionOf, readValue } from '../../spark/config/values';
import { formatSparkVersion, type SparkVersion } from '../../spark/version';

const TYPE_NAMES: Readonly<Record<ValueType, string>> = {
  boolean: 'true or false',
  int: 'whole number',
  long: 'whole number',
  double: 'number',
  size: 'size',
  time: 'time',
  string: 'text',
};

/** A Markdown code span that the text cannot break out of. */
export function codeSpan(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** A size or a time in words, such as `6 ms`. */
export function meaningOf(facts: KeyFacts | undefined, text: string | undefined): string | undefined {
  const dimension = facts && dimensionOf(facts);
  const amount = dimension && text !== undefined ? readValue(facts, text) : undefined;
  return dimension && typeof amount === 'number' && amount >= 0 ? formatQuantity(dimension, amount) : undefined;
}

/** Plain text: `time, default 3s`. */
export function summaryOf(key: string, version: SparkVersion): string {
  const type = valueFacts(key, version)?.type;
  const byDefault = defaultOf(key, version);
  return [type && TYPE_NAMES[type], byDefault && `default ${byDefault}`].filter(Boolean).join(', ');
}

/** Markdown paragraphs on a key. Empty for one that no Spark knows. */
export function describeKey(key: string, version: SparkVersion): string[] {
  const removal = removalOf(key, version);
  if (removal)
    return [`Gone as of Spark ${removal.version}.${removal.successor ? ` See \`${removal.successor}\`.` : ''}`];
  const facts = lookUp(key, version);
  if (!facts) {
    const first = firstLineOf(key);
    return first ? [`Spark ${formatSparkVersion(version)} does not know this key. Spark ${first} does.`] : [];
  }
  const isDeprecated = facts.role === 'alias' || facts.deprecated !== undefined;
  return [
    EXPLAINED_KEYS.get(currentName(key, version)),
    factsLine(key, facts, version),
    isDeprecated &&
      `Deprecated${facts.deprecated ? ` since Spark ${facts.deprecated}` : ''}.${facts.successor ? ` Use \`${facts.successor}\`.` : ''}`,
  ].filter((paragraph) => typeof paragraph === 'string' && paragraph !== '') as string[];
}

function factsLine(key: string, { since, role }: KeyFacts, version: SparkVersion): string {
  const facts = valueFacts(key, version);
  const byDefault = defaultOf(key, version);
  return [
    facts && typeOf(key, facts),
    facts?.fallback ? `defaults to \`${facts.fallback}\`` : byDefault && `default ${codeSpan(byDefault)}`,
    facts?.computed && 'default worked out at run time',
    since && `since Spark ${since}`,
    role === 'sql' && 'can change while the session runs',
    (role === 'core' || role === 'static') && 'fixed at start-up',
  ]
    .filter(Boolean)
    .join(' · ');
}

function typeOf(key: string, facts: KeyFacts): string | undefined {
  if (facts.choices) return `one of ${facts.choices.map(codeSpan).join(', ')}`;
  const dimension = dimensionOf(facts);
  if (/^spark\.(?:driver|executor)\.memory$/.test(key)) return 'size, with a unit';
  return dimension
    ? `${dimension}, in ${unitLabel(dimension, facts.unit ?? 1)} when bare`
    : facts.type && TYPE_NAMES[facts.type];
}
