import { CHARGE_LINE } from '../../../engine/documents/charge-line.ts';
import { defineDocumentType } from '../../../engine/documents/document-type.ts';
import { reference, text } from '../../../engine/fields.ts';
import { PAYABLES_FAMILY } from '../groups.ts';
import { CONFIDENTIAL_FIELD, factsOfCharges, payableEntry } from '../invoice.ts';
import { payToInWords } from '../pay-to.ts';

export const interestVoucher = defineDocumentType({
  name: 'interest-voucher',
  title: 'Interest voucher',
  description: 'Pays the interest that a late payment earned.',
  family: PAYABLES_FAMILY,
  prefix: 'IV',
  generated: true,
  // The law requires it, so it is not a department's to refuse.
  processingOnly: true,
  header: {
    vendor: reference('Vendor', 'vendors'),
    invoiceNumber: text('Invoice number', 60),
    description: text('Description', 500),
    confidential: CONFIDENTIAL_FIELD,
  },
  line: CHARGE_LINE,
  signedInWords: payToInWords,
  rules: () => [],
  facts: (body, lookups) => ({ ...factsOfCharges(body, lookups), chargeDate: null, postOn: null, duplicate: null }),
  postings: (body, lookups) => [payableEntry(lookups, factsOfCharges(body, lookups).charges)],
});
