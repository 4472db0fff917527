import { findDocument, listDueToReverse } from '../../../db/engine/documents/store.ts';
import type { JournalBody } from '../../../domain/capabilities/accounting/journal.ts';
import { journalReversal } from '../../../domain/capabilities/accounting/journal-reversal.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { Refusal } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf, newId } from '../../engine/context.ts';
import { saveDraft } from '../../engine/documents/create-draft.ts';
import { examineAsItStands } from '../../engine/documents/examine.ts';
import { postLocked } from '../../engine/routing/post-document.ts';
import { undoingOfJournal } from './reversal-hooks.ts';

async function reverse(tx: Context, journalId: string): Promise<void> {
  const original = await findDocument(tx.db, journalId);
  const reverseOn = (original?.body as JournalBody | undefined)?.reverseOn;
  if (!original || !reverseOn) return;
  const isOpen = periodProblems(await lookupsOf(tx), reverseOn, null).length === 0;
  const entered = {
    journal: original.number,
    description: `Reversal of ${original.number}: ${original.title}`.slice(
      0,
      journalReversal.header.description.maxLength,
    ),
    accountingDate: isOpen ? reverseOn : null,
    lines: [],
  };
  const body = withDerived(entered, { ...(await undoingOfJournal(tx, original)), isAutomatic: true });
  const id = newId();
  const examined = await examineAsItStands(tx, journalReversal, body, id, { stage: 'review' });
  const draft = await saveDraft(tx, original.preparer, examined, { id });
  await postLocked(tx, draft, `It was approved with ${original.number}.`);
}

/** Posts the reversals that journals asked for: on their day or, if that month has closed meanwhile, today. */
export async function reverseAccruals(context: Context): Promise<void> {
  for (const id of await listDueToReverse(context.db, (await lookupsOf(context)).today)) {
    try {
      await inTransaction(context, (tx) => reverse(tx, id));
    } catch (error) {
      // No period is open, or it has just been reversed by hand. What is still due is tried again.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
