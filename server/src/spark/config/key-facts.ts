export type ValueType = 'boolean' | 'int' | 'long' | 'double' | 'size' | 'time' | 'string';

/** What one Spark line knows about a key, or about a launcher option such as `--master`. */
export interface KeyFacts {
  /**
   * `core`, `sql` and `static` keys are declared entries. An `alias` is read in place of its successor. A `mentioned`
   * key is only spelt out in Spark's classes, and a `removed` one is an SQL key that Spark refuses.
   */
  readonly role: 'core' | 'sql' | 'static' | 'alias' | 'mentioned' | 'removed' | 'option' | 'switch';
  readonly type?: ValueType;
  /** What a bare 1 means, in bytes or milliseconds. */
  readonly unit?: number;
  /** A size may be written `4Gi` or `4GiB`. */
  readonly takesBinarySuffix?: boolean;
  readonly default?: string;
  /** The default is worked out when Spark runs, or is too long to keep. */
  readonly computed?: boolean;
  /** The key whose value is this key's default. */
  readonly fallback?: string;
  readonly min?: 'zero' | 'positive';
  readonly max?: 'one' | 'belowOne';
  /** The first size or number that is too large. */
  readonly limit?: string;
  readonly choices?: readonly string[];
  readonly anyCase?: boolean;
  /** Left out of Spark's documentation. */
  readonly internal?: boolean;
  readonly since?: string;
  readonly deprecated?: string;
  readonly removed?: string;
  readonly successor?: string;
  /** Spark converts an alias's value before its successor gets it. */
  readonly translated?: boolean;
}
