/** What the lineage panel and the page inside it say to each other. */

export interface Picture {
  readonly type: 'picture';
  /** The view keeps its place for as long as this stays the same. */
  readonly subject: string;
  readonly scopes: readonly string[];
  readonly scope?: string;
  readonly svg?: string;
  readonly notice?: string;
}

export type ToPage = Picture | { readonly type: 'cursor'; readonly node?: string };

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'scope'; readonly scope?: string }
  | { readonly type: 'reveal'; readonly node: string; readonly keepFocus: boolean };
