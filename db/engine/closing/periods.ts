import { eq, getTableColumns, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { LooseEnds } from '../../../domain/engine/closing/checklist.ts';
import type { Charge, Line } from '../../../domain/engine/ledger/entry.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, lockNamed, query } from '../connection.ts';
import { closedPeriods, closings } from '../schema/closings.ts';
import { isAnyOf } from '../sql.ts';

export const CLOSED_YEARS = sql`(select fiscal_year from periods where period = 13 and status = 'final')`;

/** Waits for every posting that is under way, and holds back new ones until the transaction ends. */
export const stopPostings = (tx: Database): Promise<void> => lockNamed(tx, 'periods');

/** Of the row of `periods` in the query around it. Holds are left out, since they are released whenever a document ends. */
export const totalsOfPeriod = sql`
  select coalesce(sum(debit) filter (where kind = 'actual'), 0.00) as debits,
    encode(sha256(convert_to(coalesce(string_agg(total::text, '' order by total::text collate "C"), ''), 'UTF8')), 'hex') as digest
  from (
    select kind, period, member, fund, account, object, gl, sum(debit) as debit, sum(credit) as credit from balances
    where kind <> 'hold' and fiscal_year = periods.fiscal_year and least(period, 13) = periods.period
    group by 1, 2, 3, 4, 5, 6, 7
  ) as total`;

export const keepTotals = (tx: Database, codes: readonly string[], closingId: string) =>
  query<{ code: string; debits: Amount; digest: string }>(
    tx,
    sql`
      insert into closed_periods (code, debits, digest, closing_id)
      select code, debits, digest, ${closingId} from periods, lateral (${totalsOfPeriod}) as totals
      where ${isAnyOf(sql`code`, codes)} order by code
      returning code, debits, digest`,
  );

export const readKeptTotals = (db: Database, codes: readonly string[]) =>
  db
    .select({ ...getTableColumns(closedPeriods), closedBy: closings.startedBy, closedAt: closings.startedAt })
    .from(closedPeriods)
    .innerJoin(closings, eq(closings.id, closedPeriods.closingId))
    .where(isAnyOf(closedPeriods.code, codes));

export async function readLooseEnds(db: Database, fiscalYear: number, last: CalendarDate): Promise<LooseEnds> {
  const [ends] = await query<LooseEnds>(
    db,
    sql`
      select
        array(
          select number from documents
          where status = 'routing' and coalesce(body ->> 'accountingDate', body ->> 'depositedOn') <= ${last}::text order by number
        ) as documents,
        array(
          select subsidiary from lines where subsidiary is not null and gl in (select code from gl_accounts where purpose = 'suspense')
          group by member, fund, subsidiary having sum(amount) <> 0 and min(date) <= ${last}::date order by 1
        ) as "suspenseItems",
        array(
          select distinct fiscal_year::int from balances
          where fiscal_year < ${fiscalYear} and kind <> 'hold'
            and fiscal_year not in ${CLOSED_YEARS}
          order by 1
        ) as "openYears"`,
  );
  return ends as LooseEnds;
}

/** What is encumbered in a year through a period, by account, object code and GL account. */
export const readEncumbered = (db: Database, fiscalYear: number, through: number): Promise<Line[]> =>
  query(
    db,
    sql`
      select member, fund, account, object, gl, sum(debit - credit) as amount, null as memo from balances
      where kind = 'encumbrance' and fiscal_year = ${fiscalYear} and period <= ${through} and account is not null
      group by 1, 2, 3, 4, 5 having sum(debit - credit) <> 0 order by 3, 4, 5`,
  );

/** The budget that is neither spent nor encumbered. A hold does not count, since its document will post in the new year. */
export const readUnspent = (db: Database, fiscalYear: number): Promise<Charge[]> =>
  query(
    db,
    sql`
      select account, object, available(budget, actual, encumbered, 0) as amount, null as memo from (
        select account, object,
          coalesce(sum(credit - debit) filter (where kind = 'budget'), 0.00) as budget,
          coalesce(sum(debit - credit) filter (where kind = 'actual'), 0.00) as actual,
          coalesce(sum(debit - credit) filter (where kind = 'encumbrance'), 0.00) as encumbered
        from balances
        where fiscal_year = ${fiscalYear}
          and object in (select objects.code from objects join gl_accounts on gl_accounts.code = gl where type = 'expense')
        group by 1, 2
      ) as summed
      where available(budget, actual, encumbered, 0) <> 0 order by 1, 2`,
  );

/** The net debit of each revenue and expense account, by member and fund. */
export const readResults = (db: Database, fiscalYear: number): Promise<Line[]> =>
  query(
    db,
    sql`
      select member, fund, null as account, null as object, gl, sum(debit - credit) as amount, null as memo from balances
      where kind = 'actual' and fiscal_year = ${fiscalYear} and gl in (select code from gl_accounts where type in ('revenue', 'expense'))
      group by member, fund, gl having sum(debit - credit) <> 0 order by member, fund, gl`,
  );
