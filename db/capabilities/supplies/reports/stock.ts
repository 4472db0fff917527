import { and, type SQL, sql } from 'drizzle-orm';
import { ITEM, OWNER, WAREHOUSE } from '../../../../domain/capabilities/supplies/filters.ts';
import { warehouses } from '../../../../domain/capabilities/supplies/tables.ts';
import {
  NEVER,
  TRANSACTION_KINDS,
  type TransactionKind,
} from '../../../../domain/capabilities/supplies/transaction.ts';
import { type Actor, scopeOf } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { date, optional } from '../../../../domain/engine/fields.ts';
import type { GridColumn } from '../../../../domain/engine/reports/grid.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { columnsOf, defineReport, linkTo } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { when } from '../../../engine/sql.ts';
import { streamed } from '../../../engine/streamed.ts';
import { BALANCES, holdings, summedFrom } from '../balances.ts';
import { atWarehouses } from '../transactions.ts';

const WHICH = { warehouse: WAREHOUSE, owner: OWNER, item: ITEM };
const AS_OF = { asOf: optional(date('As of', { hint: 'Today.' })), ...WHICH };

// A reader's warehouses may be fewer than the departments that they may report on.
const FOR_STOREKEEPERS = { group: 'Supplies', permission: 'inventory.read', isPersonal: true } as const;

type Which = Record<keyof typeof WHICH, string | null>;
type Found = Record<string, string | null> & Record<'warehouse' | 'item', string>;

/** Of rows that are called `stock`. */
const selected = (given: Which, reader: Actor | null, ...places: SQL[]) =>
  and(
    sql`true`,
    when(given.warehouse, (code) => sql`${code} in (${sql.join([sql`stock.warehouse`, ...places], sql`, `)})`),
    when(given.owner, (code) => sql`stock.owner = ${code}`),
    when(given.item, (code) => sql`stock.item = ${code}`),
    when(reader, (actor) => atWarehouses(scopeOf(actor, 'inventory.read'), sql`stock.warehouse`, ...places)),
  );

const postedBy = (day: string): SQL => sql`transaction in (select number from stock_transactions where date <= ${day})`;

const transactionLink = (number: string | null | undefined): string => `/inventory/transactions/${number}`;

function byWarehouse(
  lookups: Lookups,
  columns: readonly GridColumn[],
  found: AsyncIterable<Found>,
  complete: (row: Found) => Pick<GroupedRow, 'links'> & Partial<Pick<GroupedRow, 'cells'>>,
) {
  async function* rows(): AsyncGenerator<GroupedRow> {
    for await (const row of found) {
      const { name } = lookups.get(warehouses, row.warehouse);
      const { cells, ...rest } = complete(row);
      yield { ...rest, group: { key: row.warehouse, name }, cells: { ...row, ...cells } };
    }
  }
  return withTotals(rows(), columns, 'name');
}

const NAMING = columnsOf('text', { item: 'Stock number', name: 'Name', condition: 'Condition' });
const AT: GridColumn = { name: 'warehouse', label: 'Warehouse', type: 'text', groups: true };
const QUANTITY = columnsOf('integer', { quantity: 'Quantity' });
const VALUE = columnsOf('amount', { value: 'Value' });

const ON_HAND: GridColumn[] = [
  AT,
  ...NAMING,
  ...columnsOf('text', { owner: 'Owner', unit: 'Unit' }),
  ...columnsOf('date', { expiresOn: 'First expiry' }),
  ...QUANTITY,
  { name: 'unitCost', label: 'Unit cost', type: 'amount', untotalled: true },
  ...VALUE,
];

