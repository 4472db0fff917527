import { eq, getTableColumns, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { depreciationRuns as runs } from './schema/assets.ts';
import { selectAssets } from './store.ts';

export type DepreciationRun = typeof runs.$inferSelect;

export async function insertRun(tx: Database, run: DepreciationRun): Promise<void> {
  await tx.insert(runs).values(run);
}

export const findRun = async (db: Database, id: string) => (await db.select().from(runs).where(eq(runs.id, id)))[0];

export const lockRun = async (tx: Database, id: string) =>
  (await tx.select().from(runs).where(eq(runs.id, id)).for('no key update'))[0];

export async function updateRun(tx: Database, id: string, changes: Partial<DepreciationRun>): Promise<void> {
  await tx.update(runs).set(changes).where(eq(runs.id, id));
}

export const listRuns = (db: Database, request: PageRequest) =>
  pageOf(request, { started: [runs.startedAt, runs.id] }, '-started', ({ position, after, order, limit }) =>
    db
      .select({ position, ...getTableColumns(runs) })
      .from(runs)
      .where(after)
      .orderBy(order)
      .limit(limit),
  );

export async function listOpenRuns(db: Database): Promise<string[]> {
  return (await db.select({ id: runs.id }).from(runs).where(sql`${runs.finishedAt} is null`)).map(({ id }) => id);
}

/** Those that a routing document has locked wait for the run after it finishes. */
export async function countDue(db: Database, month: CalendarDate): Promise<{ due: number; locked: number }> {
  const [counts] = await query<{ due: number; locked: number }>(
    db,
    sql`
      select count(*) filter (where locked_by is null)::int as due, count(locked_by)::int as locked
      from assets where charged_through < ${month}`,
  );
  return counts ?? { due: 0, locked: 0 };
}

export const readDue = (db: Database, month: CalendarDate, afterTag: string, limit: number, locking: boolean) =>
  selectAssets(
    db,
    sql`where tag > ${afterTag} and charged_through < ${month} and locked_by is null
      order by tag limit ${limit} ${locking ? sql`for no key update` : sql``}`,
  );

export async function tagsMovedAfter(db: Database, tags: readonly string[], date: CalendarDate): Promise<Set<string>> {
  const rows = await query<{ tag: string }>(
    db,
    sql`select distinct tag from asset_movements where ${isAnyOf(sql`tag`, tags)} and date > ${date}`,
  );
  return new Set(rows.map(({ tag }) => tag));
}

/** True as well if there was nothing to depreciate by then. */
export async function isDepreciatedThrough(db: Database, last: CalendarDate): Promise<boolean> {
  const [row] = await query<{ done: boolean }>(
    db,
    sql`
      select not exists (select from asset_movements where capital and date <= ${last}::date)
        or exists (select from depreciation_runs where month >= ${last}::date and finished_at is not null and problem is null)
        as done`,
  );
  return row?.done === true;
}
