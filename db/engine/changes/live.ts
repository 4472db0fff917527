import { sql } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { lockNamed, query } from '../connection.ts';
import { instance } from '../schema/instance.ts';

/** When the institution went live, or null. */
export async function readLiveSince(db: Database): Promise<string | null> {
  const [row] = await db.select({ liveSince: instance.liveSince }).from(instance);
  return row?.liveSince ?? null;
}

export const isLive = async (db: Database): Promise<boolean> => (await readLiveSince(db)) !== null;

/** Held by whoever would go live or leave. */
export const lockLive = (tx: Database): Promise<void> => lockNamed(tx, 'live');

export async function writeLiveSince(tx: Database, liveSince: string | null): Promise<void> {
  await tx.update(instance).set({ liveSince });
}

/** By desk: who may decide there today. */
export async function readSignersByDesk(db: Database): Promise<Map<string, string[]>> {
  const rows = await query<{ desk: string; users: string[] }>(
    db,
    sql`select desk, array_agg(user_name order by user_name) as users from active_signers group by desk`,
  );
  return new Map(rows.map(({ desk, users }) => [desk, users]));
}
