import { and, eq, getTableColumns, isNull, max, sql } from 'drizzle-orm';
import type { RunStatus } from '../../../domain/capabilities/feeds/run.ts';
import type { YearToDate } from '../../../domain/capabilities/feeds/summary.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { files } from '../../engine/schema/files.ts';
import { users } from '../../engine/schema/tables.ts';
import { json, when } from '../../engine/sql.ts';
import { feedResults as results, feedRuns as runs } from './schema/feeds.ts';

export type NewRun = typeof runs.$inferSelect;
export type RunResult = typeof results.$inferSelect;

/** Returns false if the Schedule has already had that run. */
export async function insertRun(tx: Database, run: NewRun): Promise<boolean> {
  return (await tx.insert(runs).values(run).onConflictDoNothing().returning({ id: runs.id })).length > 0;
}

export async function insertResult(tx: Database, result: RunResult): Promise<void> {
  await tx.insert(results).values(result);
}

const { finishedAt, problem, number, records, lines, debits, credits, heldCount, held } = results;

const SHOWN = {
  ...getTableColumns(runs),
  finishedAt,
  problem,
  number,
  records,
  lines,
  debits,
  credits,
  heldCount,
  status: sql<RunStatus>`case
    when ${results.runId} is null then 'running' when ${problem} is not null then 'failed'
    when ${number} is null then 'empty' else 'made' end`,
  starterName: users.name,
  file: getTableColumns(files),
};

export async function findRun(db: Database, id: string) {
  const continuedBy = sql<string | null>`(select later.id from feed_runs as later where later.continues = ${runs.id})`;
  const [run] = await db
    .select({ ...SHOWN, held, continuedBy })
    .from(runs)
    .leftJoin(results, eq(results.runId, runs.id))
    .leftJoin(files, eq(files.id, results.fileId))
    .leftJoin(users, eq(users.code, runs.startedBy))
    .where(eq(runs.id, id));
  return run;
}

export const listRuns = (db: Database, profile: string | null, request: PageRequest) =>
  pageOf(request, { started: [runs.startedAt, runs.id] }, '-started', ({ position, after, order, limit }) =>
    db
      .select({ position, ...SHOWN })
      .from(runs)
      .leftJoin(results, eq(results.runId, runs.id))
      .leftJoin(files, eq(files.id, results.fileId))
      .leftJoin(users, eq(users.code, runs.startedBy))
      .where(
        and(
          when(profile, (code) => eq(runs.profile, code)),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );

export type ListedRun = Awaited<ReturnType<typeof listRuns>>['items'][number];

export async function listOpenFeedRuns(db: Database): Promise<string[]> {
  const open = await db
    .select({ id: runs.id })
    .from(runs)
    .leftJoin(results, eq(results.runId, runs.id))
    .where(isNull(results.runId))
    .orderBy(runs.id);
  return open.map(({ id }) => id);
}

export async function nextFileNumber(db: Database, profile: string): Promise<number> {
  const [found] = await db
    .select({ last: max(number) })
    .from(results)
    .where(eq(results.profile, profile));
  return (found?.last ?? 0) + 1;
}

/** What a profile's earlier files hold, for each of some summary records. */
export async function readYearToDate(db: Database, profile: string, wanted: YearToDate): Promise<YearToDate> {
  if (Object.keys(wanted).length === 0) return {};
  const sums = await query<{ key: string; amount: string }>(
    db,
    sql`
      select key, sum(value::numeric)::text as amount from feed_results, jsonb_each_text(added)
      where profile = ${profile} and ${json(wanted)} ? key group by key`,
  );
  return Object.fromEntries(sums.map(({ key, amount }) => [key, amount]));
}
