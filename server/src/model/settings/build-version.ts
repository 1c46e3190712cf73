import { formatSparkVersion, parseSparkVersion, type SparkVersion } from '../../spark/version';

export interface BuildFile {
  /** Only its ending matters. */
  readonly name: string;
  readonly text: string;
}

/** Files that declare a build's dependencies. */
export const BUILD_FILE_NAMES: readonly string[] = ['build.sbt', 'pom.xml', 'build.gradle', 'build.gradle.kts'];

/** Files, relative to a build's folder, that may hold its version numbers. `*` stands for any name. */
export const BUILD_COMPANIONS: readonly string[] = [
  '*.sbt',
  'project/*.scala',
  'gradle.properties',
  'gradle/libs.versions.toml',
];

// Third parties publish under org.apache.spark too, with version numbers of their own.
const MODULE = String.raw`spark-(?:core|sql|catalyst|hive|mllib|streaming|(?:streaming|sql)-kafka(?:-0-\d+)?|graphx|yarn|avro|repl|connect-client-jvm)(?:_[^"'<:\s]*)?`;
const SBT_DEPENDENCY = new RegExp(String.raw`"org\.apache\.spark"\s*%+\s*s?"${MODULE}"\s*%\s*(s?"[^"]*"|[\w.]+)`, 'g');
const MAVEN_DEPENDENCY = new RegExp(
  String.raw`<artifactId>\s*${MODULE}\s*</artifactId>(?:(?!</dependency>|<exclusions>)[^])*?<version>([^<]*)<`,
  'g',
);
const GRADLE_DEPENDENCY = new RegExp(
  String.raw`org\.apache\.spark(?::${MODULE}:([^"':]+)|["'],\s*name\s*[:=]\s*["']${MODULE}["'],\s*version\s*[:=]\s*(["'][^"']*["']|[\w.]+))`,
  'g',
);
const USUAL_NAMES = ['spark.version', 'sparkVersion', 'SparkVersion', 'spark_version', 'SPARK_VERSION', 'sparkVer'];
/** `val spark3_1 = "3.1.1"`. */
const ONE_OF_SEVERAL = /\bspark_?\d\w*\s*:?=\s*["'](\d\.\d+)/gi;
const MAX_INDIRECTIONS = 5;

/**
 * The Spark version that a build depends on. `files` are the nearest build file, its companions, then those of the
 * folders above it, which may define the names it uses.
 */
export function sparkVersionOfBuild(files: readonly BuildFile[]): SparkVersion | undefined {
  const texts = files.map(withoutComments);
  const declared = texts.flatMap((text) =>
    [SBT_DEPENDENCY, MAVEN_DEPENDENCY, GRADLE_DEPENDENCY].flatMap((pattern) =>
      [...text.matchAll(pattern)].map((match) => match[1] ?? match[2] ?? ''),
    ),
  );
  const catalogued = files.some((file) => file.name.endsWith('.toml')) ? ['spark'] : [];
  for (const expression of [...declared, ...USUAL_NAMES, ...catalogued]) {
    const version = evaluate(expression, texts, MAX_INDIRECTIONS);
    if (version && version.major >= 1) return version;
  }
  return oldestOf(texts.flatMap((text) => Array.from(text.matchAll(ONE_OF_SEVERAL), ([, version = '']) => version)));
}

/** A build for several releases has to work on the oldest. */
function oldestOf(texts: readonly string[]): SparkVersion | undefined {
  const versions = texts.flatMap((text) => parseSparkVersion(text) ?? []).filter(({ major }) => major >= 1);
  return versions.sort((a, b) => a.major - b.major || a.minor - b.minor)[0];
}

function withoutComments({ name, text }: BuildFile): string {
  if (name.endsWith('.xml')) return text.replace(/<!--[^]*?-->/g, '');
  return text.replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\/\*[^]*?\*\/|(?:\/\/|#).*/g, (token) =>
    /^["']/.test(token) ? token : '',
  );
}

function evaluate(expression: string, texts: readonly string[], depth: number): SparkVersion | undefined {
  const bare = expression.trim().replace(/^s?["']|["']$/g, '');
  if (/^\d+\.\d/.test(bare)) return parseSparkVersion(/^\d+\.\d+/.exec(bare)?.[0] ?? '');
  const name = /^(?:\$\{?)?([A-Za-z_][\w.-]*)/.exec(bare)?.[1]?.replace(/\.value$/, '');
  if (name === undefined || depth === 0) return undefined;
  for (const candidate of new Set([name, name.slice(name.lastIndexOf('.') + 1)])) {
    for (const text of texts) {
      const versions = definitionsOf(candidate, text).flatMap((each) => evaluate(each, texts, depth - 1) ?? []);
      // Each of a pom's profiles may define the name anew.
      if (versions.length > 0)
        return text.includes('<profiles>') ? oldestOf(versions.map(formatSparkVersion)) : versions[0];
    }
  }
  return undefined;
}

function definitionsOf(name: string, text: string): string[] {
  if (!text.includes(name)) return [];
  const escaped = name.replace(/\./g, '\\.');
  const pattern = new RegExp(
    String.raw`<${escaped}>([^<]*)<|(?<![\w-])${escaped}(?:\s*:\s*[A-Z][\w.]*(?:\[\w+\])?(?=\s*=))?\s*(?::=|=|:)\s*(.*\{[ \t\r]*\n[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|.+)`,
    'g',
  );
  return [...text.matchAll(pattern)].map((match) => {
    const value = match[1] ?? match[2] ?? '';
    const oldest = value.includes('\n') && oldestOf(value.match(/(?<=["'])\d\.\d+(?=\.\d[^"']*["']\)?\s*$)/gm) ?? []);
    if (oldest) return formatSparkVersion(oldest);
    // `sys.props.getOrElse("spark.version", "3.5.1")` builds against its fallback.
    return /^[^%]*?(["']\d+\.\d[^"']*["'])/.exec(value)?.[1] ?? value;
  });
}
