import { and, type SQL, sql } from 'drizzle-orm';
import { assetClasses } from '../../../../domain/capabilities/assets/tables.ts';
import type { Scope } from '../../../../domain/engine/access/actor.ts';
import {
  ADJUSTMENT_PERIOD,
  datesOfPeriod,
  earlierOf,
  type FiscalPeriod,
  formatDate,
  laterOf,
} from '../../../../domain/engine/calendar.ts';
import { fiscalYearField, integer, optional, reference, type Values } from '../../../../domain/engine/fields.ts';
import { funds } from '../../../../domain/engine/ledger/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { departments, members } from '../../../../domain/engine/tables/organization.ts';
import { listed } from '../../../../domain/engine/words.ts';
import { isAnyOf, when } from '../../../engine/sql.ts';

// What the asset reports select by. The SQL here expects `assets`, its `departments` row, and movements as `moved`.

export const WHEN = {
  fiscalYear: optional(fiscalYearField({ hint: 'This one.' })),
  period: optional(integer('Through period', 1, ADJUSTMENT_PERIOD, { hint: 'The last.' })),
};

export const WHOSE = {
  member: optional(reference('Member', 'members')),
  fund: optional(reference('Fund', 'funds')),
  department: optional(reference('Department', 'departments')),
  class: optional(reference('Class', 'asset-classes')),
};

export type Whose = Partial<Values<typeof WHOSE>>;

export function spanOf(lookups: Lookups, given: Values<typeof WHEN>, firstPeriod = 1) {
  const through = { fiscalYear: given.fiscalYear ?? lookups.fiscalYear, period: given.period ?? ADJUSTMENT_PERIOD };
  const { firstMonth } = lookups.institution;
  const from = datesOfPeriod({ ...through, period: firstPeriod }, firstMonth).first;
  const to = laterOf(from, earlierOf(datesOfPeriod(through, firstMonth).last, lookups.today));
  return { through, from, to, words: `Fiscal year ${through.fiscalYear}, ${formatDate(from)} to ${formatDate(to)}` };
}

export function subtitleOf(
  lookups: Lookups,
  scope: Scope,
  whose: Whose,
  ...more: (string | null | undefined)[]
): string {
  const covered = whose.member ? [whose.member] : scope === 'everything' ? [] : scope.members;
  const names = listed(covered.map((code) => lookups.get(members, code).name));
  return [
    names || (scope === 'everything' ? lookups.institution.name : 'Your departments'),
    lookups.find(departments, whose.department ?? null)?.name,
    lookups.find(funds, whose.fund ?? null)?.name,
    lookups.find(assetClasses, whose.class ?? null)?.name,
    ...more,
  ]
    .filter(Boolean)
    .join(' · ');
}

export const postedBy = ({ fiscalYear, period }: FiscalPeriod): SQL =>
  sql`(moved.fiscal_year, moved.period) <= (${fiscalYear}, ${period})`;

export const inDepartment = ({ department }: Whose): SQL | undefined =>
  when(department, (code) => sql`assets.department in (select unnest(departments_under(${code})))`);

/** A member's figures are those of its own books, whoever has the asset now. A department's are within its member's. */
export const movementsOf = (whose: Whose, scope: Scope): SQL | undefined =>
  and(
    when(whose.member, (code) => sql`moved.member = ${code}`),
    when(whose.fund, (code) => sql`moved.fund = ${code}`),
    when(whose.class, (code) => sql`moved.class = ${code}`),
    scope === 'everything'
      ? undefined
      : sql`(${isAnyOf(sql`moved.member`, scope.members)}
          or moved.member = departments.member and ${isAnyOf(sql`assets.department`, scope.departments)})`,
  );

/** The sum of an amount over the movements that meet a condition. */
export const summed = (amount: SQL, condition: SQL): SQL =>
  sql`coalesce(sum(${amount}) filter (where ${condition}), 0.00)`;

export const assetLink = (tag: string): string => `/assets/${encodeURIComponent(tag)}`;
