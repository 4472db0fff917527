import { and, eq, getTableColumns, isNull, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { insertAll, textArray } from '../../engine/sql.ts';
import { interestCharges as charges, payments } from './schema/payables.ts';

export async function insertInterest(tx: Database, rows: readonly (typeof charges.$inferInsert)[]): Promise<void> {
  if (rows.length > 0) await tx.execute(insertAll(charges, rows));
}

export async function readVouchered(db: Database, documentIds: readonly string[]): Promise<Map<string, Amount>> {
  const rows = await query<{ id: string; amount: Amount }>(
    db,
    sql`
      select document_id as id, sum(amount) as amount from interest_charges
      where outcome = 'voucher' and document_id = any(${textArray(documentIds)}::uuid[]) group by 1`,
  );
  return new Map(rows.map(({ id, amount }) => [id, amount]));
}

/** One that is owed its voucher, and has not been tried today. */
export async function lockNextToRaise(tx: Database, today: CalendarDate) {
  const [next] = await tx
    .select({ ...getTableColumns(charges), vendor: payments.vendor })
    .from(charges)
    .innerJoin(payments, eq(payments.id, charges.paymentId))
    .where(
      and(
        sql`${charges.outcome} = 'voucher'`,
        isNull(charges.voucherId),
        sql`${charges.triedOn} is distinct from ${today}::date`,
      ),
    )
    .orderBy(charges.id)
    .limit(1)
    .for('no key update', { of: charges, skipLocked: true });
  return next;
}

export async function updateInterest(
  tx: Database,
  id: string,
  changes: Partial<typeof charges.$inferInsert>,
): Promise<void> {
  await tx.update(charges).set(changes).where(eq(charges.id, id));
}
