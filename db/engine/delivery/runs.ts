import { and, eq, getTableColumns, or, sql } from 'drizzle-orm';
import type { Copy, Delivery, KeptFile, Run } from '../../../domain/engine/delivery/run.ts';
import type { Database } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { reportCopies, reportDeliveries, reportFiles, reportRuns } from '../schema/deliveries.ts';
import { containsWords, json, when } from '../sql.ts';

const IS_RUNNING = sql`${reportRuns.status} = 'running'`;

const selectOne = (db: Database, id: string) => db.select().from(reportRuns).where(eq(reportRuns.id, id));

export const findRun = async (db: Database, id: string): Promise<Run | undefined> => (await selectOne(db, id))[0];

export const lockRun = async (tx: Database, id: string): Promise<Run | undefined> =>
  (await selectOne(tx, id).for('no key update'))[0];

/** Does nothing if its request has had a run for the same date or closing. */
export async function insertRun(tx: Database, run: Run): Promise<void> {
  await tx.insert(reportRuns).values(run).onConflictDoNothing();
}

/** A finished run never changes. */
export async function updateRun(db: Database, id: string, changes: Partial<Run>): Promise<void> {
  await db
    .update(reportRuns)
    .set(changes)
    .where(and(eq(reportRuns.id, id), IS_RUNNING));
}

/** The oldest first. */
export async function listUnfinishedReports(db: Database, most: number, requestId?: string): Promise<string[]> {
  const ofRequest = when(requestId, (id) => eq(reportRuns.requestId, id));
  const found = await db
    .select({ id: reportRuns.id })
    .from(reportRuns)
    .where(and(IS_RUNNING, ofRequest))
    .orderBy(reportRuns.id)
    .limit(most);
  return found.map(({ id }) => id);
}

export interface RunFilter {
  /** Only those that `reader` owns or was to receive. */
  readonly onlyTheirs: boolean;
  readonly q?: string | null;
  readonly status?: Run['status'] | null;
  readonly request?: string | null;
}

export function listRuns(db: Database, reader: string, filter: RunFilter, request: PageRequest) {
  const { id, name, report, owner, recipients, startedAt } = reportRuns;
  const isNew = sql<boolean>`exists (
    select from report_notices where run_id = report_runs.id and user_name = ${reader} and read_at is null)`;
  return pageOf(request, { started: [startedAt, id], name: [name, id] }, '-started', (clauses) =>
    db
      .select({ ...getTableColumns(reportRuns), isNew, position: clauses.position })
      .from(reportRuns)
      .where(
        and(
          filter.onlyTheirs ? or(eq(owner, reader), sql`${recipients} @> ${json([reader])}`) : undefined,
          when(filter.q, (words) => containsWords(sql`(${name} || ' ' || ${report})`, words)),
          when(filter.status, (status) => eq(reportRuns.status, status)),
          when(filter.request, (requestId) => eq(reportRuns.requestId, requestId)),
          clauses.after,
        ),
      )
      .orderBy(clauses.order)
      .limit(clauses.limit),
  );
}

/** Its files have been stored already. */
export async function insertCopy(tx: Database, runId: string, { files, ...copy }: Copy): Promise<void> {
  await tx.insert(reportCopies).values({ ...copy, runId });
  await tx.insert(reportFiles).values(files.map(({ id, format }) => ({ copyId: copy.id, format, fileId: id })));
}

export function listCopies(db: Database, runId: string): Promise<Copy[]> {
  const { runId: run, ...columns } = getTableColumns(reportCopies);
  const files = sql<KeptFile[]>`(
    select json_agg(to_jsonb(files) || jsonb_build_object('format', format) order by files.id)
    from report_files join files on files.id = file_id where copy_id = report_copies.id)`;
  return db
    .select({ ...columns, files })
    .from(reportCopies)
    .where(eq(run, runId))
    .orderBy(reportCopies.id);
}

export async function insertDeliveries(tx: Database, runId: string, deliveries: readonly Delivery[]): Promise<void> {
  await tx.insert(reportDeliveries).values(deliveries.map((delivery) => ({ ...delivery, runId })));
}

export function listDeliveries(db: Database, runId: string) {
  const { runId: run, ...columns } = getTableColumns(reportDeliveries);
  const name = sql<string>`coalesce((select name from users where code = user_name), user_name)`;
  return db
    .select({ ...columns, name })
    .from(reportDeliveries)
    .where(eq(run, runId))
    .orderBy(name);
}
