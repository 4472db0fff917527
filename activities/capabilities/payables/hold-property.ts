import { insertPurchases, lockPurchasesOf, movePurchases } from '../../../db/capabilities/assets/hold-file.ts';
import { forgetPayment, lockUnpaid, updateAssets } from '../../../db/capabilities/assets/store.ts';
import type { Purchase } from '../../../domain/capabilities/assets/hold-file.ts';
import { CONFIDENTIAL_TITLE, comparable, isConfidential } from '../../../domain/capabilities/payables/invoice.ts';
import type { VoucherBody } from '../../../domain/capabilities/payables/voucher.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { objects } from '../../../domain/engine/ledger/tables.ts';
import { type Money, negate, totalAmount } from '../../../domain/engine/money.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, lookupsOf, record } from '../../engine/context.ts';

/** An order may be paid in parts, so a voucher pays for as many of its assets as it covers. */
async function markPaid(tx: Context, { id, number, type, preparer, body }: Document, amount: Money): Promise<void> {
  const { vendor, invoiceNumber, order, isFinal } = body as VoucherBody;
  let left = amount;
  const paid = (await lockUnpaid(tx.db, vendor, order)).filter(({ purchaseNumber, expectedCost }) => {
    if (comparable(purchaseNumber ?? '') === comparable(invoiceNumber)) return true;
    if (purchaseNumber?.toUpperCase() !== order || !(isFinal || left.times(2).greaterThan(expectedCost ?? 0)))
      return false;
    left = left.minus(expectedCost ?? 0);
    return true;
  });
  await updateAssets(
    tx.db,
    paid.map((asset) => ({ ...asset, status: 'pending', paidBy: id })),
  );
  await record(
    tx,
    paid.map(({ tag }) => ({
      actor: preparer,
      subjectType: 'assets',
      subject: tag,
      action: 'pay',
      detail: { document: { id, number, type } },
    })),
  );
}

/** As a voucher posts: its property goes to the hold file, and the preliminary assets that it pays for become pending. */
export async function holdProperty(tx: Context, lookups: Lookups, document: Document): Promise<void> {
  const body = document.body as VoucherBody;
  const isHidden = isConfidential(lookups, body);
  const purchases = body.lines.flatMap(({ account, object, amount, description }, index): Purchase[] => {
    const use = lookups.get(objects, object).property;
    if (use === null) return [];
    const told = {
      description: description ?? body.description,
      party: document.party,
      invoiceNumber: body.invoiceNumber,
    };
    return [
      {
        code: `${document.number}/${index + 1}`,
        documentId: document.id,
        use,
        account,
        amount,
        date: body.accountingDate ?? lookups.today,
        status: 'waiting',
        takenBy: null,
        reason: null,
        ...(isHidden ? { description: CONFIDENTIAL_TITLE, party: null, invoiceNumber: null } : told),
      },
    ];
  });
  if (purchases.every(({ use }) => use === 'ancillary')) return;
  await insertPurchases(tx.db, purchases);
  const paid = totalAmount(purchases);
  if (paid.greaterThan(0)) await markPaid(tx, document, paid);
}

/** As a voucher is reversed: its waiting lines go, and each that has been taken is followed by a credit. */
export async function dropFromHoldFile(tx: Context, voucherId: string, { id, number }: Document): Promise<void> {
  const lines = await lockPurchasesOf(tx.db, voucherId);
  if (lines.length === 0) return;
  const { today: date } = await lookupsOf(tx);
  await movePurchases(
    tx.db,
    lines.map(({ code }) => code),
    'waiting',
    { status: 'dismissed', reason: `Reversed by ${number}.` },
  );
  await insertPurchases(
    tx.db,
    lines
      .filter(({ status }) => status === 'routing' || status === 'assigned')
      .map((line, index) => ({
        ...line,
        code: `${number}/${index + 1}`,
        documentId: id,
        date,
        amount: negate(line.amount),
        status: 'waiting',
        takenBy: null,
      })),
  );
  await forgetPayment(tx.db, voucherId);
}
