import { type CHARGE_LINE, expenseProblems } from '../../engine/documents/charge-line.ts';
import type { Facts } from '../../engine/documents/document-type.ts';
import { boolean, type Values } from '../../engine/fields.ts';
import { type Charge, chargeLine, type Entry, offsetAgainst } from '../../engine/ledger/entry.ts';
import { objects } from '../../engine/ledger/tables.ts';
import { money, toAmount, totalAmount } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import type { Vendor } from '../payees/vendors.ts';
import { usersPaidAs, vendors } from '../payees/vendors.ts';

// What the documents that make or lower a debt to a vendor have in common.

/** "INV-0042" and "inv 42" are the same invoice. */
export const comparable = (invoiceNumber: string): string =>
  invoiceNumber
    .toUpperCase()
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/[^\p{L}\d]/gu, '');

/** The same for every voucher of one invoice, whichever of the vendor's locations it names. */
export const invoiceKeyOf = ({ code, parent }: Vendor, invoiceNumber: string): string =>
  `invoice:${parent ?? code}:${comparable(invoiceNumber)}`;

export const CONFIDENTIAL_FIELD = boolean('Confidential', { hint: 'Only its route and payables see it.', rare: true });

export interface Invoice {
  readonly vendor: string;
  readonly description: string;
  readonly confidential?: boolean;
  readonly lines: readonly Values<typeof CHARGE_LINE>[];
}

export const lineProblems = (lookups: Lookups, lines: Invoice['lines']): Problem[] => [
  ...lines.flatMap((line, index) =>
    money(line.amount).isZero()
      ? [problem('zero_amount', `lines.${index}.amount`, 'The amount is zero.', 'Enter one, or remove the line.')]
      : [],
  ),
  ...expenseProblems(lookups, lines),
];

export const isConfidential = (lookups: Lookups, { confidential, lines }: Invoice): boolean =>
  confidential === true || lines.some(({ object }) => lookups.get(objects, object).confidential);

export const CONFIDENTIAL_TITLE = 'Confidential payment';

export function factsOfCharges(invoice: Invoice, lookups: Lookups) {
  const vendor = lookups.get(vendors, invoice.vendor);
  const confidential = isConfidential(lookups, invoice);
  const charges = invoice.lines.map(({ account, object, amount: charged, description }, index) => ({
    account,
    object,
    amount: charged,
    field: `lines.${index}.account`,
    memo: confidential ? null : description,
  }));
  return {
    title: invoice.description,
    party: vendor.name,
    total: toAmount(totalAmount(charges)),
    charges,
    routeBy: charges,
    payees: usersPaidAs(lookups, vendor),
    ...(confidential && { confidential, ledgerTitle: CONFIDENTIAL_TITLE }),
  } satisfies Partial<Facts>;
}

export const payableEntry = (lookups: Lookups, charges: readonly Charge[]): Pick<Entry, 'kind' | 'lines'> => ({
  kind: 'actual',
  lines: offsetAgainst(
    lookups,
    'payables',
    charges.map((charge) => chargeLine(lookups, charge)),
  ),
});
