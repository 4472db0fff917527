import { and, eq, sql } from 'drizzle-orm';
import type { Database } from './connection.ts';
import { idempotencyKeys } from './schema/access.ts';
import { json } from './sql.ts';

type Claim = typeof idempotencyKeys.$inferSelect;

/** Returns the earlier claim, if there is one. A rival waits here until the first has committed or rolled back. */
export async function claimKey(tx: Database, claim: Claim): Promise<Claim | undefined> {
  const { user, key, inputHash, result, at } = claim;
  const inserted = await tx.execute(sql`
    insert into idempotency_keys (user_name, key, input_hash, result, at)
    values (${user}, ${key}, ${inputHash}, ${json(result)}, ${at}) on conflict do nothing`);
  if (inserted.count === 1) return undefined;
  const [earlier] = await tx
    .select()
    .from(idempotencyKeys)
    .where(and(eq(idempotencyKeys.user, user), eq(idempotencyKeys.key, key)));
  return earlier;
}
