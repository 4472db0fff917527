import { and, eq, ne, sql } from 'drizzle-orm';
import type { Obligation } from '../../../domain/capabilities/payroll/pct/accounting.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import type { Database } from '../../engine/connection.ts';
import { documents } from '../../engine/schema/documents.ts';
import { json, textArray } from '../../engine/sql.ts';
import { payrollClaims } from './schema/payroll.ts';

export interface Payroll {
  readonly employee: string;
  readonly payPeriod: CalendarDate;
}

/** The number of another transfer that is routing for this payroll. */
export async function findRoutingRival(
  db: Database,
  { employee, payPeriod }: Payroll,
  documentId: string,
): Promise<string | undefined> {
  const [rival] = await db
    .select({ number: documents.number })
    .from(payrollClaims)
    .innerJoin(documents, eq(documents.id, payrollClaims.documentId))
    .where(
      and(eq(payrollClaims.employee, employee), eq(payrollClaims.payPeriod, payPeriod), ne(documents.id, documentId)),
    );
  return rival?.number;
}

/** False if another has it. Of two that try at once, the second waits here for the first. */
export async function claimPayroll(tx: Database, payroll: Payroll, documentId: string): Promise<boolean> {
  return (
    (
      await tx
        .insert(payrollClaims)
        .values({ ...payroll, documentId })
        .onConflictDoNothing()
    ).count === 1
  );
}

export async function releasePayroll(tx: Database, documentId: string): Promise<void> {
  await tx.delete(payrollClaims).where(eq(payrollClaims.documentId, documentId));
}

export async function findRivalDrafts(
  db: Database,
  { employee, payPeriod }: Payroll,
  documentId: string,
): Promise<string[]> {
  const rows = await db
    .select({ id: documents.id })
    .from(documents)
    .where(
      and(
        sql`${documents.indexTerms} @> ${textArray([termOf({ table: 'employees', code: employee })])}`,
        sql`${documents.type} = 'pct' and ${documents.status} = 'draft' and ${documents.body} ->> 'payPeriod' = ${payPeriod}`,
        ne(documents.id, documentId),
      ),
    )
    .orderBy(documents.id);
  return rows.map((row) => row.id);
}

export async function insertObligations(
  tx: Database,
  documentId: string,
  date: CalendarDate,
  obligations: readonly Obligation[],
): Promise<void> {
  await tx.execute(sql`
    insert into payroll_obligations (document_id, date, obligation)
    select ${documentId}, ${date}, obligation from jsonb_array_elements(${json(obligations)}) as obligation`);
}
