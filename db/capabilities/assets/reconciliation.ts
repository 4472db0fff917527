import { type SQL, sql } from 'drizzle-orm';
import type { FiscalPeriod } from '../../../domain/engine/calendar.ts';

/** By member, fund and GL account of the register: `register` and `ledger`, as debits, through a period or to date. */
export function reconciliation(through?: FiscalPeriod): SQL {
  const inTime = through ? sql`(fiscal_year, period) <= (${through.fiscalYear}, ${through.period})` : sql`true`;
  return sql`
    select member, fund, gl, sum(register) as register, sum(ledger) as ledger
    from (
      select member, fund, side.gl, side.amount as register, 0.00 as ledger
      from (
        select member, fund, class, sum(cost) as cost, sum(accumulated) as accumulated
        from asset_movements where capital and ${inTime} group by 1, 2, 3
      ) as summed
      join asset_classes on code = class
      cross join lateral (values (asset_gl, cost), (accumulated_gl, -accumulated)) as side (gl, amount)
      where side.gl is not null
      union all
      select member, fund, gl, 0.00, debit - credit from balances
      where kind = 'actual' and ${inTime} and gl in (select unnest(array[asset_gl, accumulated_gl]) from asset_classes)
    ) as both_sides
    group by member, fund, gl`;
}
