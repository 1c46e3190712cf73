import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Analysis } from '../../engine/analysis';
import type { Finding } from '../../engine/finding';
import { ignoreFileEdit, ignoreHereEdit } from '../../engine/suppression-edits';
import type { LocatedEdit } from '../../source/edits';
import type { Part } from '../open-file';
import { Commands, FIX_ALL_KIND, FIX_NOTEBOOK_KIND, SOURCE } from '../protocol';
import { touches } from '../ranges';
import type { Session } from '../session';
import { toDiagnostic } from '../to-diagnostics';
import { fixAllEdit, toWorkspaceEdit } from '../workspace-edits';

type Change = { readonly edits: readonly LocatedEdit[] } | { readonly fixAll: true; readonly rule?: string };

/** An action's edit is made when the action is chosen, and only if the text is still the one it was offered for. */
interface Pending {
  readonly uri: string;
  readonly revision: number;
  readonly change: Change;
}

type Offer = CodeAction & { readonly change?: Change };

export function codeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction((params) => actionsAt(session, params));
  session.connection.onCodeActionResolve((action) => resolve(session, action));
  session.commands.set(Commands.fixAll, async ([uri]) => {
    const file = session.files.part(String(uri))?.file;
    const edit = file && (await session.check(file.document)) && (await fixAllEdit(session, file));
    return edit !== undefined && (await session.connection.workspace.applyEdit(edit)).applied;
  });
  return {
    codeActionProvider: {
      codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND, FIX_NOTEBOOK_KIND],
      resolveProvider: true,
    },
  };
}

async function actionsAt(session: Session, { textDocument, range, context }: CodeActionParams): Promise<CodeAction[]> {
  const open = await session.analyze(textDocument.uri);
  const findings = open && (await session.check(open.part.file.document))?.findings;
  if (!open || !findings) return [];
  const { part, analysis } = open;

  const asked = [range, ...context.diagnostics.filter(({ source }) => source === SOURCE).map((shown) => shown.range)];
  const here = findings.filter(
    (finding) => part.holds(finding) && asked.some((at) => touches(at, part.rangeAt(finding))),
  );
  const offers = [
    ...here.flatMap((finding) => about(session, finding, fixes(finding, findings))),
    ...here.flatMap((finding) => about(session, finding, alternatives(session, analysis, finding))),
    ...fixAll(part, findings, context.only),
  ].filter(({ kind = '' }) => context.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);

  const resolvesLater = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');
  const actions: CodeAction[] = [];
  for (const { change, ...offer } of withoutRepeats(offers)) {
    const data: Pending | undefined = change && { uri: part.uri, revision: part.file.revision, change };
    actions.push(
      resolvesLater ? { ...offer, data } : { ...offer, edit: change && (await editFor(session, part, change)) },
    );
  }
  return actions;
}

function about(session: Session, finding: Finding, offers: Offer[]): Offer[] {
  const diagnostics = [toDiagnostic(session.files, finding)];
  return offers.map((offer) => ({ ...offer, kind: CodeActionKind.QuickFix, diagnostics }));
}

function fixes(finding: Finding, all: readonly Finding[]): Offer[] {
  const { rule } = finding;
  const best = finding.fixes.find(({ safe }) => safe);
  const offers: Offer[] = finding.fixes.map((fix) => ({
    title: fix.safe ? fix.title : `${fix.title} (unsafe)`,
    // Editors apply a preferred fix without asking.
    isPreferred: fix === best,
    change: { edits: fix.edits },
  }));
  const fixable = all.filter((other) => other.rule === rule && hasSafeFix(other)).length;
  if (best && fixable > 1)
    offers.push({ title: `Fix all ${rule} findings in this file`, change: { fixAll: true, rule } });
  return offers;
}

function alternatives(session: Session, analysis: Analysis, finding: Finding): Offer[] {
  const { rule } = finding;
  const offers: Offer[] = [
    { title: `Ignore ${rule} here`, change: { edits: [ignoreHereEdit(analysis, finding)] } },
    { title: `Ignore ${rule} in this file`, change: { edits: [ignoreFileEdit(analysis, rule)] } },
  ];
  if (session.client.window?.showDocument?.support) {
    const title = `Explain ${rule}`;
    offers.push({ title, command: { title, command: Commands.openRulePage, arguments: [rule] } });
  }
  return offers;
}

function fixAll(part: Part, findings: readonly Finding[], only: readonly string[] | undefined): Offer[] {
  // On save an editor asks every cell at once, so just one of them may answer for the notebook.
  if (part !== part.file.mainPart || !findings.some(hasSafeFix)) return [];
  const kind = only?.some((wanted) => wanted.startsWith('notebook.')) ? FIX_NOTEBOOK_KIND : FIX_ALL_KIND;
  return [{ title: 'Apply all safe sparkcheck fixes', kind, change: { fixAll: true } }];
}

async function resolve(session: Session, action: CodeAction): Promise<CodeAction> {
  const pending = action.data as Pending | undefined;
  if (!pending) return action;
  const part = session.files.part(pending.uri);
  if (part?.file.revision === pending.revision) {
    const edit = await editFor(session, part, pending.change);
    if (session.files.isLatest(part.file)) return { ...action, edit };
  }
  throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this fix was offered.');
}

async function editFor(session: Session, { file }: Part, change: Change): Promise<CodeAction['edit']> {
  return 'edits' in change ? toWorkspaceEdit(session, file, change.edits) : fixAllEdit(session, file, change.rule);
}

/** Two findings of one rule share their file-wide actions. */
function withoutRepeats(offers: readonly Offer[]): Offer[] {
  return [...new Map(offers.map((offer) => [JSON.stringify([offer.title, offer.change]), offer])).values()];
}

function hasSafeFix(finding: Finding): boolean {
  return finding.fixes.some(({ safe }) => safe);
}
