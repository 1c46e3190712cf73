/** A Spark release line. */
export interface SparkVersion {
  readonly major: number;
  readonly minor: number;
}

export const NEWEST_SPARK: SparkVersion = { major: 4, minor: 3 };

export function parseSparkVersion(text: string): SparkVersion | undefined {
  const match = /^(\d+)(?:\.(\d+))?(?:[.-][\w.-]+)?$/.exec(text.trim());
  return match ? { major: Number(match[1]), minor: Number(match[2] ?? 0) } : undefined;
}

export function isAtLeast(version: SparkVersion, major: number, minor = 0): boolean {
  return version.major > major || (version.major === major && version.minor >= minor);
}

export function formatSparkVersion(version: SparkVersion): string {
  return `${version.major}.${version.minor}`;
}
