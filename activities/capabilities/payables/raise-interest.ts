import { lockNextToRaise, updateInterest } from '../../../db/capabilities/payables/interest.ts';
import { findActor } from '../../../db/engine/access/actors.ts';
import { findDocument, linkDocuments } from '../../../db/engine/documents/store.ts';
import { interestVoucher } from '../../../domain/capabilities/payables/interest/interest-voucher.ts';
import { isMarkedConfidential } from '../../../domain/engine/documents/index-terms.ts';
import { conflict, Refusal } from '../../../domain/engine/problem.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, inTransaction, lookupsOf } from '../../engine/context.ts';
import { writeDraft } from '../../engine/documents/create-draft.ts';
import { applyAction } from '../../engine/routing/act.ts';

type Owed = NonNullable<Awaited<ReturnType<typeof lockNextToRaise>>>;

async function raise(
  tx: Context,
  { vendor, invoiceNumber, days, percent, object, charges, preparer, documentId }: Owed,
): Promise<string> {
  const actor = await findActor(tx, preparer);
  if (!actor)
    throw conflict('user_inactive', `${preparer}, who paid the invoice, is not active.`, 'Ask an administrator.');
  const description = `Interest on invoice ${invoiceNumber}, ${counted(days, 'day')} late at ${percent}%`;
  const invoice = await findDocument(tx.db, documentId);
  const input = {
    type: interestVoucher.name,
    vendor,
    invoiceNumber,
    description,
    confidential: invoice !== undefined && isMarkedConfidential(invoice),
    lines: charges.map((charge) => ({ ...charge, object })),
  };
  const draft = await writeDraft(tx, actor, input, { isGenerated: true });
  await linkDocuments(tx.db, { documentId: draft.id, earlierId: documentId, relation: 'interest' });
  await applyAction(tx, actor, draft, { action: 'submit', comment: null });
  return draft.id;
}

/** Writes and submits the interest vouchers that are owed. One that is refused, say for lack of budget, is tried daily. */
export async function raiseInterestVouchers(context: Context): Promise<void> {
  const { today } = await lookupsOf(context);
  const raiseNext = async (tx: Context) => {
    const owed = await lockNextToRaise(tx.db, today);
    if (!owed) return false;
    const outcome = await inTransaction(tx, async (attempt) => ({
      voucherId: await raise(attempt, owed),
      problem: null,
    })).catch((error) => {
      if (error instanceof Refusal) return { problem: error.message };
      throw error;
    });
    await updateInterest(tx.db, owed.id, { ...outcome, triedOn: today });
    return true;
  };
  while (await inTransaction(context, raiseNext));
}
