import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { ruleInfo } from '../../engine/rule-list';
import { rulePage, rulePagePath } from '../../engine/rule-pages';
import { findSuppressions } from '../../engine/suppressions';
import { contains } from '../../source/span';
import { Commands } from '../protocol';
import type { Session } from '../session';
import { toUri } from '../uris';

export function ruleHelp(session: Session): undefined {
  session.commands.set(Commands.openRulePage, ([id]) => {
    const rule = ruleInfo(String(id));
    if (!rule) throw new ResponseError(ErrorCodes.InvalidParams, `sparkcheck has no rule ${String(id)}`);
    return session.connection.window.showDocument({ uri: toUri(rulePagePath(rule.id)), takeFocus: true });
  });

  session.hovers.push((analysis, offset) => {
    const cursor = { start: offset, end: offset };
    const suppression = findSuppressions(analysis).find((comment) => contains(comment, cursor));
    const named = suppression?.rules.find((rule) => contains(rule, cursor)) ?? suppression?.rules[0];
    return named && ruleInfo(named.id) && { at: named, markdown: rulePage(named.id) };
  });
}
