import type { Amount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { departments, members } from '../tables/organization.ts';
import { labelOf } from '../tables/row.ts';
import type { Coding } from './coding.ts';
import { allottedOf } from './controls.ts';
import { severityIn } from './severities.ts';
import { appropriations, type ControlLevel, funds, grants, objectCategories, objects, projects } from './tables.ts';

/**
 * A total that spending can be checked against. Every level is kept for every line, enforced or not,
 * so that changing a control level takes effect at once and nothing has to be rebuilt.
 */
export interface ControlKey {
  readonly key: string;
  readonly fiscalYear: number;
  readonly label: string;
  /** The code of the problem when it is short. */
  readonly rule: string;
  readonly enforced: boolean;
  /** It is not enforced, but going over it is worth a warning. */
  readonly warns?: boolean;
  /** Many accounts post to it, so it would be a bottleneck if they all wrote one row. */
  readonly shared: boolean;
  /** No more of its budget than this has been released. */
  readonly ceiling?: Amount | undefined;
  /** In place of its budget, it may spend this key's: the estimate, or what was collected if that is more. */
  readonly revenueKey?: string;
}

/** Cash carries over, and so do the budgets of grants and projects, so they belong to no year. */
export const EVERY_YEAR = 0;

export const spansYears = (control: ControlLevel): boolean => control === 'grant' || control === 'project';

export const accountKey = (account: string): string => `account:${account}`;

export function revenueKeyOf({ budgetAccount }: Coding, fiscalYear: number): ControlKey {
  const label = `Revenue of ${labelOf(budgetAccount)}`;
  const key = `revenue:${budgetAccount.code}`;
  return { key, fiscalYear, label, rule: 'revenue_exceeded', enforced: false, shared: false };
}

export function cashKeyOf(lookups: Lookups, { member, fund }: Pick<Coding, 'member' | 'fund'>, enforced: boolean) {
  const label = `Cash in ${lookups.get(funds, fund).name} at ${lookups.get(members, member).name}`;
  const key = `cash:${member}:${fund}`;
  return { key, fiscalYear: EVERY_YEAR, label, rule: 'insufficient_cash', enforced, shared: true } satisfies ControlKey;
}

type Level = Pick<ControlKey, 'key' | 'label'> & Partial<ControlKey> & { readonly level: ControlLevel | null };

function levelsOf(lookups: Lookups, coding: Coding, object: string): Level[] {
  const { account, budgetAccount: owner, fund } = coding;
  const category = lookups.get(objectCategories, lookups.get(objects, object).category);
  const department = lookups.get(departments, owner.department ?? '');
  const levels: Level[] = [
    { level: 'account', key: accountKey(owner.code), label: labelOf(owner) },
    {
      level: 'category',
      key: `category:${owner.code}:${category.code}`,
      label: `${category.name} in ${labelOf(owner)}`,
    },
    {
      level: 'department',
      key: `department:${department.code}:${fund}`,
      label: `${department.name} in ${lookups.get(funds, fund).name}`,
      shared: true,
    },
  ];
  if (account !== owner) levels.push({ level: null, key: accountKey(account.code), label: labelOf(account) });
  const pools = [
    ['appropriation', 'Appropriation', lookups.find(appropriations, coding.appropriation)],
    ['grant', 'Grant', lookups.find(grants, coding.grant)],
    ['project', 'Project', lookups.find(projects, coding.project)],
  ] as const;
  for (const [level, title, row] of pools) {
    const lifelong = spansYears(level) && { fiscalYear: EVERY_YEAR, rule: `${level}_overspent` };
    if (row)
      levels.push({ level, key: `${level}:${row.code}`, label: `${title} ${labelOf(row)}`, shared: true, ...lifelong });
  }
  return levels;
}

/** Why a line uses a budget: to spend it, to move it to another account, or to record a new amount. */
export type BudgetUse = 'spend' | 'move' | 'record';

/** Every total that a line of expense counts in, and which of them it must fit. */
export function budgetKeysOf(lookups: Lookups, coding: Coding, object: string, fiscalYear: number, use: BudgetUse) {
  const { control } = coding;
  return levelsOf(lookups, coding, object).map(({ level, ...named }): ControlKey => {
    const key = { fiscalYear, rule: 'insufficient_funds', enforced: false, shared: false, ...named };
    // A cut in the budget is a fact to record, even where it leaves an account overspent.
    if (use === 'record') return key;
    // However loosely its spending is controlled, an account can give only what it has.
    if (use === 'move') return { ...key, enforced: level === control || (level === 'account' && !spansYears(control)) };
    if (level === 'appropriation') {
      const ceiling = allottedOf(lookups, coding.appropriation ?? '', fiscalYear);
      return { ...key, enforced: level === control || ceiling !== undefined, ceiling };
    }
    const byRevenue = control === 'revenue' && level === 'account';
    if (level !== control && !byRevenue) return key;
    const { key: revenueKey, label, rule } = revenueKeyOf(coding, fiscalYear);
    const checked = byRevenue ? { ...key, revenueKey, label, rule } : key;
    const severity = severityIn(lookups, coding.member, fiscalYear, checked.rule) ?? 'fatal';
    return { ...checked, enforced: severity === 'fatal', warns: severity === 'warning' };
  });
}
