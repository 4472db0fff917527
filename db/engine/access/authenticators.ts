import { and, eq, lt } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { authenticators, recoveryCodes } from '../schema/access.ts';

type Authenticator = typeof authenticators.$inferSelect;

export const findAuthenticator = async (db: Database, user: string): Promise<Authenticator | undefined> =>
  (await db.select().from(authenticators).where(eq(authenticators.user, user)))[0];

/** False if they have one already. */
export const insertAuthenticator = async (tx: Database, authenticator: Authenticator): Promise<boolean> =>
  (await tx.insert(authenticators).values(authenticator).onConflictDoNothing().returning()).length > 0;

/** False if they had none. */
export async function deleteAuthenticator(tx: Database, user: string): Promise<boolean> {
  await tx.delete(recoveryCodes).where(eq(recoveryCodes.user, user));
  return (await tx.delete(authenticators).where(eq(authenticators.user, user)).returning()).length > 0;
}

/** False if this step, or a later one, has been used. Of two who try at once, one gets it. */
export async function claimStep(db: Database, user: string, step: number): Promise<boolean> {
  const isUnused = and(eq(authenticators.user, user), lt(authenticators.lastStep, step));
  return (await db.update(authenticators).set({ lastStep: step }).where(isUnused).returning()).length > 0;
}

export async function replaceRecoveryCodes(tx: Database, user: string, hashes: readonly string[]): Promise<void> {
  await tx.delete(recoveryCodes).where(eq(recoveryCodes.user, user));
  await tx.insert(recoveryCodes).values(hashes.map((hash) => ({ user, hash })));
}

/** False if they have no such code. */
export async function spendRecoveryCode(tx: Database, user: string, hash: string): Promise<boolean> {
  const isTheirs = and(eq(recoveryCodes.user, user), eq(recoveryCodes.hash, hash));
  return (await tx.delete(recoveryCodes).where(isTheirs).returning()).length > 0;
}

export const countRecoveryCodes = async (db: Database, user: string): Promise<number> =>
  db.$count(recoveryCodes, eq(recoveryCodes.user, user));
