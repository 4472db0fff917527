import { and, desc, eq, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { netOf, type PostedPay } from '../../../domain/capabilities/payroll/pay.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import type { Database } from '../../engine/connection.ts';
import { json } from '../../engine/sql.ts';
import { payrollLines } from './schema/payroll.ts';

/** Starts the key of every entry that a pay file posts. */
export const PAYROLL_KEY_PREFIX = 'payroll/';

export type NewPayrollLine = Omit<typeof payrollLines.$inferSelect, 'sequence'>;

/** One statement, however many there are. */
export async function insertPayrollLines(tx: Database, lines: readonly NewPayrollLine[]): Promise<void> {
  const fields = Object.keys(lines[0] ?? {}).sort() as (keyof NewPayrollLine)[];
  if (fields.length === 0) return;
  const names = fields.map(toSnakeCase);
  const records = lines.map((line) => Object.fromEntries(fields.map((field, index) => [names[index], line[field]])));
  const columns = sql.join(
    names.map((name) => sql.identifier(name)),
    sql`, `,
  );
  await tx.execute(
    sql`insert into payroll_lines (${columns}) select ${columns} from jsonb_populate_recordset(null::payroll_lines, ${json(records)})`,
  );
}

export async function deleteLinesInProcess(tx: Database, documentId: string): Promise<void> {
  await tx.delete(payrollLines).where(and(eq(payrollLines.documentId, documentId), eq(payrollLines.completed, false)));
}

/** An employee's completed lines for one period, each less what has been moved off it. Their numbers never change. */
export async function readPostedPay(db: Database, employee: string, payPeriod: CalendarDate): Promise<PostedPay[]> {
  const rows = await db
    .select()
    .from(payrollLines)
    .where(
      and(eq(payrollLines.employee, employee), eq(payrollLines.payPeriod, payPeriod), eq(payrollLines.completed, true)),
    )
    .orderBy(payrollLines.sequence);
  const byReduced = groupBy(rows, (row) => row.reduces);
  return (byReduced.get(null) ?? []).map((row, index) => {
    const {
      id,
      payCycle,
      position,
      titleCode,
      earningCode,
      kind,
      member,
      account,
      object,
      bank,
      isState,
      aa,
      project,
      task,
      gross,
      covered,
      benefits,
    } = row;
    const earning = { employee, payPeriod, payCycle, position, titleCode, earningCode, kind };
    const pay = { member, account, object, bank, isState, aa, project, task, gross, covered, benefits };
    return netOf({ id, line: index + 1, ...earning, ...pay }, byReduced.get(id) ?? []);
  });
}

/** Latest first. */
export async function readPayPeriods(db: Database, employee: string): Promise<CalendarDate[]> {
  const rows = await db
    .selectDistinct({ payPeriod: payrollLines.payPeriod })
    .from(payrollLines)
    .where(and(eq(payrollLines.employee, employee), eq(payrollLines.completed, true)))
    .orderBy(desc(payrollLines.payPeriod));
  return rows.map((row) => row.payPeriod);
}
