import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { COMPARISON_FILTER, RECORD_FILTER } from '../../../domain/capabilities/supplies/filters.ts';
import type { RecordValues, WarehouseRecord } from '../../../domain/capabilities/supplies/records.ts';
import { GOOD } from '../../../domain/capabilities/supplies/tables.ts';
import type { Transaction } from '../../../domain/capabilities/supplies/transaction.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { containsWords, when } from '../../engine/sql.ts';
import { warehouseRecords as records } from './schema/stock.ts';
import { atWarehouses } from './transactions.ts';

const { digest: _digest, ...RECORD } = getTableColumns(records);

/** One that names no known warehouse is its sender's to correct. */
export const recordsIn = (scope: Scope, user: string): SQL | undefined =>
  when(atWarehouses(scope, records.warehouse), (kept) => sql`(${kept} or warehouse is null and sent_by = ${user})`);

const findWhere = async (db: Database, condition: SQL | undefined): Promise<WarehouseRecord | undefined> =>
  (await db.select(RECORD).from(records).where(condition).orderBy(records.id).limit(1))[0];

export const findRecord = (db: Database, id: string, scope: Scope, user: string) =>
  findWhere(db, and(eq(records.id, id), recordsIn(scope, user)));

export const findSent = (db: Database, digest: string) => findWhere(db, eq(records.digest, digest));

export const findTaken = (db: Database, identity: string) =>
  findWhere(db, and(eq(records.identity, identity), sql`status = 'taken'`));

/** A line of a transaction that a record may follow. */
export type Candidate = Pick<Transaction, 'number' | 'kind' | 'account' | 'toWarehouse'> & { item: string };

/** The transactions that were reported under a document number, whichever warehouse sent them. */
export const listReported = (db: Database, { documentNumber, suffix, item }: RecordValues) =>
  query<Candidate>(
    db,
    sql`
      select distinct number, kind, account, to_warehouse as "toWarehouse", lines -> 0 ->> 'item' as item
      from warehouse_records join stock_transactions on number = transaction
      where ${and(
        sql`fields ->> 'documentNumber' = ${documentNumber}`,
        when(item, (code) => sql`lines -> 0 ->> 'item' = ${code}`),
        // Parts of one delivery have suffixes of their own, which the record that sent it all did not.
        sql`(fields ->> 'suffix' is null or fields ->> 'suffix' = ${suffix})`,
      )}`,
  );

export async function insertRecord(tx: Database, record: WarehouseRecord, digest: string): Promise<void> {
  await tx.insert(records).values({ ...record, digest });
}

export async function updateRecord(tx: Database, record: WarehouseRecord): Promise<void> {
  await tx.update(records).set(record).where(eq(records.id, record.id));
}

export const listRecords = (
  db: Database,
  scope: Scope,
  user: string,
  filter: Values<typeof RECORD_FILTER>,
  request: PageRequest,
) =>
  pageOf(request, { sent: [records.id], date: [records.date, records.id] }, '-sent', (page) =>
    db
      .select({ ...RECORD, position: page.position })
      .from(records)
      .where(
        and(
          recordsIn(scope, user),
          page.after,
          when(filter.q, (words) =>
            containsWords(sql`concat_ws(' ', fields ->> 'documentNumber', fields ->> 'item')`, words),
          ),
          when(filter.status, (status) => eq(records.status, status)),
          when(filter.warehouse, (code) => eq(records.warehouse, code)),
          when(filter.type, (type) => eq(records.type, type)),
          when(filter.date, (day) => eq(records.date, day)),
        ),
      )
      .orderBy(page.order)
      .limit(page.limit),
  );

/** A warehouse's own figure for the end of a day, beside ours. */
export interface Comparison {
  readonly id: string;
  readonly date: CalendarDate;
  readonly warehouse: string;
  /** These four are null for a count of records. */
  readonly item: string | null;
  readonly name: string | null;
  readonly condition: string | null;
  readonly owner: string | null;
  readonly theirs: number;
  readonly ours: number;
  /** The warehouse's records that might explain a difference. */
  readonly suspended: number;
}

/**
 * Ours are worked out when asked, so a difference goes as soon as its cause is mended.
 * A later figure replaces an earlier.
 */
export const listComparisons = (
  db: Database,
  scope: Scope,
  filter: Values<typeof COMPARISON_FILTER>,
  request: PageRequest,
) =>
  pageOf(request, { date: [sql`date`, sql`id`] }, '-date', ({ position, after, order, limit }) =>
    query<Comparison & { position: string[] }>(
      db,
      sql`
        with reported as (
          select distinct on (date, warehouse, item, condition, owner) * from (
            select id, date, warehouse, (fields ->> 'quantity')::float8 as theirs,
              case when type = 'balance' then fields ->> 'item' end as item,
              case when type = 'balance' then coalesce(fields ->> 'condition', ${GOOD}) end as condition,
              case when type = 'balance' then coalesce(fields ->> 'owner', warehouses.owner) end as owner
            from warehouse_records join warehouses on code = warehouse
            where ${and(
              sql`status = 'taken' and type in ('count', 'balance')`,
              atWarehouses(scope, sql`warehouse`),
              when(filter.warehouse, (code) => sql`warehouse = ${code}`),
              when(filter.date, (day) => sql`date = ${day}`),
            )}
          ) as figures order by date, warehouse, item, condition, owner, id desc
        )
        select id, date::text, warehouse, item, condition, owner, theirs, ours, ${position} as position,
          (select name from stock_items where code = item) as name,
          (select count(*)::int from warehouse_records as other
            where status = 'suspended' and other.warehouse = reported.warehouse
              and case when item is null then other.date = reported.date
                else other.date <= reported.date and fields ->> 'item' = item end) as suspended
        from reported, lateral (select (case when item is null
          then (select count(*) from warehouse_records as other
            where (other.warehouse, other.date) = (reported.warehouse, reported.date) and status = 'taken' and type not in ('count', 'balance'))
          else (select coalesce(sum(quantity), 0) from stock_movements as moved join stock_transactions on number = transaction
            where (moved.item, moved.warehouse, moved.condition, moved.owner) = (reported.item, reported.warehouse, reported.condition, reported.owner)
              and shipment is null and happened_on <= reported.date)
          end)::float8 as ours) as own
        where ${and(sql`true`, after, filter.differs ? sql`ours <> theirs` : undefined)}
        order by ${order} limit ${limit}`,
    ),
  );
