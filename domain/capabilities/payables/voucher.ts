import { unique } from '../../engine/collections.ts';
import { CHARGE_LINE } from '../../engine/documents/charge-line.ts';
import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { boolean, date, integer, optional, rare, reference, text } from '../../engine/fields.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { formatAmount, totalAmount } from '../../engine/money.ts';
import { problem, warning } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { vendors } from '../payees/vendors.ts';
import { orderField, quantityField } from '../purchasing/order.ts';
import { encumbranceEntries, exhibitsOf, referencesOfOrderWork, reliefOf } from '../purchasing/order-work.ts';
import { PAYABLES_FAMILY } from './groups.ts';
import { CONFIDENTIAL_FIELD, factsOfCharges, invoiceKeyOf, lineProblems, payableEntry } from './invoice.ts';
import { payToInWords } from './pay-to.ts';
import { interestTermsOf, TERMS_FIELDS, termsProblems } from './terms.ts';

const header = {
  vendor: reference('Vendor', 'vendors'),
  invoiceNumber: text('Invoice number', 60),
  invoiceDate: date('Invoice date'),
  accountingDate: optional(date('Accounting date', { hint: 'Leave blank to post on the day it is approved.' })),
  description: text('Description', 500, { hint: 'What it is for, in words that an approver will understand.' }),
  order: rare(optional(orderField('Order or contract', 'That it pays against.'))),
  isFinal: boolean('The last invoice on that order', { hint: 'Releases whatever is still encumbered.', rare: true }),
  ...TERMS_FIELDS,
  confidential: CONFIDENTIAL_FIELD,
};

const line = {
  ...CHARGE_LINE,
  amount: { ...CHARGE_LINE.amount, hint: 'Negative for a credit.' },
  orderLine: optional(
    integer('Order line', 1, 9999, {
      hint: 'Needed if the order has several on this account and object code.',
      rare: true,
    }),
  ),
  quantity: rare(optional(quantityField('Quantity billed'))),
};

export type VoucherBody = Body<typeof header, typeof line>;

function interestFromOf(body: VoucherBody, lookups: Lookups) {
  if (body.interest === 'refused') return null;
  const members = unique(body.lines.map(({ account }) => codingOf(lookups, account).member));
  return members.flatMap((member) => interestTermsOf(lookups, body, member).interestFrom ?? []).sort()[0] ?? null;
}

export const voucher = defineDocumentType({
  name: 'voucher',
  title: 'Voucher',
  description: 'Pay a vendor’s invoice.',
  family: PAYABLES_FAMILY,
  prefix: 'V',
  header,
  line,
  references: referencesOfOrderWork,

  rules(body, lookups) {
    const problems = [...lineProblems(lookups, body.lines), ...termsProblems(lookups, body)];
    const total = totalAmount(body.lines);
    if (total.lessThanOrEqualTo(0)) {
      const message = `The lines add up to ${formatAmount(total)}, so there is nothing to pay.`;
      problems.push(problem('total_not_positive', 'lines', message, 'Enter a credit as a credit memo.'));
    }
    if (body.invoiceDate > lookups.today)
      problems.push(warning('future_invoice', 'invoiceDate', 'The invoice is dated in the future.', 'Check the date.'));
    if (body.order === null && (body.isFinal || body.lines.some(({ orderLine }) => orderLine !== null)))
      problems.push(problem('required', 'order', 'It speaks of an order, but names none.', 'Fill it in.'));
    if (body.order !== null && lookups.periodOf(body.accountingDate ?? lookups.today).fiscalYear !== lookups.fiscalYear)
      problems.push(
        problem(
          'other_year',
          'accountingDate',
          'A voucher on an order posts in the current fiscal year.',
          'Clear the date.',
        ),
      );
    return problems;
  },

  facts(body, lookups) {
    const facts = factsOfCharges(body, lookups);
    const vendor = lookups.get(vendors, body.vendor);
    return {
      ...facts,
      // What its order already has encumbered need not be held again.
      charges: [...facts.charges, ...reliefOf(body)],
      chargeDate: body.invoiceDate,
      interestFrom: interestFromOf(body, lookups),
      postOn: { date: body.accountingDate, field: 'accountingDate' },
      duplicate: {
        key: invoiceKeyOf(vendor, body.invoiceNumber),
        field: 'invoiceNumber',
        what: `Invoice ${body.invoiceNumber} from ${vendor.name}`,
      },
    };
  },

  postings: (body, lookups) => [
    ...encumbranceEntries(lookups, body),
    payableEntry(lookups, factsOfCharges(body, lookups).charges),
  ],

  signedInWords: payToInWords,
  exhibits: exhibitsOf,
});
