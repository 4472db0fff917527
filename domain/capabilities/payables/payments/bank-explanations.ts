import { type Explanations, fatal, warns } from '../../../engine/edits/edit-rule.ts';

export const BANK_RULES: Explanations = {
  account_differs: fatal(
    'combination',
    'A bank’s file gives another account number than the one on file. On a statement, this only warns.',
    'Make sure that it is the right file.',
  ),
  other_bank: fatal(
    'combination',
    'A statement is of another bank than the one named for it.',
    'Leave the bank out, or name the right one.',
  ),
  unknown_account: warns(
    'unknown',
    'A statement is for an account that is none of our banks’.',
    'If it is ours, name the bank when you import it.',
  ),
  no_bank: fatal(
    'unknown',
    'A line of a statement belongs to none of our banks, so it cannot be matched.',
    'Import the file again, and name the bank.',
  ),
  unknown_payment: fatal(
    'unknown',
    'A match by hand names a payment that the bank does not have.',
    'Correct the number.',
  ),
  not_outstanding: fatal(
    'status',
    'A match by hand names a payment that has cleared, been voided or gone stale.',
    'Unmatch its other line, or record a payment made outside and match that.',
  ),
  not_a_debit: fatal('combination', 'Money that came in would be matched to a payment.', 'Explain the line instead.'),
  voided: warns(
    'status',
    'The bank paid a payment that had been voided.',
    'Call the bank, and make sure that its vouchers are not paid again.',
  ),
  stale: warns(
    'out-of-date',
    'The bank paid a check that had gone stale.',
    'Call the bank, and make sure that its vouchers are not paid again.',
  ),
  paid_twice: warns('duplicate', 'The bank paid a payment that had already cleared.', 'Call the bank.'),
  unknown_check: warns('unknown', 'The bank paid a check that was never issued here.', 'Call the bank at once.'),
  too_early: warns(
    'combination',
    'The bank paid a payment well before its date.',
    'Ask the bank for the item, and check that it is ours.',
  ),
  returned: warns(
    'notice',
    'An ACH entry came back, and its vouchers are owed again.',
    'Ask the payee for new bank details.',
  ),
  already_returned: warns(
    'duplicate',
    'An ACH entry that had come back is returned once more.',
    'Nothing need be done.',
  ),
  disputed: warns('notice', 'The bank disputes a return or a notice of change.', 'Call the bank.'),
  not_a_return: warns(
    'notice',
    'An entry in a file of returns is neither a return nor a notice of change.',
    'Make sure that it is the right file.',
  ),
  unknown_trace: warns(
    'unknown',
    'A return or a notice of change cites a trace number that is not ours.',
    'Ask the bank which entry it means.',
  ),
  change_proposed: warns(
    'notice',
    'A notice of change gave new bank details, which are now proposed as a vendor change.',
    'Have the vendor change approved.',
  ),
  change_overtaken: warns(
    'notice',
    'A notice of change corrects bank details that have since been replaced.',
    'Nothing need be done.',
  ),
  change_by_hand: warns(
    'notice',
    'A notice of change is about something other than bank details.',
    'Ask the payee about it.',
  ),
  rows_differ: fatal('combination', 'Imported rows give one employee different bank accounts.', 'Keep one of them.'),
  shared_account: warns('duplicate', 'Two employees are given the same bank account.', 'Make sure that they share it.'),
  ambiguous_vendor: fatal('unknown', 'An employee is more than one vendor.', 'Make the others locations of one.'),
  bank_differs: warns(
    'notice',
    'An import gives an employee another bank account than the one on file.',
    'Confirm it with them before the vendor change is approved.',
  ),
};
