import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { insertAll, json, objectOf, textArray } from '../../../engine/sql.ts';
import { payments } from '../schema/payables.ts';

const PAYMENT = objectOf<Payment>(getTableColumns(payments));

export async function selectPayments(db: Database, clauses: SQL): Promise<Payment[]> {
  return (await query<{ payment: Payment }>(db, sql`select ${PAYMENT} as payment from payments ${clauses}`)).map(
    ({ payment }) => payment,
  );
}

const withId = (ids: readonly string[]): SQL => sql`payments.id = any(${textArray(ids)}::uuid[])`;

export const readPayments = (db: Database, ids: readonly string[]) =>
  selectPayments(db, sql`where ${withId(ids)} order by id`);

export const lockPayments = (tx: Database, ids: readonly string[]) =>
  selectPayments(tx, sql`where ${withId(ids)} order by id for no key update`);

/** Those with priority first, so that they get the first check numbers. */
export const readProposed = (db: Database, runId: string, limit: number) =>
  selectPayments(
    db,
    sql`where run_id = ${runId} and status = 'proposed' order by priority desc nulls last, id limit ${limit}`,
  );

export async function insertPayments(tx: Database, added: readonly Payment[]): Promise<void> {
  if (added.length > 0) await tx.execute(insertAll(payments, added));
}

export async function updatePayment(tx: Database, id: string, changes: Partial<Payment>): Promise<void> {
  await tx.update(payments).set(changes).where(eq(payments.id, id));
}

export async function markIssued(tx: Database, issued: readonly Payment[]): Promise<void> {
  const rows = issued.map(({ id, number, status, date, closedOn }) => ({ id, number, status, date, closedOn }));
  await tx.execute(sql`
    update payments set number = new.number, status = new.status, date = new.date, closed_on = new."closedOn"
    from jsonb_to_recordset(${json(rows)}) as new (id uuid, number int, status text, date date, "closedOn" date)
    where payments.id = new.id and ${withId(issued.map(({ id }) => id))}`);
}

export async function markCleared(tx: Database, ids: readonly string[], closedOn: string | null): Promise<void> {
  await tx
    .update(payments)
    .set({ status: closedOn ? 'cleared' : 'issued', closedOn })
    .where(withId(ids));
}

export async function deleteProposed(tx: Database, ids: readonly string[]): Promise<void> {
  await tx.delete(payments).where(sql`${withId(ids)} and status = 'proposed'`);
}

export async function lastNumbers(db: Database, bank: string): Promise<{ check: number; trace: number }> {
  const [last] = await query<{ check: number; trace: number }>(
    db,
    sql`
      select coalesce((select max(number) from payments where bank = ${bank} and method = 'check'), 0) as "check",
        coalesce((select max(number) from payments where bank = ${bank} and method in ('ach', 'prenote')), 0) as trace`,
  );
  return last ?? { check: 0, trace: 0 };
}

/** The vendors and alternate payees to whom a run sends money. */
export async function readVendorsOfRun(db: Database, runId: string): Promise<string[]> {
  const rows = await query<{ code: string }>(
    db,
    sql`select distinct unnest(array[vendor, payee ->> 'code']) as code from payments where run_id = ${runId} and method <> 'prenote'`,
  );
  return rows.map(({ code }) => code);
}
