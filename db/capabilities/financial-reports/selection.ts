import { and, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { choice, optional, rare, reference, referencesIn, type Values } from '../../../domain/engine/fields.ts';
import { FUND_TYPES } from '../../../domain/engine/ledger/fund-types.ts';
import type { Span } from '../../../domain/engine/reports/span.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import { listed } from '../../../domain/engine/words.ts';
import { isAnyOf, when } from '../../engine/sql.ts';

// What the ledger's reports select by. The SQL here is about `coded`: rows with a member, fund, account, object and GL.

/** In a link: the rows that have no value there at all. No code can begin with a dash. */
export const NONE = '-';

const filter = (label: string, table: string) => optional(reference(label, table, { orNone: NONE }));

export const SELECTION = {
  member: filter('Member', 'members'),
  department: { ...filter('Department', 'departments'), hint: 'With those under it.' },
  fund: filter('Fund', 'funds'),
  account: rare(filter('Account', 'accounts')),
  budgetAccount: rare(filter('Spent from the budget of', 'accounts')),
  ownDepartment: rare(filter('Department alone', 'departments')),
  fundType: rare(optional(choice('Fund type', FUND_TYPES))),
  program: rare(filter('Program', 'programs')),
  appropriation: rare(filter('Appropriation', 'appropriations')),
  grant: rare(filter('Grant', 'grants')),
  project: rare(filter('Project', 'projects')),
  category: rare(filter('Object category', 'object-categories')),
  object: rare(filter('Object code', 'objects')),
  gl: rare(filter('GL account', 'gl-accounts')),
};

export type Selection = Partial<Values<typeof SELECTION>>;

/** Only whole funds of whole members have books that balance. */
export const OF_BOOKS = { member: SELECTION.member, fund: SELECTION.fund, fundType: SELECTION.fundType };

/** Joins to `coded` all that an account looks up, with what a support account inherits. */
export const LOOKUPS = sql`
  join funds on funds.code = coded.fund
  join gl_accounts on gl_accounts.code = coded.gl
  left join accounts on accounts.code = coded.account
  left join accounts as parents on parents.code = accounts.parent
  left join objects on objects.code = coded.object`;

const inherited = (column: string): SQL => sql.raw(`coalesce(accounts.${column}, parents.${column})`);

export const CODES = {
  member: sql`coded.member`,
  ownDepartment: sql`accounts.department`,
  account: sql`coded.account`,
  budgetAccount: sql`case when accounts.own_budget then coded.account else coalesce(accounts.parent, coded.account) end`,
  fundType: sql`funds.type`,
  fund: sql`coded.fund`,
  program: inherited('program'),
  appropriation: inherited('appropriation'),
  grant: inherited('grant_code'),
  project: inherited('project'),
  category: sql`objects.category`,
  object: sql`coded.object`,
  gl: sql`coded.gl`,
} as const satisfies Record<Exclude<keyof Selection, 'department'>, SQL>;

const readableIn = (scope: Scope): SQL | undefined =>
  scope === 'everything'
    ? undefined
    : sql`(${isAnyOf(sql`coded.member`, scope.members)} or ${isAnyOf(sql`accounts.department`, scope.departments)})`;

export const inWholeMembers = (scope: Scope): SQL | undefined =>
  scope === 'everything' ? undefined : isAnyOf(sql`coded.member`, scope.members);

export const selected = (given: Selection, scope: Scope): SQL =>
  and(
    sql`true`,
    readableIn(scope),
    ...Object.entries(CODES).map(([name, code]) =>
      when(given[name as keyof typeof CODES], (value) =>
        value === NONE ? sql`${code} is null` : sql`${code} = ${value}`,
      ),
    ),
    when(given.department, (top) =>
      top === NONE
        ? sql`coded.account is null`
        : sql`accounts.department in (select unnest(departments_under(${top})))`,
    ),
  ) as SQL;

/** Just the filters among a report's parameters, to pass on to the report behind a figure. */
export const selectionIn = (given: Selection): Selection =>
  Object.fromEntries(Object.keys(SELECTION).map((name) => [name, given[name as keyof Selection] ?? null]));

export const within = ({ fiscalYear, first, last }: Span): SQL =>
  sql`coded.fiscal_year = ${fiscalYear} and coded.period between ${first} and ${last}`;

/** Since the books began. The entry that closes the span's own year is left out, and those of earlier years are not. */
export const upToEndOf = ({ fiscalYear, last }: Span): SQL =>
  sql`(coded.fiscal_year, coded.period) <= (${fiscalYear}, ${last})`;

/** Whose figures they are, what was selected, and whatever else the report adds. */
export function subtitleOf(
  lookups: Lookups,
  scope: Scope,
  given: Selection,
  ...more: (string | null | false)[]
): string {
  const whose =
    scope === 'everything'
      ? lookups.institution.name
      : listed(scope.members.map((code) => lookups.get(members, code).name));
  const chosen = referencesIn(SELECTION, given).map((one) => lookups.lookUp(one)?.name);
  return [
    given.member ? null : whose || 'Your departments',
    ...chosen,
    given.fundType && `${FUND_TYPES[given.fundType]} funds`,
    ...more,
  ]
    .filter(Boolean)
    .join(' · ');
}
