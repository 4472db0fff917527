import { and, eq } from 'drizzle-orm';
import type { Database } from './connection.ts';
import { idempotencyKeys } from './schema/access.ts';

type Claim = typeof idempotencyKeys.$inferSelect;

/** Returns the earlier claim, if there is one. A rival waits here until the first has committed or rolled back. */
export async function claimKey(tx: Database, claim: Claim): Promise<Claim | undefined> {
  const inserted = await tx.insert(idempotencyKeys).values(claim).onConflictDoNothing();
  if (inserted.count === 1) return undefined;
  const [earlier] = await tx
    .select()
    .from(idempotencyKeys)
    .where(and(eq(idempotencyKeys.user, claim.user), eq(idempotencyKeys.key, claim.key)));
  return earlier;
}
