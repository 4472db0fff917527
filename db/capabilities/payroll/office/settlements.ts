import { and, eq, getTableColumns, isNull, lte, max, min, sql } from 'drizzle-orm';
import type { Outstanding, Settlement, Statement } from '../../../../domain/capabilities/payroll/office/settlement.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { Database } from '../../../engine/connection.ts';
import { type Page, type PageRequest, pageOf } from '../../../engine/paging.ts';
import { documents } from '../../../engine/schema/documents.ts';
import { textArray } from '../../../engine/sql.ts';
import { payrollObligations as obligations } from '../schema/payroll.ts';
import { payrollSettlements as settlements } from '../schema/settlements.ts';

const { statement: _statement, ...SUMMARY } = getTableColumns(settlements);

export function readOutstanding(db: Database, through: CalendarDate): Promise<Outstanding[]> {
  return db
    .select({
      id: obligations.id,
      transfer: documents.number,
      date: obligations.date,
      obligation: obligations.obligation,
    })
    .from(obligations)
    .innerJoin(documents, eq(documents.id, obligations.documentId))
    .where(and(isNull(obligations.settlementId), lte(obligations.date, through)))
    .orderBy(obligations.id);
}

export async function oldestOutstandingDate(db: Database): Promise<CalendarDate | null> {
  const [oldest] = await db
    .select({ date: min(obligations.date) })
    .from(obligations)
    .where(isNull(obligations.settlementId));
  return oldest?.date ?? null;
}

export async function nextSettlementNumber(tx: Database): Promise<number> {
  const [last] = await tx.select({ number: max(settlements.number) }).from(settlements);
  return (last?.number ?? 0) + 1;
}

/** Marks by id, not by date, so that a transfer which posts meanwhile waits for the next settlement. */
export async function insertSettlement(
  tx: Database,
  settlement: Settlement,
  statement: Statement,
  settled: readonly Outstanding[],
): Promise<void> {
  await tx.insert(settlements).values({ ...settlement, statement });
  await tx
    .update(obligations)
    .set({ settlementId: settlement.id })
    .where(sql`${obligations.id} = any(${textArray(settled.map(({ id }) => String(id)))}::bigint[])`);
}

export async function findSettlement(
  db: Database,
  id: string,
): Promise<{ settlement: Settlement; statement: Statement } | undefined> {
  const [found] = await db
    .select({ settlement: SUMMARY, statement: settlements.statement })
    .from(settlements)
    .where(eq(settlements.id, id));
  return found;
}

export function listSettlements(db: Database, request: PageRequest): Promise<Page<Settlement>> {
  return pageOf(request, { number: [settlements.number] }, '-number', ({ position, after, order, limit }) =>
    db
      .select({ position, ...SUMMARY })
      .from(settlements)
      .where(after)
      .orderBy(order)
      .limit(limit),
  );
}