export const stockOnHand = defineReport({
  ...FOR_STOREKEEPERS,
  name: 'stock-on-hand',
  title: 'Stock on hand',
  description: 'What each warehouse had on a day, by condition, at average cost.',
  parameters: AS_OF,
  columns: ON_HAND,

  async query(db, given, lookups, _scope, _show, reader) {
    const day = given.asOf ?? lookups.today;
    const [lots, values] = [BALANCES.lots, BALANCES.values].map((one) => sql`(${summedFrom(one, postedBy(day))})`);
    const found = streamed<Found>(
      db,
      sql`
        select warehouse, item, name, condition, owner, unit, nullif(first_expiry, ${NEVER}::date)::text as "expiresOn",
          quantity::text, unit_cost::text as "unitCost", value::text
        from (${holdings(lots, values)}) as stock join stock_items on code = item
        where ${selected(given, reader)} order by warehouse, item, condition, owner`,
    );
    const rows = byWarehouse(lookups, ON_HAND, found, ({ warehouse, item }) => ({
      links: { quantity: linkTo('/inventory/transactions', { warehouse, item, to: day }) },
    }));
    return { subtitle: `${lookups.institution.name} · As of ${formatDate(day)}`, rows };
  },
});

const ACTIVITY: GridColumn[] = [
  AT,
  ...columnsOf('date', { date: 'Date' }),
  ...columnsOf('text', { number: 'Number', kind: 'Kind' }),
  ...NAMING,
  ...columnsOf('text', { account: 'Account' }),
  ...QUANTITY,
  ...VALUE,
];

export const stockActivity = defineReport({
  ...FOR_STOREKEEPERS,
  name: 'stock-activity',
  title: 'Stock activity',
  description: 'Everything that came onto or went off each warehouse’s shelves.',
  parameters: {
    from: optional(date('From', { hint: 'The start of this fiscal year.' })),
    to: optional(date('To', { hint: 'Today.' })),
    ...WHICH,
  },
  columns: ACTIVITY,

  async query(db, given, lookups, _scope, _show, reader) {
    const to = given.to ?? lookups.today;
    const from = given.from ?? lookups.startOfYear(lookups.periodOf(to).fiscalYear);
    const found = streamed<Found>(
      db,
      sql`
        select stock.warehouse, date::text, number, kind, item, name, condition, account,
          sum(quantity)::text as quantity, sum(value)::text as value
        from stock_movements as stock join stock_transactions on number = transaction join stock_items on code = item
        where shipment is null and date between ${from} and ${to} and ${selected(given, reader)}
        group by stock.warehouse, number, item, name, condition order by stock.warehouse, date, number, item, condition`,
    );
    const rows = byWarehouse(lookups, ACTIVITY, found, ({ number, kind }) => ({
      cells: { kind: TRANSACTION_KINDS[kind as TransactionKind] },
      links: { number: transactionLink(number) },
    }));
    return { subtitle: `${lookups.institution.name} · ${formatDate(from)} to ${formatDate(to)}`, rows };
  },
});

const IN_TRANSIT: GridColumn[] = [
  { ...AT, label: 'From' },
  ...columnsOf('text', { number: 'Number', destination: 'To' }),
  ...columnsOf('date', { date: 'Sent' }),
  ...NAMING,
  ...columnsOf('integer', { days: 'Days' }),
  ...QUANTITY,
  ...VALUE,
];

export const stockInTransit = defineReport({
  ...FOR_STOREKEEPERS,
  name: 'stock-in-transit',
  title: 'Stock in transit',
  description: 'What had left a warehouse on a day and not yet arrived, and how long it had been.',
  parameters: AS_OF,
  columns: IN_TRANSIT,

  async query(db, given, lookups, _scope, _show, reader) {
    const day = given.asOf ?? lookups.today;
    const found = streamed<Found>(
      db,
      sql`
        select stock.warehouse, number, coalesce(to_warehouse, account) as destination, date::text, item, name, condition,
          (${day}::date - date)::text as days, sum(quantity)::text as quantity, sum(value)::text as value
        from (${summedFrom(BALANCES.transit, postedBy(day))}) as stock
        join stock_transactions on number = shipment join stock_items on code = item
        where ${selected(given, reader, sql`to_warehouse`)}
        group by stock.warehouse, number, item, name, condition order by stock.warehouse, number, item, condition`,
    );
    const rows = byWarehouse(lookups, IN_TRANSIT, found, ({ number }) => ({
      links: { number: transactionLink(number) },
    }));
    return { subtitle: `${lookups.institution.name} · As of ${formatDate(day)}`, rows };
  },
});
