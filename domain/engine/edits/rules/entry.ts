import { type Explanations, fatal, warns } from '../edit-rule.ts';

export const ENTRY_RULES: Explanations = {
  required: fatal(
    'required',
    'A field is blank that the form, the table or the transaction code needs.',
    'Fill it in. If the transaction code should not ask for it, have the code changed.',
  ),
  not_allowed: fatal(
    'not-allowed',
    'A field is filled in that the transaction code, or the rest of the entry, has no use for.',
    'Clear it, or use a transaction code that takes it.',
  ),
  unknown_code: fatal(
    'unknown',
    'A field names an account, a vendor, a document or some other record that does not exist.',
    'Choose one from the list, or have it added to its table first.',
  ),
  invalid: fatal(
    'value',
    'A value does not have the form or the range that its field takes, such as a date, an amount or a choice.',
    'Correct it as the message says.',
  ),
  unknown_field: fatal(
    'unknown',
    'A request has a field that this kind of record does not have.',
    'Correct the spelling, or leave it out.',
  ),
  not_found: fatal(
    'unknown',
    'The row, table or record to be read, changed or deleted does not exist.',
    'Check the code. Add a row before you change it.',
  ),
  ended: fatal(
    'out-of-date',
    'A row that is named or looked up, such as an account’s grant, ended before the accounting date.',
    'Use another, or have its end date moved.',
  ),
  not_yet_effective: fatal(
    'out-of-date',
    'A row that is named or looked up starts after the accounting date.',
    'Use another or a later date, or have it started sooner.',
  ),
  frozen: fatal(
    'out-of-date',
    'A row that is named or looked up, such as the GL account of a transaction code, is frozen.',
    'Use another, or have it unfrozen.',
  ),
  future_date: fatal(
    'value',
    'Something that must already have happened is dated after today.',
    'Use today or an earlier date.',
  ),
  too_old: fatal('value', 'An invoice or its goods were received more than ten years ago.', 'Correct the year.'),
  dates_reversed: fatal(
    'combination',
    'Two dates are in the wrong order, such as an end before its start.',
    'Correct one of them.',
  ),
  range_reversed: fatal('combination', 'A range of accounts or days ends before it starts.', 'Correct one end.'),
  amount_not_positive: fatal(
    'value',
    'An amount on an accounting document is zero or negative.',
    'Enter it above zero. The side or the code gives the direction.',
  ),
  zero_amount: fatal(
    'value',
    'A line of an invoice or an order is for nothing.',
    'Enter an amount, or remove the line.',
  ),
  below_zero: fatal(
    'value',
    'A change would take a cost, a book value or an encumbrance below zero.',
    'Take off no more than is there.',
  ),
  not_expense: fatal(
    'combination',
    'A revenue object code is given where an expense belongs.',
    'Choose an expense object code.',
  ),
  not_revenue: fatal(
    'combination',
    'An expense object code is given where revenue belongs.',
    'Choose a revenue object code.',
  ),
  other_member: fatal(
    'combination',
    'Two things that must be in one member, such as a department and its parent, are in different ones.',
    'Choose both from the same member.',
  ),
  same_account: fatal(
    'combination',
    'A billing or a transfer of pay has the same account on both sides.',
    'Change one side.',
  ),
  no_change: fatal(
    'value',
    'A transfer, an adjustment or a vendor change leaves everything as it is.',
    'Enter what is to change, or cancel it.',
  ),
  reason_required: fatal(
    'required',
    'A step that others will ask about, such as a rejection, a deletion or an override, has no reason.',
    'Say why.',
  ),
  note_required: fatal(
    'required',
    'A late transfer of pay, or an override of the capital threshold, has no explanation.',
    'Explain it in the note.',
  ),
  evidence_required: fatal(
    'required',
    'The document needs evidence that is not attached or cited.',
    'Attach it, or give its number or date.',
  ),
  possible_duplicate: warns(
    'duplicate',
    'The invoice, deposit slip or vendor looks like one that is already on file.',
    'Open the other one, and make sure that this is not the same.',
  ),
  too_many_lines: fatal(
    'limit',
    'A document, a batch or one correction has more lines than it can hold.',
    'Split it in two.',
  ),
  too_many_attachments: fatal('limit', 'The document has as many attachments as it can hold.', 'Combine some.'),
  unknown_type: fatal(
    'unknown',
    'A request names a type of document that does not exist.',
    'Use one of the types that the message lists.',
  ),
  out_of_date: fatal(
    'out-of-date',
    'An order, an asset, a batch or some pay changed after the document that rests on it was saved.',
    'Edit the document, look it over and save it again.',
  ),
  stale_version: fatal(
    'out-of-date',
    'The document, count, payment run or report request changed after you opened it.',
    'Look at it again, then decide.',
  ),
  stale_revision: fatal(
    'out-of-date',
    'Someone else saved the row, batch, asset or path while you were editing it.',
    'Reload it, and make your change again.',
  ),
  stale_preview: fatal(
    'out-of-date',
    'What a preview showed is no longer what would be done.',
    'Check the new preview, and confirm that.',
  ),
  wrong_status: fatal(
    'status',
    'The record is not at a stage where that can be done.',
    'Reload it to see where it stands.',
  ),
  key_reused: fatal(
    'duplicate',
    'A form or an idempotency key is sent a second time with different contents.',
    'Reload the page, or send a new key.',
  ),
  not_permitted: fatal(
    'authority',
    'Your roles do not allow that, or not in that department.',
    'Ask an administrator for access.',
  ),
  outside_departments: fatal(
    'authority',
    'The document, order or batch touches none of your departments.',
    'Use an account of your own, or ask the department that it belongs to.',
  ),
  no_secrets: fatal('status', 'Hidden numbers were asked for on a document that has none.', 'Reload it.'),
};
