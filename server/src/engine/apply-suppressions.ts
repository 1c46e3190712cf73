import { unsafeFix, type Report } from '../rules/rule';
import { lineAt } from '../source/lines';
import type { Edit } from '../source/span';
import type { Analysis } from './analysis';
import { unknownName } from './errors';
import { INVALID_SUPPRESSION, RULE_IDS, ruleList, UNUSED_SUPPRESSION } from './rule-list';
import { findSuppressions, type NamedRule, type Suppression } from './suppressions';

export interface RuleReport extends Report {
  readonly rule: string;
}

/** Drops the reports that comments silence, and adds reports on the comments that are wrong or silence nothing. */
export function applySuppressions(
  analysis: Analysis,
  reports: readonly RuleReport[],
  ranInFull: (rule: string) => boolean,
): RuleReport[] {
  const suppressions = findSuppressions(analysis);
  const used = new Set<NamedRule>();
  const survives = ({ rule, at }: RuleReport): boolean => {
    const silencers = suppressions
      .filter(({ covers }) => covers.start <= at.start && at.start < covers.end)
      .flatMap(({ rules }) => rules.filter(({ id }) => id === rule));
    for (const silencer of silencers) used.add(silencer);
    return silencers.length === 0;
  };
  const kept = reports.filter(survives);
  const complaints = suppressions.flatMap((suppression): RuleReport[] => {
    if (suppression.rules.length === 0) {
      return [
        {
          rule: INVALID_SUPPRESSION,
          at: suppression,
          message:
            'This comment silences nothing. Write `sparkcheck: ignore[rule-id]` or `sparkcheck: ignore-file[rule-id]`.',
        },
      ];
    }
    return suppression.rules.flatMap((named): RuleReport[] => {
      if (!RULE_IDS.includes(named.id))
        return [{ rule: INVALID_SUPPRESSION, at: named, message: whyUnknown(named.id) }];
      if (used.has(named) || !ranInFull(named.id)) return [];
      const fix = unsafeFix(
        'Remove the suppression (check that no other Spark version or configuration needs it)',
        removal(analysis.document.text, suppression, named),
      );
      const where = suppression.scope === 'file' ? 'in this file' : 'here';
      return [
        {
          rule: UNUSED_SUPPRESSION,
          at: named,
          message: `\`${named.id}\` reports nothing ${where}. Remove the suppression.`,
          fixes: [fix],
        },
      ];
    });
  });
  return [...kept, ...complaints.filter(survives)];
}

function removal(text: string, suppression: Suppression, named: NamedRule): Edit {
  const index = suppression.rules.indexOf(named);
  const [previous, next] = [suppression.rules[index - 1], suppression.rules[index + 1]];
  if (next) return { start: named.start, end: next.start, text: '' };
  if (previous) return { start: previous.end, end: named.end, text: '' };
  const line = lineAt(text, suppression.start);
  const before = text.slice(line.start, suppression.start).trimEnd();
  const isAlone = before === '' && text.slice(suppression.end, line.end).trim() === '';
  const end = isAlone ? text.indexOf('\n', line.end) + 1 || text.length : suppression.end;
  return { start: line.start + before.length, end, text: '' };
}

function whyUnknown(id: string): string {
  const isGroup = ruleList.some((rule) => rule.group === id);
  return isGroup ? `"${id}" is a group. A suppression names single rules.` : unknownName('rule', id, RULE_IDS);
}
