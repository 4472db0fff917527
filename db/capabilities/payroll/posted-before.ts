import { eq, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Database } from '../../engine/connection.ts';
import { textArray } from '../../engine/sql.ts';
import { payrollLines } from './schema/payroll.ts';

/** The day on which each of these lines posted, for those that did. */
export async function readPostingDates(db: Database, ids: readonly string[]): Promise<Map<string, CalendarDate>> {
  const rows = await db
    .select({ id: payrollLines.id, date: payrollLines.date })
    .from(payrollLines)
    .where(eq(payrollLines.id, sql`any(${textArray(ids)}::uuid[])`));
  return new Map(rows.map(({ id, date }) => [id, date]));
}
