/** V8 keeps one copy of each property name, and compares those by address. For the few names that are compared most. */
export function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}
