import { type Explanations, fatal, warns } from '../../engine/edits/edit-rule.ts';

export const PAYMENTS_RULES: Explanations = {
  total_not_positive: fatal(
    'value',
    'The lines of a voucher add up to zero or less.',
    'Enter a credit as a credit memo.',
  ),
  future_invoice: warns('value', 'The invoice is dated after today.', 'Check the date against the invoice.'),
  bank_changed: warns(
    'notice',
    'A vendor change replaces the bank account that is on file.',
    'Confirm it with the vendor, by a number that you already had.',
  ),
  nothing_sealed: fatal(
    'status',
    'The tax id or bank account was asked for of a vendor that has neither.',
    'Propose a vendor change to add them.',
  ),
  payable_busy: fatal('status', 'The voucher is in a payment run, on hold, or being reversed.', 'Settle that first.'),
  nothing_to_confirm: fatal(
    'status',
    'A payee would be confirmed that is as it was approved, or on a voucher that is not waiting to be paid.',
    'Nothing need be done.',
  ),
  already_paid: fatal('status', 'Nothing is owed on the voucher.', 'See its payments.'),
  not_unpaid: fatal(
    'status',
    'A voucher would be reversed that is paid, or is about to be.',
    'Take it out of its run or void its payment, or enter a credit memo.',
  ),
  negative_payment: fatal(
    'value',
    'A payment made outside is recorded against a credit.',
    'Leave the credit for a run to take off a payment.',
  ),
  rate_missing: fatal(
    'set-up',
    'The rate of late-payment interest for some of the days is missing or unconfirmed.',
    'Add it to the interest rates, or unfreeze it.',
  ),
  bank_incomplete: fatal(
    'set-up',
    'The bank lacks a number that payments or their files need.',
    'Add it in the banks table.',
  ),
  run_expired: fatal(
    'out-of-date',
    'The day for which a payment run worked out its discounts and interest has passed.',
    'Cancel it, and start another.',
  ),
  not_stale: fatal(
    'status',
    'A payment would be marked stale that is not a check, or is still good.',
    'Void it instead.',
  ),
  amount_differs: fatal(
    'combination',
    'What the bank paid or returned, or what was paid outside, is not the amount on file.',
    'Correct the amount, or say why it differs and what is being done.',
  ),
};
