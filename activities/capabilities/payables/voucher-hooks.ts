import {
  changePayables,
  insertPayables,
  lockPayables,
  readPayables,
} from '../../../db/capabilities/payables/payables.ts';
import { findDocumentNumbered, findDuplicates, linkDocuments } from '../../../db/engine/documents/store.ts';
import { asInvoice, type CreditMemoBody, creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import { comparable, invoiceKeyOf } from '../../../domain/capabilities/payables/invoice.ts';
import { matched, restored } from '../../../domain/capabilities/payables/matching.ts';
import { PAYABLE_STATUSES, type Payable, UNPAID } from '../../../domain/capabilities/payables/payable.ts';
import { payablesOf, type Termed } from '../../../domain/capabilities/payables/terms.ts';
import { type VoucherBody, voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { type Reversing, reversingOf } from '../../../domain/capabilities/payables/voucher-reversal.ts';
import { vendors } from '../../../domain/capabilities/payees/vendors.ts';
import { orderWorkOf } from '../../../domain/capabilities/purchasing/order-work.ts';
import { fieldReferencesOf } from '../../../domain/engine/documents/body.ts';
import { type Document, maySee } from '../../../domain/engine/documents/document.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { isMarkedConfidential } from '../../../domain/engine/documents/index-terms.ts';
import { conflict, invalid } from '../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { keepCitedOrder } from '../purchasing/order-hooks.ts';
import { citedOrder, referencesOfOrder } from '../purchasing/read-order.ts';
import { dropFromHoldFile, holdProperty } from './hold-property.ts';
import { asReferences, payeeToSign } from './payments/payees.ts';

const lookupsFor = (tx: Context, { type, body }: Document) =>
  lookupsOf(tx, fieldReferencesOf(documentTypeNamed(tx.catalog, type), body));

export const voucherHooks: DocumentHooks = {
  toSign: payeeToSign,

  async derive(context, given, documentId, reader) {
    const body = given as VoucherBody;
    if (body.order === null) return undefined;
    const order = await citedOrder(context, reader, body.order, 'order', documentId);
    const lookups = await lookupsOf(context, [...fieldReferencesOf(voucher, body), ...referencesOfOrder(order)]);
    const { work, lines } = matched(lookups, order, body);
    return withDerived({ ...body, lines, order: order.number, goodsOn: body.goodsOn ?? order.lastReceivedOn }, work);
  },

  async onChange(tx, before, after) {
    await keepCitedOrder(tx, before, after, voucherHooks);
    if (after.status !== 'posted') return;
    const body = after.body as VoucherBody;
    const lookups = await lookupsFor(tx, after);
    await insertPayables(tx.db, payablesOf(lookups, after, body, body.accountingDate ?? lookups.today));
    await holdProperty(tx, lookups, after);
  },
};

/** Neither a credit nor interest has a discount, earns interest or waits to fall due. */
async function oweAtOnce(
  tx: Context,
  document: Document,
  invoice: Omit<Termed, 'invoiceDate'> & Partial<Termed>,
  reduces?: string | null,
) {
  const lookups = await lookupsFor(tx, document);
  const terms = {
    invoiceDate: lookups.today,
    ...invoice,
    dueDate: lookups.today,
    discountPercent: '0',
    interest: 'exempt',
  } as const;
  const lines = payablesOf(lookups, document, terms, lookups.today);
  await insertPayables(
    tx.db,
    lines.map((line) => ({ ...line, invoiceKey: reduces ? comparable(reduces) : line.invoiceKey })),
  );
  return lookups;
}

export const creditMemoHooks: DocumentHooks = {
  /** It is as confidential as the invoice that it reduces. */
  async derive(context, given) {
    const { vendor, invoiceNumber } = given as CreditMemoBody;
    if (invoiceNumber === null) return undefined;
    const key = invoiceKeyOf((await lookupsOf(context, asReferences([vendor]))).get(vendors, vendor), invoiceNumber);
    const invoices = await findDuplicates(context.db, key, null);
    return invoices.some(isMarkedConfidential) ? { ...given, confidential: true } : undefined;
  },

  async onChange(tx, _before, after) {
    if (after.status !== 'posted') return;
    const body = after.body as CreditMemoBody;
    const invoice = { ...asInvoice(body), invoiceNumber: body.memoNumber, invoiceDate: body.memoDate };
    const lookups = await oweAtOnce(tx, after, invoice, body.invoiceNumber);
    await holdProperty(tx, lookups, { ...after, body: { ...invoice, accountingDate: null, order: null } });
  },
};

export const interestVoucherHooks: DocumentHooks = {
  toSign: payeeToSign,

  async onChange(tx, _before, after) {
    if (after.status === 'posted') await oweAtOnce(tx, after, after.body as VoucherBody, after.number);
  },
};

function requireUnpaid(lines: readonly Payable[], reversalId: string): void {
  for (const { number, status, lockedBy } of lines) {
    if (lockedBy !== null && lockedBy !== reversalId)
      throw conflict('payable_busy', `Another reversal of ${number} is routing.`, 'Wait until it is finished.');
    if (!UNPAID.includes(status))
      throw invalid(
        'not_unpaid',
        'voucher',
        `${number} is ${PAYABLE_STATUSES[status].toLowerCase()}.`,
        'Take it out of its run or void its payment first, or enter a credit memo.',
      );
  }
}

export const voucherReversalHooks: DocumentHooks = {
  async derive(context, body, documentId, reader) {
    const original = await findDocumentNumbered(context.db, String(body.voucher));
    const lines =
      original && (!reader || maySee(reader, original, [])) ? await readPayables(context.db, original.id) : [];
    const [first] = lines;
    if (!original || !first)
      throw invalid(
        'unknown_code',
        'voucher',
        `There is no posted voucher or credit memo "${body.voucher}" in your departments.`,
        'Correct the number.',
      );
    if (documentTypeNamed(context.catalog, original.type).generated)
      throw invalid('generated', 'voucher', 'An interest voucher cannot be dropped.', 'Ask payables to hold it.');
    requireUnpaid(lines, documentId);
    const paid = orderWorkOf(original.body);
    const invoiced =
      original.type === creditMemo.name ? asInvoice(original.body as CreditMemoBody) : (original.body as VoucherBody);
    const derived: Reversing = {
      ...(paid && restored(await citedOrder(context, null, paid.order.number, 'voucher', documentId), paid)),
      documentId: original.id,
      invoice: {
        vendor: first.vendor,
        invoiceNumber: first.invoiceNumber,
        description: original.title,
        confidential: isMarkedConfidential(original),
        lines: invoiced.lines.map(({ account, object, amount, description }) => ({
          account,
          object,
          amount,
          description,
        })),
      },
    };
    return withDerived({ ...body, voucher: original.number }, derived);
  },

  async onChange(tx, before, after) {
    await keepCitedOrder(tx, before, after, voucherReversalHooks);
    if (before.status === 'routing')
      await changePayables(tx.db, reversingOf(before.body).documentId, { lockedBy: null });
    if (after.status !== 'routing' && after.status !== 'posted') return;
    const { documentId } = reversingOf(after.body);
    requireUnpaid(await lockPayables(tx.db, documentId), after.id);
    if (after.status === 'routing') return changePayables(tx.db, documentId, { lockedBy: after.id });
    await changePayables(tx.db, documentId, { status: 'dropped', hold: null });
    await linkDocuments(tx.db, { documentId: after.id, earlierId: documentId, relation: 'reverses' });
    await dropFromHoldFile(tx, documentId, after);
  },
};
