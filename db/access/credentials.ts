import { and, eq, lt, sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';
import { apiTokens, passwords, sessions, signInAttempts } from '../schema/access.ts';

export async function readPasswordHash(db: Database, user: string): Promise<string | undefined> {
  const [row] = await db.select().from(passwords).where(eq(passwords.user, user));
  return row?.hash;
}

export async function writePasswordHash(tx: Database, user: string, hash: string): Promise<void> {
  await tx.insert(passwords).values({ user, hash }).onConflictDoUpdate({ target: passwords.user, set: { hash } });
}

export async function insertSession(db: Database, session: typeof sessions.$inferInsert): Promise<void> {
  await db.insert(sessions).values(session);
}

export async function deleteSession(db: Database, hash: string): Promise<void> {
  await db.delete(sessions).where(eq(sessions.hash, hash));
}

export async function deleteSessionsOf(tx: Database, user: string): Promise<void> {
  await tx.delete(sessions).where(eq(sessions.user, user));
}

export async function insertToken(tx: Database, token: typeof apiTokens.$inferInsert): Promise<void> {
  await tx.insert(apiTokens).values(token);
}

export function listTokens(db: Database, user: string) {
  return db
    .select({ id: apiTokens.id, name: apiTokens.name, createdAt: apiTokens.createdAt })
    .from(apiTokens)
    .where(eq(apiTokens.user, user))
    .orderBy(apiTokens.createdAt);
}

/** Returns its name, if the user had it. */
export async function deleteToken(tx: Database, user: string, id: string): Promise<string | undefined> {
  const [token] = await tx
    .delete(apiTokens)
    .where(and(eq(apiTokens.user, user), eq(apiTokens.id, id)))
    .returning();
  return token?.name;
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
  await db.delete(signInAttempts).where(lt(signInAttempts.at, attemptsBefore));
}
