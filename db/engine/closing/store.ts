import { and, eq, getTableColumns } from 'drizzle-orm';
import type { Closing } from '../../../domain/engine/closing/closing.ts';
import type { Database } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { closings } from '../schema/closings.ts';
import { when } from '../sql.ts';

export async function insertClosing(tx: Database, closing: Closing): Promise<void> {
  await tx.insert(closings).values(closing);
}

export async function updateClosing(tx: Database, id: string, changes: Partial<Closing>): Promise<void> {
  await tx.update(closings).set(changes).where(eq(closings.id, id));
}

export const findClosing = async (db: Database, id: string): Promise<Closing | undefined> =>
  (await db.select().from(closings).where(eq(closings.id, id)))[0];

export const lockClosing = async (tx: Database, id: string): Promise<Closing | undefined> =>
  (await tx.select().from(closings).where(eq(closings.id, id)).for('no key update'))[0];

export const findRunningClosing = async (db: Database): Promise<Closing | undefined> =>
  (await db.select().from(closings).where(eq(closings.status, 'running')))[0];

export const listClosings = (db: Database, fiscalYear: number | null, request: PageRequest) =>
  pageOf(request, { started: [closings.startedAt, closings.id] }, '-started', ({ position, after, order, limit }) =>
    db
      .select({ position, ...getTableColumns(closings) })
      .from(closings)
      .where(
        and(
          when(fiscalYear, (year) => eq(closings.fiscalYear, year)),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );
