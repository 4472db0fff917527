import { ACCOUNTING_DOCUMENT_TYPES } from '../../capabilities/accounting/catalog.ts';
import { ASSET_DOCUMENT_TYPES } from '../../capabilities/assets/documents/catalog.ts';
import { creditMemo } from '../../capabilities/payables/credit-memo.ts';
import { interestVoucher } from '../../capabilities/payables/interest/interest-voucher.ts';
import { voucher } from '../../capabilities/payables/voucher.ts';
import { voucherReversal } from '../../capabilities/payables/voucher-reversal.ts';
import { pct } from '../../capabilities/payroll/pct/pct.ts';
import { changeOrder } from '../../capabilities/purchasing/change-order.ts';
import { purchaseOrder, requisition } from '../../capabilities/purchasing/order-documents.ts';
import { INVENTORY_DOCUMENT_TYPES } from '../../capabilities/supplies/documents.ts';
import { vendorChange } from '../../capabilities/vendors/vendor-change.ts';
import type { Fields } from '../fields.ts';
import { invalid } from '../problem.ts';
import type { DocumentType } from './document-type.ts';

export const DOCUMENT_TYPES: readonly DocumentType[] = [
  voucher,
  creditMemo,
  voucherReversal,
  interestVoucher,
  vendorChange,
  requisition,
  purchaseOrder,
  changeOrder,
  pct,
  ...ASSET_DOCUMENT_TYPES,
  ...INVENTORY_DOCUMENT_TYPES,
  ...ACCOUNTING_DOCUMENT_TYPES,
];

/** Those that a person can prepare. */
export const ENTERED_TYPES = DOCUMENT_TYPES.filter((type) => !type.generated);

export const SECRET_FIELDS: Fields = Object.fromEntries(
  DOCUMENT_TYPES.flatMap((type) => Object.entries(type.header)).filter(([, field]) => field.secret),
);

export function documentTypeNamed(name: unknown): DocumentType {
  const type = DOCUMENT_TYPES.find((candidate) => candidate.name === name);
  if (type) return type;
  const remedy = `The types are: ${DOCUMENT_TYPES.map((known) => known.name).join(', ')}.`;
  throw invalid('unknown_type', 'type', 'That is not a type of document.', remedy);
}
