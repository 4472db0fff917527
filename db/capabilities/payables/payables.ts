import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { Payable } from '../../../domain/capabilities/payables/payable.ts';
import type { Payment } from '../../../domain/capabilities/payables/payments/payment.ts';
import { type Database, query } from '../../engine/connection.ts';
import { insertAll, isAnyOf, json, objectOf, textArray, when } from '../../engine/sql.ts';
import { payables } from './schema/payables.ts';

const PAYABLE = objectOf<Payable>(getTableColumns(payables));

async function selectPayables(db: Database, condition: SQL | undefined, locking: boolean): Promise<Payable[]> {
  const rows = await query<{ payable: Payable }>(
    db,
    sql`select ${PAYABLE} as payable from payables where ${condition} order by document_id, line ${locking ? sql`for no key update` : sql``}`,
  );
  return rows.map(({ payable }) => payable);
}

export async function insertPayables(tx: Database, lines: readonly Payable[]): Promise<void> {
  await tx.execute(insertAll(payables, lines));
}

export const readPayables = (db: Database, documentId: string) =>
  selectPayables(db, eq(payables.documentId, documentId), false);

/** Whoever would pay, hold or drop a document's lines waits here, and then sees what the one before did. */
export const lockPayables = (tx: Database, documentId: string) =>
  selectPayables(tx, eq(payables.documentId, documentId), true);

export async function changePayables(
  tx: Database,
  documentId: string,
  changes: Partial<Payable>,
  statuses?: readonly string[],
): Promise<void> {
  await tx
    .update(payables)
    .set(changes)
    .where(
      and(
        eq(payables.documentId, documentId),
        when(statuses, (some) => isAnyOf(payables.status, some)),
      ),
    );
}

interface Payer {
  readonly bank: string;
  readonly member: string | null;
}

const owedBy = ({ bank, member }: Payer) =>
  and(
    sql`status in ('outstanding', 'voided', 'in-run') and (bank = ${bank} or bank is null)`,
    when(member, (code) => sql`member = ${code}`),
  );

export async function nextVendorsOwed(db: Database, payer: Payer, after: string, limit: number): Promise<string[]> {
  const rows = await query<{ vendor: string }>(
    db,
    sql`select distinct vendor from payables where ${owedBy(payer)} and vendor > ${after} order by vendor limit ${limit}`,
  );
  return rows.map(({ vendor }) => vendor);
}

export const lockOwedTo = (tx: Database, payer: Payer, vendors: readonly string[]) =>
  selectPayables(tx, and(owedBy(payer), isAnyOf(payables.vendor, vendors)), true);

export async function assignToPayments(
  tx: Database,
  taken: readonly Pick<Payment, 'id' | 'lines'>[],
  status: Payable['status'],
): Promise<void> {
  const rows = taken.flatMap(({ id, lines }) => lines.map(({ documentId, line }) => ({ id, documentId, line })));
  await tx.execute(sql`
    update payables set status = ${status}, payment_id = taken.id
    from jsonb_to_recordset(${json(rows)}) as taken (id uuid, "documentId" uuid, line smallint)
    where (document_id, payables.line) = (taken."documentId", taken.line)
      and document_id = any(${textArray(rows.map(({ documentId }) => documentId))}::uuid[])`);
}

export async function changeLinesOf(
  tx: Database,
  paymentIds: readonly string[],
  changes: Partial<Payable>,
): Promise<void> {
  await tx
    .update(payables)
    .set(changes)
    .where(sql`${payables.paymentId} = any(${textArray(paymentIds)}::uuid[])`);
}
