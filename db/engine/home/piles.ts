import type { SQL } from 'drizzle-orm';
import { and, sql } from 'drizzle-orm';
import type { Actor, Scope } from '../../../domain/engine/access/actor.ts';
import { can, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { addDays } from '../../../domain/engine/calendar.ts';
import type { Database } from '../connection.ts';
import { query } from '../connection.ts';
import { withinScope } from '../sql.ts';

/** Work that waits for one office, counted for the home page. */
export interface Pile {
  /** Whose work it is. */
  readonly permission: Permission;
  /** What follows `from`, in a query that counts it. */
  rows(today: CalendarDate, scope: Scope): SQL;
}

export const MONTHS_TO_CLOSE: Pile = {
  permission: 'books.close',
  rows: (today) => sql`periods, institution
    where status <> 'final' and period <= 12
      and make_date(fiscal_year - (first_month > 1)::int, first_month, 1) + make_interval(months => period) <= ${today}::date`,
};

export const GRANT_NOTICE_DAYS = 60;

export const GRANTS_ENDING: Pile = {
  permission: 'ledger.read',
  rows: (today, scope) => sql`grants
    where effective_to between ${today}::date and ${addDays(today, GRANT_NOTICE_DAYS)}::date
      and exists (select from accounts where ${and(sql`grant_code = grants.code`, withinScope(scope, sql`department`))})`,
};

/** In the order given, and zero for those that this person's roles are not for. */
export async function countPiles(
  db: Database,
  actor: Actor,
  piles: readonly Pile[],
  today: CalendarDate,
): Promise<number[]> {
  const counts = piles.map(({ permission, rows }) =>
    can(actor, permission) ? sql`(select count(*)::int from ${rows(today, scopeOf(actor, permission))})` : sql`0`,
  );
  const [row] = await query<{ counts: number[] }>(db, sql`select array[${sql.join(counts, sql`, `)}] as counts`);
  return row?.counts ?? [];
}
