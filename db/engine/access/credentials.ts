import { eq, lt, sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';
import { apiTokens, passwords, resetRequests, sessions, signInAttempts, signInTickets } from '../schema/access.ts';

export async function readPasswordHash(db: Database, user: string): Promise<string | undefined> {
  const [row] = await db.select().from(passwords).where(eq(passwords.user, user));
  return row?.hash;
}

export async function writePasswordHash(tx: Database, user: string, hash: string): Promise<void> {
  await tx.insert(passwords).values({ user, hash }).onConflictDoUpdate({ target: passwords.user, set: { hash } });
}

export async function deletePassword(tx: Database, user: string): Promise<void> {
  await tx.delete(passwords).where(eq(passwords.user, user));
}

export async function insertSession(db: Database, session: typeof sessions.$inferInsert): Promise<void> {
  await db.insert(sessions).values(session);
}

export async function deleteSession(db: Database, hash: string): Promise<void> {
  await db.delete(sessions).where(eq(sessions.hash, hash));
}

/** With them go any sign-in that is half done, and any link for choosing a password. */
export async function deleteSessionsOf(tx: Database, user: string): Promise<void> {
  await tx.delete(signInTickets).where(eq(signInTickets.user, user));
  await tx.delete(sessions).where(eq(sessions.user, user));
}

export async function countSessions(db: Database, user: string, now: string): Promise<number> {
  return db.$count(sessions, sql`${sessions.user} = ${user} and ${sessions.expiresAt} > ${now}`);
}

export async function countAttempts(tx: Database, subject: string, since: string): Promise<number> {
  const [row] = await query<{ count: number }>(
    tx,
    sql`select count(*)::int from ${signInAttempts} where subject = ${subject} and at > ${since}`,
  );
  return row?.count ?? 0;
}

export async function insertAttempt(tx: Database, attempt: typeof signInAttempts.$inferInsert): Promise<void> {
  await tx.insert(signInAttempts).values(attempt);
}

/** Forgets one attempt wherever it was counted, and all of one subject's. */
export async function forgiveAttempts(db: Database, subject: string, id: string | null): Promise<void> {
  await db.delete(signInAttempts).where(sql`subject = ${subject} or id = ${id}`);
}

export async function deleteExpired(db: Database, now: string, attemptsBefore: string): Promise<void> {
  await db.delete(sessions).where(lt(sessions.expiresAt, now));
  await db.delete(signInTickets).where(lt(signInTickets.expiresAt, now));
  await db.delete(signInAttempts).where(lt(signInAttempts.at, attemptsBefore));
  // A token stays a while, so that its owner can see why it stopped working.
  await db.delete(apiTokens).where(sql`${apiTokens.expiresAt} < now() - interval '30 days'`);
  await db.delete(resetRequests).where(sql`${resetRequests.createdAt} < ${now}::timestamptz - interval '1 day'`);
}
