import { hashOf } from './class-path';

/** Scala files that are compiled together, by name. */
export type Sources = Readonly<Record<string, string>>;

/** Sources moved into a package named after their content, so that any number can share a compiler run and a JVM. */
export interface Unit {
  readonly packageName: string;
  readonly sources: Sources;
}

const packageClause = /^package\s+(?!object\b)([\w.]+)/m;

/** Keeps line numbers. */
export function unitOf(sources: Sources): Unit {
  const packageName = `unit_${hashOf(...Object.entries(sources).flat())}`;
  // Nesting `com.acme` in our package would hide the real `com`, so such names are rewritten instead.
  const dotted = Object.values(sources).flatMap((text) => packageClause.exec(text)?.[1]?.match(/^\w+\.\w+/) ?? []);
  const mentions = new RegExp(`(?<![\\w."])(${dotted.join('|').replaceAll('.', '\\.')})\\b`, 'g');
  const moved = Object.entries(sources).map(([name, original]) => {
    const text = original.replace(/^\uFEFF/, '');
    const rewritten = dotted.length > 0 ? text.replace(mentions, `${packageName}.$1`) : text;
    const prefix = packageClause.exec(text)?.[1]?.includes('.') ? '' : `package ${packageName}; `;
    return [`${packageName}/${name}`, prefix + rewritten];
  });
  return { packageName, sources: Object.fromEntries(moved) };
}
