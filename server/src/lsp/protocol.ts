/** What the server adds to the Language Server Protocol. The extension bundles this file, so it imports only types. */
import type { Location } from 'vscode-languageserver';

export const SOURCE = 'sparkcheck';

export const FIX_ALL_KIND = 'source.fixAll.sparkcheck';
export const FIX_NOTEBOOK_KIND = `notebook.${FIX_ALL_KIND}`;

export const Commands = {
  checkWorkspace: 'sparkcheck.server.checkWorkspace',
  /** Takes a document's URI. */
  fixAll: 'sparkcheck.server.fixAll',
  /** Takes a rule id. */
  openRulePage: 'sparkcheck.server.openRulePage',
} as const;

export interface WorkspaceCheck {
  readonly files: number;
  readonly findings: number;
  /** Files that could not be checked. */
  readonly failures: number;
}

/** Sent when the answer to a file status request may have changed. */
export const STATUS_CHANGED_NOTIFICATION = 'sparkcheck/statusChanged';

/** Takes `{ uri }`, and answers a `FileStatus`, or null for a document that is not open. */
export const FILE_STATUS_REQUEST = 'sparkcheck/fileStatus';

export type FileStatus =
  | { readonly kind: 'ok'; readonly sparkVersion: string; readonly configUri?: string }
  | { readonly kind: 'excluded'; readonly configUri?: string }
  | { readonly kind: 'broken-config'; readonly configUri: string };

/** Shown as a code lens when the editor lists it under `commands` in its initialization options. Takes `LineageParams`. */
export const SHOW_LINEAGE_COMMAND = 'sparkcheck.showLineage';

/** Takes `LineageParams`, and answers a `Lineage`, or null for a document that is not open or cannot be analysed. */
export const LINEAGE_REQUEST = 'sparkcheck/lineage';

export interface LineageParams {
  readonly uri: string;
  /** One of the file's `scopes`. By default, and when that is gone, the whole file. */
  readonly scope?: string;
}

export interface Lineage {
  /** The methods that run jobs. */
  readonly scopes: readonly string[];
  readonly scope?: string;
  /** Absent when there is no job to draw. */
  readonly svg?: string;
  readonly nodes: readonly LineageNode[];
  /** Code that does not parse is missing from the picture. */
  readonly hasSyntaxError: boolean;
}

export interface LineageNode {
  readonly id: string;
  readonly location: Location;
}
