import { and, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Database } from '../../engine/connection.ts';
import { query } from '../../engine/connection.ts';
import type { Pile } from '../../engine/home/piles.ts';
import { withinScope } from '../../engine/sql.ts';

export async function listUnfinishedBatches(db: Database, datedBy: CalendarDate): Promise<string[]> {
  const rows = await query<{ number: string }>(
    db,
    sql`select number from batches where status in ('held', 'edited') and accounting_date <= ${datedBy}::date order by number`,
  );
  return rows.map(({ number }) => number);
}

export const BATCHES_TO_FINISH: Pile = {
  permission: 'batches.enter',
  rows: (_today, scope) =>
    sql`batches where ${and(sql`status in ('held', 'edited')`, withinScope(scope, sql`department`))}`,
};
