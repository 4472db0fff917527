import { sql } from 'drizzle-orm';
import { type Context, inTransaction, lookupsOf } from '../activities/engine/context.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { ACCOUNTS, OBJECT } from './institution.ts';

const ENTRIES_PER_TRANSACTION = 50_000;

/** Two-line entries over all the accounts and this year's months, inserted in bulk with their balances. */
export async function addEntries(context: Context, first: number, end: number): Promise<void> {
  const lookups = await lookupsOf(context);
  const { fiscalYear, period } = lookups.periodOf(lookups.today);
  for (let from = first; from < end; from += ENTRIES_PER_TRANSACTION) {
    const [to, prefix] = [Math.min(end, from + ENTRIES_PER_TRANSACTION), `bench/${from}/`];
    await inTransaction(context, async ({ db }) => {
      await db.execute(sql`
        insert into entries (id, key, kind, fiscal_year, period, date, description, line_count, posted_at)
        select md5(n::text)::uuid, ${prefix}::text || n, 'actual', ${fiscalYear}, month + 1,
          ${lookups.startOfYear(fiscalYear)}::date + make_interval(months => month), 'Supplies, invoice ' || n, 2, now()
        from generate_series(${from}::int, ${to}::int - 1) as n, mod(n / ${ACCOUNTS.length}::int, ${period}::int) as month`);
      await db.execute(sql`
        with line as (
          insert into lines (entry_id, number, kind, fiscal_year, period, date, member, fund, account, object, gl, amount)
          select id, side.number, kind, fiscal_year, period, date, '01', 'GENERAL', account, object, gl, sign * (100 + entries.number % 99900) / 100.0
          from entries, lateral (values
            (1, 'A' || 1000 + entries.number % ${ACCOUNTS.length}::int, ${OBJECT}::text, '5200', 1), (2, null, null, '1100', -1)
          ) as side (number, account, object, gl, sign)
          where starts_with(key, ${prefix})
          returning *
        )
        insert into balances as balance (kind, fiscal_year, period, member, fund, account, object, gl, stripe, debit, credit)
        select kind, fiscal_year, period, member, fund, account, object, gl, 0, sum(greatest(amount, 0)), -sum(least(amount, 0))
        from line group by 1, 2, 3, 4, 5, 6, 7, 8
        on conflict on constraint balances_key do update set debit = balance.debit + excluded.debit, credit = balance.credit + excluded.credit`);
    });
  }
  await refreshStatistics(context.db);
}
