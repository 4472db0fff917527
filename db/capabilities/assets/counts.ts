import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type { COUNT_FILTER, Count, STANDING_FILTER, Tally } from '../../../domain/capabilities/assets/counts.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type Page, type PageRequest, pageOf } from '../../engine/paging.ts';
import { containsWords, objectOf, when, withinScope } from '../../engine/sql.ts';
import { assetCounts } from './schema/counts.ts';

export interface StoredCount extends Count {
  /** Null while it is open. */
  readonly tally: Tally | null;
}

/** Returns false if its department already has one open. */
export async function insertCount(tx: Database, count: typeof assetCounts.$inferInsert): Promise<boolean> {
  return (await tx.insert(assetCounts).values(count).onConflictDoNothing().returning()).length > 0;
}

const selectCount = (db: Database, id: string) => db.select().from(assetCounts).where(eq(assetCounts.id, id));

export const findCount = async (db: Database, id: string): Promise<StoredCount | undefined> =>
  (await selectCount(db, id))[0];

export const lockCount = async (tx: Database, id: string): Promise<StoredCount | undefined> =>
  (await selectCount(tx, id).for('no key update'))[0];

export async function updateCount(tx: Database, id: string, changes: Partial<StoredCount>): Promise<void> {
  await tx.update(assetCounts).set(changes).where(eq(assetCounts.id, id));
}

export function listCounts(
  db: Database,
  scope: Scope,
  filter: Values<typeof COUNT_FILTER>,
  request: PageRequest,
): Promise<Page<StoredCount>> {
  const { department, status, openedAt, id } = assetCounts;
  const wanted = and(
    withinScope(scope, department),
    when(filter.department, (code) => eq(department, code)),
    when(filter.status, (given) => eq(status, given)),
  );
  return pageOf(request, { opened: [openedAt, id] }, '-opened', ({ position, after, order, limit }) =>
    db
      .select({ ...getTableColumns(assetCounts), position })
      .from(assetCounts)
      .where(and(wanted, after))
      .orderBy(order)
      .limit(limit),
  );
}

/** Where a department's inventory stands. */
export interface Standing {
  readonly department: string;
  readonly name: string;
  readonly assets: number;
  readonly open: StoredCount | null;
  readonly certified: StoredCount | null;
  readonly certifierName: string | null;
}

const COUNT = objectOf<StoredCount>(getTableColumns(assetCounts));

const STANDING_ORDERINGS = {
  name: [sql`departments.name`, sql`departments.code`],
  certified: [sql`coalesce(certified.closed_at, 'epoch')`, sql`departments.code`],
};

/** Of each department that has assets, or has been counted. */
export function listStandings(
  db: Database,
  scope: Scope,
  { q }: Values<typeof STANDING_FILTER>,
  request: PageRequest,
): Promise<Page<Standing>> {
  const active = sql`from assets where department = departments.code and status = 'active'`;
  const own = sql`from asset_counts where department = departments.code`;
  const wanted = and(
    sql`(exists (select ${active}) or exists (select ${own}))`,
    withinScope(scope, sql`departments.code`),
    when(q, (words) => containsWords(sql`departments.name || ' ' || departments.code`, words)),
  );
  return pageOf(request, STANDING_ORDERINGS, 'name', ({ position, after, order, limit }) =>
    query<Standing & { position: string[] }>(
      db,
      sql`
        select ${position} as position, departments.code as department, departments.name,
          (select count(*)::int ${active}) as assets, (select ${COUNT} ${own} and status = 'open') as open,
          certified.count as certified, users.name as "certifierName"
        from departments
        left join lateral (
          select ${COUNT} as count, closed_at, closed_by ${own} and status = 'certified'
          order by closed_at desc, id desc limit 1
        ) as certified on true
        left join users on users.code = certified.closed_by
        where ${and(wanted, after)} order by ${order} limit ${limit}`,
    ),
  );
}
