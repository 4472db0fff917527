import { and, eq, sql } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { apiTokens } from '../schema/access.ts';

// Tokens expire by the database's clock, as users and roles do.

const { id, name, scopes, createdAt, expiresAt, usedAt } = apiTokens;
const SHOWN = { id, name, scopes, createdAt, expiresAt, usedAt, isExpired: sql<boolean>`${expiresAt} <= now()` };

/** It expires no later than the token that made it, if one did. */
export async function insertToken(
  tx: Database,
  token: typeof apiTokens.$inferInsert,
  days: number,
  madeWith: string | null,
) {
  const limit = sql`(select expires_at from api_tokens where id = ${madeWith})`;
  const [made] = await tx
    .insert(apiTokens)
    .values({ ...token, expiresAt: sql`least(now() + make_interval(days => ${days}), ${limit})` })
    .returning(SHOWN);
  return made as NonNullable<typeof made>;
}

export const listTokens = (db: Database, user: string) =>
  db.select(SHOWN).from(apiTokens).where(eq(apiTokens.user, user)).orderBy(createdAt, id);

export async function markTokenUsed(db: Database, tokenId: string): Promise<void> {
  await db.update(apiTokens).set({ usedAt: sql`now()` }).where(eq(id, tokenId));
}

/** Returns its name, if the user had it. */
export async function deleteToken(tx: Database, user: string, tokenId: string): Promise<string | undefined> {
  const [token] = await tx
    .delete(apiTokens)
    .where(and(eq(apiTokens.user, user), eq(id, tokenId)))
    .returning({ name });
  return token?.name;
}
