import {
  CompletionItemKind,
  MarkupKind,
  type CompletionItem,
  type CompletionParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { SETTING_TRIGGERS, settingCompletions } from '../../engine/settings/completion';
import { settingHover } from '../../engine/settings/hover';
import type { Session } from '../session';

const KINDS = {
  key: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  option: CompletionItemKind.Keyword,
};

export function sparkSettings(session: Session): ServerCapabilities {
  session.hovers.push(settingHover);
  session.connection.onCompletion((params) => completionsAt(session, params));
  return { completionProvider: { triggerCharacters: [...SETTING_TRIGGERS] } };
}

async function completionsAt(
  session: Session,
  { textDocument, position }: CompletionParams,
): Promise<CompletionItem[] | null> {
  const open = await session.analyze(textDocument.uri);
  const found = open && settingCompletions(open.analysis, open.part.offsetAt(position));
  const range = found && open.part.rangeOf(found.replace);
  if (!range) return null;
  const digits = String(found.items.length).length;
  return found.items.map(({ label, kind, detail, documentation }, rank) => ({
    label,
    kind: KINDS[kind],
    detail,
    documentation: documentation && { kind: MarkupKind.Markdown, value: documentation },
    sortText: String(rank).padStart(digits, '0'),
    textEdit: { range, newText: label },
  }));
}
