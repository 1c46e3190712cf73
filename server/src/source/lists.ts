// Node 20's own `flatMap` and `at` leave JavaScript for each item. These are for the places that run most.

export function flatMapped<Item, Result>(
  items: readonly Item[],
  resultsOf: (item: Item, index: number) => readonly Result[],
): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    const own = resultsOf(items[index] as Item, index);
    for (let place = 0; place < own.length; place++) results.push(own[place] as Result);
  }
  return results;
}

export function lastOf<Item>(items: readonly Item[]): Item | undefined {
  return items.length > 0 ? items[items.length - 1] : undefined;
}
