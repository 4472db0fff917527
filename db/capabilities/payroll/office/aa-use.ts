import { and, between, count, eq, gt, isNull, sql } from 'drizzle-orm';
import type { AaUse } from '../../../../domain/capabilities/payroll/office/aa-suggestion.ts';
import type { Database } from '../../../engine/connection.ts';
import { accounts, departments } from '../../../engine/schema/tables.ts';
import { payrollLines as lines } from '../schema/payroll.ts';

/** Each main account is followed by its support accounts. */
export async function accountCodesOf(db: Database, member: string): Promise<string[]> {
  const rows = await db
    .select({ code: accounts.code })
    .from(accounts)
    .innerJoin(departments, eq(departments.code, accounts.department))
    .where(eq(departments.member, member))
    .orderBy(sql`coalesce(${accounts.parent}, ${accounts.code}), ${accounts.parent} nulls first, ${accounts.code}`);
  return rows.map(({ code }) => code);
}

/** In a year and the one before it. Only lines that put pay on an account count, not those that take it off. */
export function readAaUses(db: Database, member: string, fiscalYear: number): Promise<AaUse[]> {
  return db
    .select({
      account: lines.account,
      fiscalYear: lines.fiscalYear,
      aa: lines.aa,
      lines: count(),
      lastPayPeriod: sql<string>`max(${lines.payPeriod})::text`,
      lastSequence: sql`max(${lines.sequence})`.mapWith(Number),
    })
    .from(lines)
    .where(
      and(
        eq(lines.member, member),
        between(lines.fiscalYear, fiscalYear - 1, fiscalYear),
        eq(lines.completed, true),
        isNull(lines.reduces),
        gt(lines.gross, '0'),
      ),
    )
    .groupBy(lines.account, lines.fiscalYear, lines.aa);
}
