import type { HasDerived } from '../../engine/documents/document-type.ts';
import { type Body, defineDocumentType, derivedPartOf } from '../../engine/documents/document-type.ts';
import { code, text } from '../../engine/fields.ts';
import { referencesOfLines } from '../../engine/ledger/references.ts';
import { negate } from '../../engine/money.ts';
import { encumbranceEntries, exhibitsOf, type OrderWork, referencesOfOrderWork } from '../purchasing/order-work.ts';
import { PAYABLES_FAMILY } from './groups.ts';
import { factsOfCharges, type Invoice, payableEntry } from './invoice.ts';

/** What is being reversed and, if that cited an order, what goes back to it. */
export interface Reversing extends Partial<OrderWork> {
  readonly documentId: string;
  readonly invoice: Invoice & { readonly invoiceNumber: string };
}

export const reversingOf = (body: HasDerived): Reversing => derivedPartOf(body);

function undoing(body: Body): Invoice {
  const { invoice } = reversingOf(body);
  return {
    ...invoice,
    description: String(body.description),
    lines: invoice.lines.map((line) => ({ ...line, amount: negate(line.amount) })),
  };
}

export const voucherReversal = defineDocumentType({
  name: 'voucher-reversal',
  title: 'Voucher reversal',
  description: 'Drop a voucher or credit memo that has posted but is unpaid, and restore its order.',
  family: PAYABLES_FAMILY,
  prefix: 'VR',
  header: {
    voucher: code('Voucher', { hint: 'Its number, such as V-000123.', register: 'documents' }),
    description: text('Reason', 500),
  },
  line: {},

  references(body) {
    const { vendor, lines } = reversingOf(body).invoice;
    return [{ table: 'vendors', code: vendor }, ...referencesOfLines(lines), ...referencesOfOrderWork(body)];
  },

  rules: () => [],

  facts(body, lookups) {
    const facts = factsOfCharges(undoing(body), lookups);
    return {
      ...facts,
      charges: facts.charges.map((charge) => ({ ...charge, field: 'voucher', reverses: true })),
      routeBy: factsOfCharges(reversingOf(body).invoice, lookups).routeBy,
      chargeDate: null,
      postOn: null,
      duplicate: null,
    };
  },

  postings: (body, lookups) => [
    payableEntry(lookups, factsOfCharges(undoing(body), lookups).charges),
    ...encumbranceEntries(lookups, body),
  ],

  exhibits(body) {
    const { invoice } = reversingOf(body);
    const rows = invoice.lines.map(({ account, description, amount }) => ({
      label: description ?? invoice.description,
      note: account,
      figures: [{ label: 'Amount', amount }],
    }));
    return [{ title: `What is dropped: invoice ${invoice.invoiceNumber}`, rows }, ...exhibitsOf(body)];
  },
});
