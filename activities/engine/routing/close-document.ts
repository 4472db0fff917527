import { listUnfinishedBefore, lockDocument } from '../../../db/engine/documents/store.ts';
import { readAsks } from '../../../db/engine/routing/requests.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { advance } from './advance.ts';
import { cancellation } from './effects/stop.ts';

/** Countersign itself cancels a locked document, and tells those concerned why. */
export async function closeDocument(tx: Context, document: Document, reason: string): Promise<void> {
  const effect = await cancellation({
    tx,
    document,
    asks: await readAsks(tx.db, document.id),
    at: tx.now().toISOString(),
  });
  await advance(tx, document, effect, { actor: null, action: 'cancel', comment: reason });
}

/** Cancels what is left unposted from an earlier fiscal year, of the types that cannot outlive theirs, and counts it. */
export async function closeLastYearsDocuments(context: Context): Promise<number> {
  const lookups = await lookupsOf(context);
  const first = lookups.startOfYear(lookups.fiscalYear);
  const types = context.catalog.documentTypes.filter((type) => type.endsWithYear).map((type) => type.name);
  const ids = await listUnfinishedBefore(context.db, types, first);
  for (const id of ids) {
    await inTransaction(context, async (tx) => {
      const document = await lockDocument(tx.db, id);
      if (document?.finishedAt === null)
        await closeDocument(
          tx,
          document,
          'The fiscal year ended before it posted. It can be made again in the new one.',
        );
    });
  }
  return ids.length;
}
