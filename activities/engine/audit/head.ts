import { readChainHead } from '../../../db/engine/history/chain.ts';
import { HEAD_FORMAT, type Head } from '../../../domain/engine/audit/head.ts';
import { type Context, lookupsOf } from '../context.ts';
import { sealHistory } from '../keep-house.ts';

/** Covers everything that has been recorded so far. */
export async function takeHead(context: Context): Promise<Head> {
  await sealHistory(context);
  const [{ institution }, link] = await Promise.all([lookupsOf(context), readChainHead(context.db)]);
  return { format: HEAD_FORMAT, institution: institution.name, exportedAt: context.now().toISOString(), ...link };
}
