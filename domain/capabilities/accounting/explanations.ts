import { type Explanations, fatal, warns } from '../../engine/edits/edit-rule.ts';

export const ACCOUNTING_RULES: Explanations = {
  fund_mismatch: fatal(
    'combination',
    'A line names both an account and a fund, and the account is in another fund.',
    'Clear the fund, which the account supplies.',
  ),
  grant_required: fatal(
    'required',
    'The transaction code is for grants, and the account has none.',
    'Use a sponsored account, or another code.',
  ),
  grant_not_allowed: fatal(
    'not-allowed',
    'The transaction code never posts to a grant, and the account has one.',
    'Name only the fund, or use another code.',
  ),
  project_required: fatal(
    'required',
    'The transaction code, or the member’s payroll, needs a project that the line lacks.',
    'Use an account that has one. For pay, name the project and the task.',
  ),
  project_not_allowed: fatal(
    'not-allowed',
    'The transaction code never posts to a project, and the account has one.',
    'Name only the fund, or use another code.',
  ),
  not_rotary_fund: fatal(
    'combination',
    'The transaction code is only for the member’s rotary fund, and the line is in another.',
    'Use the rotary fund that the organization control names.',
  ),
  same_fund: fatal(
    'combination',
    'A code that passes money on has its second account in the same member and fund as the first.',
    'Use another second account, or a code that moves nothing.',
  ),
  only_generated: fatal(
    'not-allowed',
    'A line uses a transaction code that only another code may generate.',
    'Enter the code that generates it.',
  ),
  wrong_register: fatal(
    'combination',
    'A cash receipt uses a transaction code from another register.',
    'Choose a receipt code.',
  ),
  object_needed: fatal(
    'not-allowed',
    'A journal line names a revenue or an expense GL account directly.',
    'Name an object code, which leads to the GL account.',
  ),
  one_of: fatal(
    'combination',
    'A journal line has both or neither of debit and credit, or of object code and GL account.',
    'Fill in exactly one of each pair.',
  ),
  not_year_end: fatal(
    'combination',
    'A year-end adjustment is not dated on the last day of its fiscal year.',
    'Use that date, or make it an ordinary journal.',
  ),
  already_reversed: fatal(
    'duplicate',
    'The journal or the stock transaction has been reversed before.',
    'Cancel this reversal.',
  ),
  other_fund: fatal(
    'combination',
    'A budget transfer crosses members or funds.',
    'Move the money itself with a journal.',
  ),
  same_budget: fatal(
    'combination',
    'Both sides of a budget transfer are the same budget.',
    'Change the account or the object code.',
  ),
  crosses_appropriations: warns(
    'combination',
    'A budget transfer moves budget from one appropriation to another.',
    'Attach the authority for it.',
  ),
  late_deposit: warns(
    'out-of-date',
    'Money was not deposited by the business day after it was received.',
    'Say why in a note.',
  ),
  not_deposit: fatal(
    'combination',
    'A returned check cites a line of a receipt that put no money in the bank.',
    'Name the line that the check was deposited on.',
  ),
  over_returned: fatal(
    'value',
    'A returned check is for more than is left of the line that it was deposited on.',
    'Correct the amount or the line.',
  ),
};
