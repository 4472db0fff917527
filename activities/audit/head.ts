import { readChainHead } from '../../db/history/chain.ts';
import { HEAD_FORMAT, type Head } from '../../domain/audit/head.ts';
import { booksOf, type Context } from '../context.ts';
import { sealHistory } from '../keep-house.ts';

/** Covers everything that has been recorded so far. */
export async function takeHead(context: Context): Promise<Head> {
  await sealHistory(context);
  const [{ institution }, link] = await Promise.all([booksOf(context), readChainHead(context.db)]);
  return { format: HEAD_FORMAT, institution: institution.name, exportedAt: context.now().toISOString(), ...link };
}
