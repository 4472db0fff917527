import { and, eq, isNotNull, lt, lte, min } from 'drizzle-orm';
import type { Database } from '../../../engine/connection.ts';
import { insertAll, when } from '../../../engine/sql.ts';
import { remittances } from '../schema/remittances.ts';

export type Remittance = typeof remittances.$inferSelect;

export async function queueRemittances(tx: Database, paymentIds: readonly string[], now: string): Promise<void> {
  const rows = paymentIds.map((paymentId) => ({ paymentId, createdAt: now, mailAfter: now, mailAttempts: 0 }));
  if (rows.length > 0) await tx.execute(insertAll(remittances, rows));
}

export const listDueRemittances = (db: Database, now: string, limit: number): Promise<Remittance[]> =>
  db.select().from(remittances).where(lte(remittances.mailAfter, now)).orderBy(remittances.mailAfter).limit(limit);

export async function nextRemittanceTime(db: Database): Promise<string | null> {
  const [row] = await db
    .select({ at: min(remittances.mailAfter) })
    .from(remittances)
    .where(isNotNull(remittances.mailAfter));
  return row?.at ?? null;
}

export async function updateRemittance(db: Database, paymentId: string, changes: Partial<Remittance>): Promise<void> {
  await db.update(remittances).set(changes).where(eq(remittances.paymentId, paymentId));
}

/** All that wait, or those that were queued before an instant. */
export async function discardRemittances(db: Database, before?: string): Promise<void> {
  await db
    .update(remittances)
    .set({ mailAfter: null })
    .where(
      and(
        isNotNull(remittances.mailAfter),
        when(before, (at) => lt(remittances.createdAt, at)),
      ),
    );
}
