/** The one empty list. V8 takes `[]` for a list of numbers, and code that meets two kinds of list is slower. */
export const NONE: never[] = [undefined as never].slice(1);
