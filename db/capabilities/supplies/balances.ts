import { type SQL, sql } from 'drizzle-orm';
import type { FiscalPeriod } from '../../../domain/engine/calendar.ts';

/** A table that is the sum of some of the movements. */
interface Balance {
  readonly table: SQL;
  readonly keys: readonly string[];
  readonly sums: readonly string[];
  readonly counts: SQL;
}

const SHELVED = sql`shipment is null`;
const LOT = ['owner', 'item', 'condition', 'warehouse', 'expires_on'];

export const BALANCES = {
  lots: { table: sql`stock_lots`, keys: LOT, sums: ['quantity'], counts: SHELVED },
  values: {
    table: sql`stock_values`,
    keys: ['owner', 'item', 'condition'],
    sums: ['quantity', 'value'],
    counts: SHELVED,
  },
  transit: {
    table: sql`stock_in_transit`,
    keys: [...LOT, 'shipment'],
    sums: ['quantity', 'value'],
    counts: sql`shipment is not null`,
  },
} satisfies Record<string, Balance>;

const each = (names: readonly string[], pattern: string, between = ', '): SQL =>
  sql.raw(names.map((name) => pattern.replaceAll('#', name)).join(between));

/** A balance as some movements make it. */
export const summedFrom = ({ keys, sums, counts }: Balance, which: SQL): SQL => sql`
  select ${each(keys, '#')}, ${each(sums, 'sum(#) as #')} from stock_movements where ${counts} and ${which}
  group by ${each(keys, '#')} having ${each(sums, 'sum(#) <> 0', ' or ')}`;

export const storedIn = ({ table, keys, sums }: Balance): SQL =>
  sql`select ${each([...keys, ...sums], '#')} from ${table}`;

/** Adds a transaction's movements to a balance, whose checks refuse anything below nothing. */
export function addedTo(balance: Balance, number: string): SQL {
  const { table, keys, sums } = balance;
  return sql`
    merge into ${table} as held using (${summedFrom(balance, sql`transaction = ${number}`)}) as moved
    on ${each(keys, 'held.# = moved.#', ' and ')}
    when matched and ${each(sums, 'held.# + moved.# = 0', ' and ')} then delete
    when matched then update set ${each(sums, '# = held.# + moved.#')}
    when not matched then insert (${each([...keys, ...sums], '#')}) values (${each([...keys, ...sums], 'moved.#')})`;
}

/** By member, fund and GL purpose: `stock` and `ledger`, through a period or to date. */
export function reconciliation(through?: FiscalPeriod): SQL {
  const inTime = through ? sql`(fiscal_year, period) <= (${through.fiscalYear}, ${through.period})` : sql`true`;
  return sql`
    select member, fund, purpose, sum(stock) as stock, sum(ledger) as ledger
    from (
      select member, fund, case when shipment is null then 'inventory' else 'inventory-transit' end as purpose,
        value as stock, 0.00 as ledger
      from stock_movements join stock_transactions on number = transaction where ${inTime}
      union all
      select member, fund, purpose, 0.00, debit - credit from balances join gl_accounts on code = gl
      where kind = 'actual' and ${inTime} and purpose in ('inventory', 'inventory-transit')
    ) as both_sides
    group by member, fund, purpose`;
}

/** By warehouse, with each condition's value shared out by running totals, so that the shares add up to it. */
export const holdings = (lots: SQL = sql`stock_lots`, values: SQL = sql`stock_values`): SQL => sql`
  select owner, item, condition, warehouse, shelf.quantity, first_expiry,
    round(pool.value / pool.quantity, 2) as unit_cost,
    round(pool.value * sum(shelf.quantity) over running / pool.quantity, 2)
      - round(pool.value * (sum(shelf.quantity) over running - shelf.quantity) / pool.quantity, 2) as value
  from (
    select owner, item, condition, warehouse, sum(quantity) as quantity, min(expires_on) as first_expiry
    from ${lots} as lots group by 1, 2, 3, 4
  ) as shelf
  join ${values} as pool using (owner, item, condition)
  window running as (partition by owner, item, condition order by warehouse)`;
