import { and, eq, getTableColumns, ne, or, sql } from 'drizzle-orm';
import type { PURCHASE_FILTER, Purchase } from '../../../domain/capabilities/assets/hold-file.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import type { Database } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { accounts } from '../../engine/schema/tables.ts';
import { containsWords, insertAll, isAnyOf, when, withinScope } from '../../engine/sql.ts';
import { assets, assetPurchases as purchases } from './schema/assets.ts';
import { selectAssets } from './store.ts';

export async function insertPurchases(tx: Database, added: readonly Purchase[]): Promise<void> {
  if (added.length > 0) await tx.execute(insertAll(purchases, added));
}

/** The lines that have one of these as their code, their document's number or their invoice number. */
export function readPurchasesNamed(db: Database, scope: Scope, names: readonly string[]): Promise<Purchase[]> {
  const upper = names.map((name) => name.toUpperCase());
  return db
    .select(getTableColumns(purchases))
    .from(purchases)
    .innerJoin(accounts, eq(accounts.code, purchases.account))
    .where(
      and(
        withinScope(scope, accounts.department),
        or(
          isAnyOf(purchases.code, upper),
          and(
            isAnyOf(purchases.status, ['waiting', 'routing']),
            or(
              isAnyOf(sql`split_part(${purchases.code}, '/', 1)`, upper),
              isAnyOf(sql`upper(${purchases.invoiceNumber})`, upper),
            ),
          ),
        ),
      ),
    )
    .orderBy(purchases.code);
}

export const lockPurchasesOf = (tx: Database, documentId: string): Promise<Purchase[]> =>
  tx.select().from(purchases).where(eq(purchases.documentId, documentId)).orderBy(purchases.code).for('no key update');

/** Returns how many it changed: only those whose status is still `from`. */
export async function movePurchases(
  tx: Database,
  codes: readonly string[],
  from: Purchase['status'],
  to: Pick<Purchase, 'status'> & Partial<Pick<Purchase, 'takenBy' | 'reason'>>,
): Promise<number> {
  const moved = await tx
    .update(purchases)
    .set(to)
    .where(and(isAnyOf(purchases.code, codes), eq(purchases.status, from)))
    .returning({ code: purchases.code });
  return moved.length;
}

const LISTED = {
  ...getTableColumns(purchases),
  accountName: accounts.name,
  department: accounts.department,
  takenByNumber: sql<string | null>`(select number from documents where id = ${purchases.takenBy})`,
};

export type ListedPurchase = Awaited<ReturnType<typeof readPurchasesOf>>[number];

/** Whatever their status: those that a document added, or those with some codes. */
export function readPurchasesOf(
  db: Database,
  scope: Scope,
  which: { documentId: string } | { codes: readonly string[] },
) {
  const wanted = 'codes' in which ? isAnyOf(purchases.code, which.codes) : eq(purchases.documentId, which.documentId);
  return db
    .select(LISTED)
    .from(purchases)
    .innerJoin(accounts, eq(accounts.code, purchases.account))
    .where(and(withinScope(scope, accounts.department), wanted))
    .orderBy(purchases.code);
}

/** The pending assets that some vouchers paid for, and the open construction of some projects. */
export const readCandidates = (db: Database, scope: Scope, vouchers: readonly string[], projects: readonly string[]) =>
  selectAssets(
    db,
    sql`where ${and(
      withinScope(scope, assets.department),
      or(
        and(eq(assets.status, 'pending'), isAnyOf(sql`${assets.paidBy}::text`, vouchers)),
        and(
          eq(assets.status, 'active'),
          isAnyOf(assets.project, projects),
          sql`${assets.class} in (select code from asset_classes where type = 'construction')`,
        ),
      ),
    )} order by tag`,
  );

/** `isPast` asks for every line that no longer waits. */
export type PurchaseFilter = Values<typeof PURCHASE_FILTER> & { readonly isPast?: boolean };

export function listPurchases(db: Database, scope: Scope, filter: PurchaseFilter, request: PageRequest) {
  const orderings = { date: [purchases.date, purchases.code], amount: [purchases.amount, purchases.code] };
  const words = sql`concat_ws(' ', ${purchases.code}, ${purchases.description}, ${purchases.party}, ${purchases.invoiceNumber})`;
  return pageOf(request, orderings, 'date', ({ position, after, order, limit }) =>
    db
      .select({ position, ...LISTED })
      .from(purchases)
      .innerJoin(accounts, eq(accounts.code, purchases.account))
      .where(
        and(
          withinScope(scope, accounts.department),
          filter.isPast ? ne(purchases.status, 'waiting') : eq(purchases.status, filter.status ?? 'waiting'),
          when(filter.q, (q) => containsWords(words, q)),
          when(filter.account, (account) => eq(purchases.account, account)),
          when(filter.department, (code) => sql`${accounts.department} = any(departments_under(${code}))`),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );
}
