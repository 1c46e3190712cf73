/** What other files may know of one file. Plain data that depends on that file's text alone. */
export interface FileSummary {
  readonly path: string;
}
