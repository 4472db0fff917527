import { desc, isNotNull, isNull, sql } from 'drizzle-orm';
import { CHAIN_START, chainHash } from '../../domain/history/digest.ts';
import { type Database, lockNamed } from '../connection.ts';
import { seals } from '../schema/history.ts';
import { json } from '../sql.ts';

export interface ChainHead {
  readonly position: number;
  readonly hash: string;
}

export async function readChainHead(db: Database): Promise<ChainHead> {
  const [head] = await db.select().from(seals).where(isNotNull(seals.position)).orderBy(desc(seals.position)).limit(1);
  return { position: head?.position ?? 0, hash: head?.hash ?? CHAIN_START };
}

/** Links the oldest waiting digests onto the chain, and returns how many. */
export async function extendChain(tx: Database, most: number): Promise<number> {
  await lockNamed(tx, 'chain');
  let { position, hash } = await readChainHead(tx);
  const waiting = await tx.select().from(seals).where(isNull(seals.position)).orderBy(seals.recordId).limit(most);
  if (waiting.length === 0) return 0;
  const links = waiting.map(({ recordId, digest }) => {
    hash = chainHash(hash, digest);
    return { id: recordId, position: ++position, hash };
  });
  await tx.execute(sql`
    update seals set position = link.position, hash = link.hash
    from jsonb_to_recordset(${json(links)}) as link (id uuid, position bigint, hash text)
    where record_id = link.id`);
  return links.length;
}
