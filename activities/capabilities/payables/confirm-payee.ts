import {
  listUnpaidTo,
  readApproved,
  readPayeeChangers,
  saveApprovedPayee,
} from '../../../db/capabilities/payables/approved-payees.ts';
import { lockPayables, readPayables } from '../../../db/capabilities/payables/payables.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import { usersBehind } from '../../../db/engine/history/users-behind.ts';
import type { PayTo } from '../../../domain/capabilities/payables/pay-to.ts';
import { changesToPayee, digestOfChange } from '../../../domain/capabilities/payables/pay-to.ts';
import { UNPAID } from '../../../domain/capabilities/payables/payable.ts';
import { recipientOf } from '../../../domain/capabilities/payables/payee.ts';
import { vendors } from '../../../domain/capabilities/payees/vendors.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { boolean, optional, requireValues, text } from '../../../domain/engine/fields.ts';
import { conflict, forbidden, type Refusal } from '../../../domain/engine/problem.ts';
import { approversOf } from '../../../domain/engine/routing/route.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import type { Context } from '../../engine/context.ts';
import { hooksOf, inTransaction, record } from '../../engine/context.ts';
import { readDossier } from '../../engine/documents/read-document.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { asReferences, payeesOf, payeeToSign } from './payments/payees.ts';

export const CONFIRM_FIELDS = {
  digest: text('Digest', 64, { hint: 'Of the change that you saw: the voucher’s `payee.change.digest`.' }),
  others: boolean('Also confirm it on the vendor’s other unpaid vouchers', {
    hint: 'Those that were approved with the same payee, and that you may confirm.',
  }),
  comment: optional(text('How you checked', 500, { hint: 'Such as by calling a number that you already had.' })),
};

const signsPayee = (context: Context, { type }: Document): boolean => hooksOf(context, type).toSign === payeeToSign;

async function changeSince(context: Context, approved: PayTo, since: string, now: PayTo) {
  const changes = changesToPayee(approved, now);
  if (changes.length === 0) return null;
  const { lookups, details } = await payeesOf(context, [now.vendor]);
  const holder = recipientOf(lookups, details, now.vendor).banked?.vendor ?? now.code;
  if (holder !== now.code)
    changes.push({ label: 'Whose account that is', from: '', to: labelOf(lookups.get(vendors, holder)) });
  const by = await readPayeeChangers(context.db, [now.vendor, approved.code, now.code], since);
  return { now, changes, by, digest: digestOfChange(approved, now) };
}

/** Until it posts nothing can have been confirmed, so a voucher that was signed needs no query. */
async function approvalOf({ db }: Context, { id, status, signed, submittedAt }: Document) {
  if (status === 'routing' && signed) return { payTo: signed as PayTo, since: submittedAt ?? '', confirmedBy: null };
  return (await readApproved(db, [id])).get(id);
}

const isStillToPay = async ({ db }: Context, { id, status }: Document): Promise<boolean> =>
  status === 'posted'
    ? (await readPayables(db, id)).some((line) => UNPAID.includes(line.status))
    : status === 'routing';

/**
 * Whom a voucher pays, for a reader who has been let see it: as it was approved or, on a draft, as it would be. While it is
 * still to be paid, `change` says what has become of that since. Null for a document that pays nobody.
 */
export async function readPayeeStanding(context: Context, document: Document) {
  if (!signsPayee(context, document)) return null;
  const vendor = String(document.body.vendor);
  const [payees, approved, isAhead] = await Promise.all([
    payeesOf(context, [vendor]),
    approvalOf(context, document),
    isStillToPay(context, document),
  ]);
  const now = payees.payToFor(vendor);
  if (document.status === 'draft') return { payTo: now, basis: 'current', confirmedBy: null, change: null } as const;
  const { payTo, since = '', confirmedBy = null } = approved ?? {};
  if (!payTo) return null;
  return {
    payTo,
    basis: confirmedBy ? 'confirmed' : document.signed ? 'signed' : 'found',
    confirmedBy,
    change: isAhead ? await changeSince(context, payTo, since, now) : null,
  } as const;
}

export type PayeeStanding = NonNullable<Awaited<ReturnType<typeof readPayeeStanding>>>;
type PayeeChange = NonNullable<PayeeStanding['change']>;

function refusalOfRole(actor: Actor, document: Document): Refusal | undefined {
  const approvedIt = can(actor, 'documents.approve') && approversOf(document).includes(actor.user);
  if (approvedIt || can(actor, 'payments.release')) return undefined;
  return forbidden(
    'not_permitted',
    'Only a treasurer, or someone who approved it, can confirm its payee.',
    'Ask one of them.',
  );
}

/** Why this person cannot be the second person for a change of payee, if they cannot. */
export async function refusalToConfirm(context: Context, actor: Actor, document: Document, { now, by }: PayeeChange) {
  const { user } = actor;
  const paid = await usersBehind(context, asReferences([now.vendor, now.code]));
  if (![...document.barred, ...paid, ...by.map((changer) => changer.user)].includes(user))
    return refusalOfRole(actor, document);
  return forbidden(
    'separation_of_duties',
    'Nobody confirms a payee if they changed it, are paid by it or prepared the voucher.',
    'Someone else must.',
  );
}

/** Returns what stops it, so that one voucher among several need not stop the rest. */
async function confirmOne(tx: Context, actor: Actor, document: Document, digest: string, comment: string | null) {
  await lockPayables(tx.db, document.id);
  const { payTo, change } = (document.status === 'posted' && (await readPayeeStanding(tx, document))) || {};
  if (!change)
    return conflict('nothing_to_confirm', `${document.number} waits for no confirmation of its payee.`, 'Reload it.');
  const refusal = await refusalToConfirm(tx, actor, document, change);
  if (refusal) return refusal;
  if (change.digest !== digest)
    return conflict('stale_version', 'The payee has changed again since you saw it.', 'Look at it again, then decide.');

  await saveApprovedPayee(tx.db, {
    documentId: document.id,
    payTo: change.now,
    confirmedBy: actor.user,
    since: tx.now().toISOString(),
  });
  const detail = { was: payTo, payTo: change.now, changedBy: change.by.map(({ user }) => user) };
  await record(tx, [
    { actor: actor.user, subjectType: 'documents', subject: document.id, action: 'confirm-payee', comment, detail },
  ]);
  return undefined;
}

/** The second person's yes to a payee that has changed since a voucher was approved. Returns how many it confirmed. */
export function confirmPayee(
  context: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
  key?: string,
) {
  return inTransaction(context, async (tx): Promise<number> => {
    const document = await readDossier(tx, actor, documentId);
    if (await alreadyDone(tx, { user: actor.user, key, input: ['confirm payee', documentId, input] }, documentId))
      return 1;
    const { digest, others, comment } = requireValues(CONFIRM_FIELDS, input);
    const refusal = refusalOfRole(actor, document) ?? (await confirmOne(tx, actor, document, digest, comment));
    if (refusal) throw refusal;

    let confirmed = 1;
    for (const id of others ? await listUnpaidTo(tx.db, String(document.body.vendor)) : []) {
      const other = await findDocument(tx.db, id);
      if (other && !(await confirmOne(tx, actor, other, digest, comment))) confirmed++;
    }
    return confirmed;
  });
}
