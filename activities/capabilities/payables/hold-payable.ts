import { changePayables, lockPayables } from '../../../db/capabilities/payables/payables.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import { type Payable, UNPAID } from '../../../domain/capabilities/payables/payable.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import { requireSight } from '../../../domain/engine/documents/document.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { conflict, forbidden, notFound } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, isId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';

export const HOLD_FIELDS = { reason: text('Reason', 200) };

/** The lines of a posted document that can still be held or paid. */
export async function lockUnpaidLines(tx: Context, documentId: string): Promise<[Payable, ...Payable[]]> {
  const lines = isId(documentId) ? await lockPayables(tx.db, documentId) : [];
  const [any] = lines;
  if (!any) throw notFound('such posted voucher');
  const [first, ...others] = lines.filter(({ status }) => UNPAID.includes(status));
  if (lines.some(({ status }) => status === 'in-run'))
    throw conflict('payable_busy', `${any.number} is in a payment run.`, 'Have payables take it out first.');
  if (!first) throw conflict('already_paid', `Nothing is owed on ${any.number}.`, 'See its payments.');
  return [first, ...others];
}

async function setHold(
  context: Context,
  actor: Actor,
  documentId: string,
  reason: string | null,
  key: string | undefined,
): Promise<void> {
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: ['hold', documentId, reason] }, documentId)) return;
    await lockUnpaidLines(tx, documentId);
    await changePayables(tx.db, documentId, { hold: reason }, UNPAID);
    await record(tx, [
      {
        actor: actor.user,
        subjectType: 'documents',
        subject: documentId,
        action: reason ? 'hold' : 'release-hold',
        comment: reason,
      },
    ]);
  });
}

/** Its preparer may stop a payment too, but only payables lets it go again. */
export async function holdPayable(
  context: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
  key?: string,
) {
  const document = isId(documentId) ? await findDocument(context.db, documentId) : undefined;
  if (!document) throw notFound('such document');
  requireSight(actor, document, []);
  if (!can(actor, 'payments.run') && !(document.preparer === actor.user && can(actor, 'documents.prepare')))
    throw forbidden('not_permitted', 'Only its preparer or payables can hold a payment.', 'Ask one of them.');
  await setHold(context, actor, documentId, requireValues(HOLD_FIELDS, input).reason, key);
}

export function releasePayable(context: Context, actor: Actor, documentId: string, key?: string) {
  requirePermission(actor, 'payments.run', 'release a hold');
  return setHold(context, actor, documentId, null, key);
}
