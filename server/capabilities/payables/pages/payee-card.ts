import type { FastifyInstance } from 'fastify';
import type { PayeeStanding } from '../../../../activities/capabilities/payables/confirm-payee.ts';
import {
  CONFIRM_FIELDS,
  confirmPayee,
  readPayeeStanding,
  refusalToConfirm,
} from '../../../../activities/capabilities/payables/confirm-payee.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import { listUnpaidTo } from '../../../../db/capabilities/payables/approved-payees.ts';
import type { Dossier } from '../../../../db/engine/documents/dossier.ts';
import type { PayTo } from '../../../../domain/capabilities/payables/pay-to.ts';
import { bankInWords } from '../../../../domain/capabilities/payables/pay-to.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import type { Body } from '../../../../domain/engine/documents/document-type.ts';
import { counted, listed, uncapitalize } from '../../../../domain/engine/words.ts';
import type { DocumentParts, OpenDocument, Part } from '../../../engine/additions.ts';
import { tableOfChanges } from '../../../engine/pages/changes/request-card.ts';
import type { ById } from '../../../engine/pages/documents/page.ts';
import { changing } from '../../../engine/pages/documents/page.ts';
import { controlsOf } from '../../../engine/pages/kit/forms.ts';
import type { Services } from '../../../engine/services.ts';

const BASES: Record<PayeeStanding['basis'], string> = {
  current: 'Its approvers will sign this with it.',
  signed: 'This is part of what its approvers sign. If it changes, nothing is paid until a second person confirms.',
  confirmed: 'A second person confirmed this after it changed.',
  found: 'It was submitted before payees were signed, so this is the payee as the upgrade found it.',
};

/** A voucher asks for paper in any of these ways. */
const asksForCheck = ({ payBy, enclosure, returnToDepartment }: Body): boolean =>
  payBy === 'check' || Boolean(enclosure) || returnToDepartment === true;

export function destinationOf({ address, bank }: PayTo, body: Body): string {
  const check = `check to ${address ?? 'no address'}`;
  if (body.payBy === 'outside')
    return `Outside Countersign, such as by wire${bank ? `. On file: ${bankInWords(bank)}` : ''}`;
  return bank && !asksForCheck(body)
    ? `By ACH to ${uncapitalize(bankInWords(bank))}, or else by ${check}`
    : `By ${check}`;
}

/** On a voucher's page: whom it pays and where, and any change to that, with the way to confirm it. */
export async function payeeParts({ context, actor, document, typed, problems }: OpenDocument): Promise<DocumentParts> {
  const standing = await readPayeeStanding(context, document);
  if (!standing) return {};
  const { payTo, basis, change } = standing;
  const isPosted = document.status === 'posted';
  const refusal = change && isPosted ? await refusalToConfirm(context, actor, document, change) : undefined;
  const { others, comment } = CONFIRM_FIELDS;
  const hasOthers = change && (await listUnpaidTo(context.db, payTo.vendor)).length > 1;
  const data = {
    payTo,
    isAlternate: payTo.code !== payTo.vendor,
    destination: destinationOf(payTo, document.body),
    basis: BASES[basis],
    change: change && {
      table: tableOfChanges(change.changes),
      by: listed(change.by.map(({ name }) => name)),
      digest: change.digest,
      isPosted,
      refusal: refusal?.message,
      controls: controlsOf(hasOthers ? { comment, others } : { comment }, typed, problems),
    },
  };
  return {
    card: { view: 'capabilities/payables/payee-card', data },
    ...(change && { notice: { view: 'capabilities/payables/payee-notice', data } }),
  };
}

/** Those who approve from a list sign the payee too, so they are shown it. */
export async function bulkPayeeParts(_context: Context, _actor: Actor, documents: readonly Dossier[]) {
  const parts = documents.flatMap(({ id, signed, body }): [string, Part][] => {
    if (!signed || !('vendor' in signed)) return [];
    const payTo = signed as PayTo;
    return [
      [id, { view: 'capabilities/payables/payee-line', data: { payTo, destination: destinationOf(payTo, body) } }],
    ];
  });
  return new Map(parts);
}

export function payeePages(app: FastifyInstance, { context }: Services): void {
  app.post<ById>(
    '/documents/:id/confirm-payee',
    changing(async ({ actor, params }, typed, key) => {
      const confirmed = await confirmPayee(context, actor, params.id, typed, key);
      return `The payee is confirmed on ${counted(confirmed, 'voucher')}. The next run can pay it.`;
    }),
  );
}
