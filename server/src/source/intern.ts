// V8 keeps one copy of each property name. Two such strings are compared by address, and each knows its hash.

const SLOTS = 1 << 15;
/** By hash. A name takes the slot of any other. */
const recent = new Array<string>(SLOTS).fill('');

export function interned(name: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[name] = true;
  return Object.keys(holder)[0] ?? name;
}

/** As `interned(text.slice(start, end))`, but a name that was seen lately is not copied. */
export function internedSlice(text: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = hash & (SLOTS - 1);
  const known = recent[slot] ?? '';
  if (known.length === end - start && text.startsWith(known, start)) return known;
  return (recent[slot] = interned(text.slice(start, end)));
}
