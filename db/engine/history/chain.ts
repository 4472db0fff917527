import { desc, isNotNull, isNull, sql } from 'drizzle-orm';
import type { Link } from '../../../domain/engine/audit/head.ts';
import type { Seal } from '../../../domain/engine/audit/packet.ts';
import { CHAIN_START, chainHash } from '../../../domain/engine/history/digest.ts';
import { type Database, lockNamed, query } from '../connection.ts';
import { seals } from '../schema/history.ts';
import { json, textArray } from '../sql.ts';

export async function readChainHead(db: Database): Promise<Link> {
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

export async function readHashesAt(db: Database, links: readonly Link[]): Promise<Map<number | null, string | null>> {
  const positions = textArray(links.map(({ position }) => String(position)));
  const found = await db.select().from(seals).where(sql`${seals.position} = any(${positions}::bigint[])`);
  return new Map(found.map(({ position, hash }) => [position, hash]));
}

/** In the chain's order. A record that is not linked yet is left out. */
export async function readSeals(db: Database, recordIds: readonly string[]): Promise<Seal[]> {
  const rows = await query<{ seal: Seal }>(
    db,
    sql`
      select json_build_object('id', own.record_id, 'digest', own.digest, 'position', own.position,
        'previous', coalesce(earlier.hash, ${CHAIN_START}), 'hash', own.hash) as seal
      from seals as own left join seals as earlier on earlier.position = own.position - 1
      where own.record_id = any(${textArray(recordIds)}::uuid[]) and own.position is not null
      order by own.position`,
  );
  return rows.map(({ seal }) => seal);
}
