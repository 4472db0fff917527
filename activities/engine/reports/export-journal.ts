import { streamJournal } from '../../../db/engine/ledger/journal.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import type { JournalEntry } from '../../../domain/engine/reports/journal.ts';
import { type Context, lookupsOf } from '../context.ts';

export async function journalOf(context: Context, actor: Actor): Promise<AsyncIterable<JournalEntry>> {
  requirePermission(actor, 'books.audit', 'export the journal');
  return streamJournal(context.db, (await lookupsOf(context)).fiscalYear);
}
