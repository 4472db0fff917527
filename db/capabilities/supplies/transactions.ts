import { and, getTableColumns, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { TRANSACTION_FILTER } from '../../../domain/capabilities/supplies/filters.ts';
import type { Followed, Movement, Transaction } from '../../../domain/capabilities/supplies/transaction.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { type Database, query } from '../../engine/connection.ts';
import { ENTRY_JSON, type NumberedEntry } from '../../engine/ledger/lines.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { nextNumber } from '../../engine/serials.ts';
import { containsWords, insertAll, isAnyOf, objectOf, when } from '../../engine/sql.ts';
import { addedTo, BALANCES } from './balances.ts';
import { stockMovements, stockTransactions } from './schema/stock.ts';

export const nextTransactionNumber = (db: Database) => nextNumber(db, 'stock_serials', 'ST');

export async function insertTransaction(tx: Database, kept: Transaction, movements: readonly Movement[]) {
  const { number, owner } = kept;
  const rows = movements.map((movement, position) => ({ ...movement, transaction: number, position, owner }));
  await tx.execute(insertAll(stockTransactions, [kept]));
  await tx.execute(insertAll(stockMovements, rows));
  await Promise.all(Object.values(BALANCES).map((balance) => tx.execute(addedTo(balance, number))));
}

const TRANSACTION = objectOf<Transaction>(getTableColumns(stockTransactions));

const reversalOf = (number: SQL): SQL =>
  sql`(select number from stock_transactions as reversal where kind = 'reversal' and follows = ${number})`;

/** One of the warehouses is kept by a department in the scope. */
export const atWarehouses = (scope: Scope, ...warehouses: SQLWrapper[]): SQL | undefined =>
  scope === 'everything'
    ? undefined
    : sql`exists (
        select from warehouses as kept
        where kept.code in (${sql.join(warehouses, sql`, `)}) and ${isAnyOf(sql`kept.department`, scope.departments)})`;

const seenIn = (scope: Scope) => atWarehouses(scope, stockTransactions.warehouse, stockTransactions.toWarehouse);

export async function findTransaction(db: Database, number: string, scope: Scope): Promise<Followed | undefined> {
  const [row] = await query<{ found: Transaction } & Pick<Followed, 'movements' | 'followers'>>(
    db,
    sql`
      select ${TRANSACTION} as found,
        (select json_agg(json_build_object(
            'item', item, 'warehouse', warehouse, 'shipment', shipment, 'condition', condition, 'expiresOn', expires_on,
            'quantity', quantity, 'value', value::text, 'average', average::text) order by position)
          from stock_movements where transaction = ${number}) as movements,
        (select coalesce(json_agg(json_build_object('number', number, 'kind', kind, 'date', date, 'lines', lines) order by number), '[]')
          from stock_transactions as later where follows = ${number} and ${reversalOf(sql`later.number`)} is null) as followers
      from stock_transactions where ${and(sql`number = ${number}`, seenIn(scope))}`,
  );
  return row && { ...row.found, movements: row.movements, followers: row.followers };
}

export async function findTransactionOf(db: Database, documentId: string): Promise<Transaction | undefined> {
  const statement = sql`select ${TRANSACTION} as found from stock_transactions where document_id = ${documentId}`;
  return (await query<{ found: Transaction }>(db, statement))[0]?.found;
}

export interface ListedTransaction extends Transaction {
  /** Of its first line's stock number. */
  readonly itemName: string;
  readonly accountName: string | null;
  readonly reversedBy: string | null;
  readonly isInTransit: boolean;
}

const IN_TRANSIT = sql`exists (select from stock_in_transit where shipment = number)`;

export type TransactionFilter = Partial<Values<typeof TRANSACTION_FILTER>>;

export const listTransactions = (db: Database, scope: Scope, filter: TransactionFilter, request: PageRequest) =>
  pageOf(
    request,
    { date: [sql`date`, sql`number`], total: [sql`total`, sql`number`] },
    '-date',
    async ({ position, after, order, limit }) => {
      const rows = await query<{ found: Transaction; position: string[] } & Omit<ListedTransaction, keyof Transaction>>(
        db,
        sql`
          select ${TRANSACTION} as found, ${position} as position, ${IN_TRANSIT} as "isInTransit",
            (select name from stock_items where code = lines -> 0 ->> 'item') as "itemName",
            (select name from accounts where code = account) as "accountName",
            ${reversalOf(sql`stock_transactions.number`)} as "reversedBy"
          from stock_transactions
          where ${and(
            sql`true`,
            seenIn(scope),
            after,
            when(filter.q, (words) => containsWords(sql`concat_ws(' ', number, reference, unit, description)`, words)),
            when(filter.kind, (kind) => sql`kind = ${kind}`),
            when(filter.warehouse, (code) => sql`${code} in (warehouse, to_warehouse)`),
            when(filter.item, (code) => sql`number in (select transaction from stock_movements where item = ${code})`),
            when(filter.account, (code) => sql`account = ${code}`),
            when(filter.person, (code) => sql`person = ${code}`),
            when(filter.from, (day) => sql`date >= ${day}`),
            when(filter.to, (day) => sql`date <= ${day}`),
            filter.inTransit ? IN_TRANSIT : undefined,
          )}
          order by ${order} limit ${limit}`,
      );
      return rows.map(({ found, ...more }) => ({ ...found, ...more }));
    },
  );

/** Its own entry, and its document's if it has one. */
export async function entriesOf(db: Database, { entryId, documentId }: Transaction): Promise<NumberedEntry[]> {
  const rows = await query<{ entry: NumberedEntry }>(
    db,
    sql`
      select ${ENTRY_JSON} as entry from entries
      where id = ${entryId}::uuid or document_id = ${documentId}::uuid and kind = 'actual' order by number`,
  );
  return rows.map(({ entry }) => entry);
}
