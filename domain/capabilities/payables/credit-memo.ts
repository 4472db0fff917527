import { CHARGE_LINE } from '../../engine/documents/charge-line.ts';
import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { date, optional, reference, text } from '../../engine/fields.ts';
import { negate } from '../../engine/money.ts';
import { problem } from '../../engine/problem.ts';
import { PAYABLES_FAMILY } from './groups.ts';
import { CONFIDENTIAL_FIELD, comparable, factsOfCharges, lineProblems, payableEntry } from './invoice.ts';

const header = {
  vendor: reference('Vendor', 'vendors'),
  memoNumber: text('Credit memo number', 60),
  memoDate: date('Credit memo date'),
  invoiceNumber: optional(
    text('Reduces invoice', 60, { hint: 'Its number. It then lowers any interest on that invoice too.' }),
  ),
  description: text('Description', 500),
  confidential: CONFIDENTIAL_FIELD,
};

const line = { ...CHARGE_LINE, amount: { ...CHARGE_LINE.amount, label: 'Amount credited' } };

export type CreditMemoBody = Body<typeof header, typeof line>;

/** As an invoice whose lines are all negative. */
export const asInvoice = (body: CreditMemoBody) => ({
  ...body,
  lines: body.lines.map((credited) => ({ ...credited, amount: negate(credited.amount) })),
});

export const creditMemo = defineDocumentType({
  name: 'credit-memo',
  title: 'Credit memo',
  description: 'Record a vendor’s credit. It comes off the next payment to them.',
  family: PAYABLES_FAMILY,
  prefix: 'CM',
  header,
  line,

  rules: ({ lines }, lookups) => [
    ...lineProblems(lookups, lines),
    ...lines.flatMap(({ amount }, index) =>
      amount.startsWith('-')
        ? [problem('invalid', `lines.${index}.amount`, 'Here a credit is a positive amount.', 'Remove its sign.')]
        : [],
    ),
  ],

  facts(body, lookups) {
    const facts = factsOfCharges(asInvoice(body), lookups);
    return {
      ...facts,
      routeBy: factsOfCharges(body, lookups).routeBy,
      chargeDate: body.memoDate,
      postOn: null,
      duplicate: {
        key: `credit:${body.vendor}:${comparable(body.memoNumber)}`,
        field: 'memoNumber',
        what: `Credit memo ${body.memoNumber} from ${facts.party}`,
      },
    };
  },

  postings: (body, lookups) => [payableEntry(lookups, factsOfCharges(asInvoice(body), lookups).charges)],
});
