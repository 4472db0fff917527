import { eq, type SQL, sql } from 'drizzle-orm';
import type { Claim, Costs, StockKey, StockRecord } from '../../../domain/capabilities/supplies/stock.ts';
import { NEVER } from '../../../domain/capabilities/supplies/transaction.ts';
import { type Database, query } from '../../engine/connection.ts';
import { insertAll, isAnyOf, json, textArray } from '../../engine/sql.ts';
import { stockClaims } from './schema/stock.ts';

/** Everyone takes these locks in one order. */
export async function lockItems(tx: Database, items: readonly string[], owner?: string): Promise<void> {
  await tx.execute(sql`
    select from stock_costs where ${isAnyOf(sql`item`, items)} ${owner ? sql`and owner = ${owner}` : sql``}
    order by item, owner for update`);
}

/** Gives stock that is new a row to lock. */
export async function openItems(tx: Database, owner: string, items: readonly string[], year: number): Promise<void> {
  await tx.execute(sql`
    insert into stock_costs (owner, item, base_year)
    select ${owner}, item, ${year} from unnest(${textArray(items)}) as item order by item on conflict do nothing`);
}

const rowsOf = (select: SQL): SQL => sql`(select coalesce(json_agg(found), '[]') from (${select}) as found)`;

/** One record for each item, without the claims of the document that is asking. */
export function readStock(
  db: Database,
  owner: string,
  items: readonly string[],
  year: number,
  documentId: string | null,
): Promise<StockRecord[]> {
  const own = sql`(item, owner) = (wanted.item, wanted.owner)`;
  return query(
    db,
    sql`
      select owner, item, average, base, coalesce(base_year, ${year}) as "baseYear",
        ${rowsOf(sql`
          select warehouse, null as shipment, condition, expires_on as "expiresOn", quantity from stock_lots where ${own}
          union all select warehouse, shipment, condition, expires_on, quantity from stock_in_transit where ${own}
          order by 1, 2, 3, 4`)} as lots,
        ${rowsOf(sql`
          select null as shipment, condition, ${NEVER}::date as "expiresOn", value::text from stock_values where ${own}
          union all select shipment, condition, expires_on, value::text from stock_in_transit where ${own}`)} as "values",
        array(
          select number from stock_transactions
          where kind = 'transfer' and number in (select shipment from stock_in_transit where ${own})
        ) as transfers,
        ${rowsOf(sql`
          select document_id as "documentId", is_issue as "isIssue", warehouse, condition, quantity
          from stock_claims where ${own} and document_id is distinct from ${documentId}::uuid`)} as claims
      from (select ${owner}::text as owner, unnest(${textArray(items)}) as item) as wanted
      left join stock_costs using (owner, item)`,
  );
}

export async function saveCosts(tx: Database, costs: readonly Costs[]): Promise<void> {
  await tx.execute(sql`
    update stock_costs set average = new.average, base = new.base, base_year = new."baseYear"
    from jsonb_to_recordset(${json(costs)}) as new (owner text, item text, average numeric, base numeric, "baseYear" int)
    where (stock_costs.item, stock_costs.owner) = (new.item, new.owner)`);
}

/** The stock that has not been revalued since a year began. */
export const listUnrevalued = (db: Database, fiscalYear: number): Promise<StockKey[]> =>
  query(db, sql`select owner, item from stock_costs where base_year < ${fiscalYear} order by item, owner`);

export async function insertClaims(tx: Database, claims: readonly (Claim & StockKey)[]): Promise<void> {
  if (claims.length > 0) await tx.execute(insertAll(stockClaims, claims));
}

export async function deleteClaims(tx: Database, documentId: string): Promise<void> {
  await tx.delete(stockClaims).where(eq(stockClaims.documentId, documentId));
}
