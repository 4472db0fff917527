import assert from 'node:assert';
import { sql } from 'drizzle-orm';
import { type Database, query } from './connection.ts';
import { FULLY_APPROVED } from './documents/store.ts';

/** Work that waits for Countersign itself, and for people. */
export interface Backlog {
  readonly routing: number;
  readonly postingOwed: number;
  readonly unsealed: number;
  readonly mailDue: number;
}

export async function readBacklog(db: Database): Promise<Backlog> {
  const [backlog] = await query<Backlog>(
    db,
    sql`
      select count(*)::int as routing,
        count(*) filter (where ${FULLY_APPROVED} and posts_on is null)::int as "postingOwed",
        (select count(*)::int from seals where position is null) as unsealed,
        (select count(*)::int from notices where mail_after <= now()) as "mailDue"
      from documents where status = 'routing'`,
  );
  assert(backlog);
  return backlog;
}
