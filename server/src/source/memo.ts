interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value kept under a key, computed and kept first if there is none. */
export function remember<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = compute();
  store.set(key, value);
  return value;
}

/** A function that computes its result at the first call. */
export function once<Result>(compute: () => Result): () => Result {
  let known: { readonly result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

const MOST_NAMES = 20_000;

/** A pure function of a name that works out each answer once. It starts afresh when full, since a server never ends. */
export function byName<Answer extends NonNullable<unknown>>(
  compute: (name: string) => Answer,
): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    let answer = answers.get(name);
    if (answer === undefined) {
      if (answers.size >= MOST_NAMES) answers.clear();
      answers.set(name, (answer = compute(name)));
    }
    return answer;
  };
}

/** Something that carries what queries have worked out about it. */
export interface Annotated {
  notes?: Map<object, unknown>;
}

/**
 * A `WeakMap` that keeps each entry on its key. V8's quick collections take a real one's entries for live, so one entry
 * would keep its file's whole model, and have it copied twice.
 */
export class Notes<Key extends Annotated, Value> implements Store<Key, Value> {
  has(key: Key): boolean {
    return key.notes?.has(this) === true;
  }

  get(key: Key): Value | undefined {
    return key.notes?.get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    (key.notes ??= new Map()).set(this, value);
  }
}
