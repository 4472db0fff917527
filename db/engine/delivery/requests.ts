import { and, eq, getTableColumns, isNull, lte, not, notExists, or, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { ReportRequest } from '../../../domain/engine/delivery/request.ts';
import type { Database } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { closings } from '../schema/closings.ts';
import { reportRequests, reportRuns } from '../schema/deliveries.ts';
import { users } from '../schema/tables.ts';
import { containsWords, json, when } from '../sql.ts';

const { deletedAt, ...COLUMNS } = getTableColumns(reportRequests);
const IS_KEPT = isNull(deletedAt);
const IS_ACTIVE = and(IS_KEPT, not(reportRequests.isPaused));

const selectOne = (db: Database, id: string) =>
  db
    .select(COLUMNS)
    .from(reportRequests)
    .where(and(eq(reportRequests.id, id), IS_KEPT));

export const findRequest = async (db: Database, id: string): Promise<ReportRequest | undefined> =>
  (await selectOne(db, id))[0];

export const lockRequest = async (tx: Database, id: string): Promise<ReportRequest | undefined> =>
  (await selectOne(tx, id).for('no key update'))[0];

export const requestsOwnedBy = (db: Database, user: string): Promise<ReportRequest[]> =>
  db
    .select(COLUMNS)
    .from(reportRequests)
    .where(and(eq(reportRequests.owner, user), IS_KEPT))
    .orderBy(reportRequests.id);

export async function insertRequest(tx: Database, request: ReportRequest): Promise<void> {
  await tx.insert(reportRequests).values(request);
}

export type RequestChanges = Partial<typeof reportRequests.$inferInsert>;

export async function updateRequest(tx: Database, id: string, changes: RequestChanges): Promise<void> {
  await tx.update(reportRequests).set(changes).where(eq(reportRequests.id, id));
}

/** With a `user`, those that they own or receive. */
export function listRequests(db: Database, filter: { user: string | null; q: string | null }, request: PageRequest) {
  const { id, name, report, owner, recipients } = reportRequests;
  return pageOf(request, { name: [name, id], owner: [users.name, id] }, 'name', ({ position, after, order, limit }) =>
    db
      .select({ ...COLUMNS, ownerName: users.name, position })
      .from(reportRequests)
      .innerJoin(users, eq(users.code, owner))
      .where(
        and(
          IS_KEPT,
          when(filter.user, (user) => or(eq(owner, user), sql`${recipients} @> ${json([user])}`)),
          when(filter.q, (words) => containsWords(sql`(${name} || ' ' || ${report})`, words)),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );
}

export const lockRequestsDue = (tx: Database, through: CalendarDate): Promise<ReportRequest[]> =>
  tx
    .select(COLUMNS)
    .from(reportRequests)
    .where(and(IS_ACTIVE, lte(reportRequests.nextOn, through)))
    .orderBy(reportRequests.id)
    .for('no key update');

/** Each finished, real closing with each request that was waiting for it and has had no run for it. */
export function listClosesOwed(db: Database, timeZone: string) {
  const { id, frequency, timedAt, startsOn, endsOn } = reportRequests;
  const closedOn = sql`(${closings.finishedAt} at time zone ${timeZone})::date`;
  const itsRun = and(eq(reportRuns.requestId, id), eq(reportRuns.closingId, closings.id));
  return db
    .select({ request: COLUMNS, closed: { id: closings.id, fiscalYear: closings.fiscalYear, period: closings.period } })
    .from(reportRequests)
    .innerJoin(closings, and(eq(closings.status, 'done'), not(closings.isDryRun), lte(timedAt, closings.finishedAt)))
    .where(
      and(
        IS_ACTIVE,
        eq(frequency, 'period-close'),
        sql`daterange(${startsOn}, ${endsOn}, '[]') @> ${closedOn}`,
        notExists(db.select({ id: reportRuns.id }).from(reportRuns).where(itsRun)),
      ),
    )
    .orderBy(closings.finishedAt, id);
}
