import { and, eq, lte, min, sql } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { identities, resetRequests } from '../schema/access.ts';
import { users } from '../schema/tables.ts';

/** For the users who have this user name or e-mail address. It is one statement, whether there are any or not. */
export async function insertResetRequests(db: Database, nameOrAddress: string, now: string): Promise<void> {
  await db.execute(sql`
    insert into reset_requests (user_name, created_at, mail_after, mail_attempts)
    select code, ${now}, ${now}, 0 from users where ${nameOrAddress} in (code, lower(email))
    on conflict (user_name) do update set (created_at, mail_after, mail_attempts) = (${now}, ${now}, 0)`);
}

export function listDueResetRequests(db: Database, now: string, limit: number) {
  return db
    .select({
      user: users.code,
      name: users.name,
      email: users.email,
      createdAt: resetRequests.createdAt,
      attempts: resetRequests.mailAttempts,
      isLocalAndActive: sql<boolean>`${identities.user} is null
        and in_force(${users.frozen}, ${users.effectiveFrom}, ${users.effectiveTo})`,
    })
    .from(resetRequests)
    .innerJoin(users, eq(users.code, resetRequests.user))
    .leftJoin(identities, eq(identities.user, users.code))
    .where(lte(resetRequests.mailAfter, now))
    .orderBy(resetRequests.mailAfter)
    .limit(limit);
}

export type ResetRequest = Awaited<ReturnType<typeof listDueResetRequests>>[number];

/** With null it is done with. If the person has asked again meanwhile, that request stands. */
export async function settleResetRequest(db: Database, request: ResetRequest, retryAt: string | null): Promise<void> {
  const same = and(eq(resetRequests.user, request.user), eq(resetRequests.createdAt, request.createdAt));
  if (retryAt === null) await db.delete(resetRequests).where(same);
  else
    await db
      .update(resetRequests)
      .set({ mailAfter: retryAt, mailAttempts: request.attempts + 1 })
      .where(same);
}

export async function nextResetMailTime(db: Database): Promise<string | null> {
  const [row] = await db.select({ at: min(resetRequests.mailAfter) }).from(resetRequests);
  return row?.at ?? null;
}
