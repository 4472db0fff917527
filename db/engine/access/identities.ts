import { and, eq, sql } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { identities } from '../schema/access.ts';
import { users } from '../schema/tables.ts';

type Link = typeof identities.$inferSelect;

export async function findLinkedUser(db: Database, issuer: string, subject: string): Promise<string | undefined> {
  const [link] = await db
    .select()
    .from(identities)
    .where(and(eq(identities.issuer, issuer), eq(identities.subject, subject)));
  return link?.user;
}

export const findLink = async (db: Database, user: string): Promise<Link | undefined> =>
  (await db.select().from(identities).where(eq(identities.user, user)))[0];

export async function writeLink(tx: Database, link: Link): Promise<void> {
  await tx.insert(identities).values(link).onConflictDoUpdate({ target: identities.user, set: link });
}

export const deleteLink = async (tx: Database, user: string): Promise<Link | undefined> =>
  (await tx.delete(identities).where(eq(identities.user, user)).returning())[0];

/** Only ASCII letters are folded, since some other letters fold into them and would pass for another's address. */
export async function usersWithEmail(db: Database, email: string): Promise<string[]> {
  const isSame = sql`lower(${users.email} collate "C") = lower(${email}::text collate "C")`;
  return (await db.select({ code: users.code }).from(users).where(isSame)).map(({ code }) => code);
}
