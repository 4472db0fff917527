import { choice, fiscalYearField, openChoice, reference } from '../fields.ts';
import type { Problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { members } from '../tables/organization.ts';
import { CONTROL_TABLES } from '../tables/outline.ts';
import { defineTable } from '../tables/reference-table.ts';
import { latestBy } from './controls.ts';

/** The engine's rules whose severity a member can set. Those on appropriations, allotments and cash are not among them. */
export const ENGINE_ADJUSTABLE_RULES = {
  insufficient_funds: 'Over the budget of an account, category or department',
  grant_overspent: 'Over the budget of a grant',
  project_overspent: 'Over the budget of a project',
  revenue_exceeded: 'Over the revenue of an account',
  possible_duplicate: 'Looks like a duplicate',
} as const;

export const EDIT_SEVERITIES = { fatal: 'Fatal', warning: 'Warning', ignore: 'Ignore' } as const;
export type EditSeverity = keyof typeof EDIT_SEVERITIES;

export const editSeverities = defineTable({
  name: 'edit-severities',
  title: 'Edit severities',
  noun: 'edit severity',
  description: 'Makes a rule fatal, a warning or ignored in one member, from a fiscal year on.',
  group: CONTROL_TABLES,
  fields: {
    member: reference('Member', 'members'),
    fiscalYear: fiscalYearField(),
    rule: openChoice('Rule', { hint: 'Rules on appropriations, allotments and cash cannot be relaxed.' }),
    severity: choice('Severity', EDIT_SEVERITIES),
  },
  listed: ['name', 'rule', 'severity'],
  governed: {},
  alwaysLoaded: true,
  choices: ({ adjustableRules }) => ({ rule: adjustableRules }),
  derive: ({ member, fiscalYear, rule }, lookups) => ({
    code: `${member}-${fiscalYear}-${rule}`,
    name: `${lookups.find(members, member)?.name ?? member}, ${fiscalYear}`,
  }),
});

/** Undefined where the member has left the rule as it is. */
export function severityIn(
  lookups: Lookups,
  member: string,
  fiscalYear: number,
  rule: string,
): EditSeverity | undefined {
  const rows = lookups.all(editSeverities).filter((row) => row.member === member && row.rule === rule);
  return latestBy(rows, fiscalYear)?.severity;
}

/** Each problem as the strictest of some members would have it. */
export function withSeverities(
  lookups: Lookups,
  involved: readonly string[],
  fiscalYear: number,
  problems: readonly Problem[],
): Problem[] {
  return problems.flatMap((found): Problem[] => {
    if (!(found.code in lookups.vocabulary.adjustableRules) || involved.length === 0) return [found];
    const usual = found.severity === 'error' ? 'fatal' : 'warning';
    const wanted = involved.map((member) => severityIn(lookups, member, fiscalYear, found.code) ?? usual);
    if (wanted.includes('fatal')) return [{ ...found, severity: 'error' }];
    return wanted.includes('warning') ? [{ ...found, severity: 'warning' }] : [];
  });
}
