import { type Explanations, fatal, warns } from '../../engine/edits/edit-rule.ts';

export const PAYROLL_RULES: Explanations = {
  not_for_payroll: fatal(
    'not-allowed',
    'Pay would go to an account that has no usable AA code.',
    'Use another account, or ask the payroll office to give it one.',
  ),
  no_posted_pay: fatal(
    'unknown',
    'No pay that you may see is left to move for that employee, period and account.',
    'Choose one of the posted lines.',
  ),
  which_line: fatal(
    'required',
    'The account has several posted lines of pay, and the transfer does not say which it moves.',
    'Give the line’s number.',
  ),
  percent_or_amount: fatal(
    'combination',
    'A line of a transfer has both a percent and an amount, or neither.',
    'Fill in just one.',
  ),
  not_positive: fatal('value', 'A line of a transfer moves less than a cent.', 'Move more, or remove the line.'),
  more_than_posted: fatal(
    'value',
    'A transfer moves more pay than is on the posted line.',
    'Move at most what is left.',
  ),
  mixed_overtime: fatal(
    'combination',
    'One transfer moves both regular pay and overtime.',
    'Make a transfer for each.',
  ),
  not_work_study: fatal(
    'not-allowed',
    'A transfer changes the object code of pay that is not work-study.',
    'Clear the object code.',
  ),
  task_of_other_project: fatal(
    'combination',
    'A transfer names a task that is not part of its project.',
    'Choose a task of that project.',
  ),
  other_project: fatal(
    'combination',
    'A row of a payroll file names a task that is not part of its project.',
    'Correct one of them.',
  ),
  year_ended: fatal(
    'out-of-date',
    'A transfer was worked out with the AA codes of a fiscal year that is over.',
    'Make it again in this year.',
  ),
  payroll_busy: fatal(
    'status',
    'Another transfer is routing for the same pay.',
    'Wait until it has posted or been stopped.',
  ),
  already_posted: fatal('duplicate', 'A payroll file has pay that is posted already.', 'Leave those rows out.'),
  defaulted: warns(
    'notice',
    'Pay could not be charged where the file said, and went to the default account.',
    'Move it with a payroll cost transfer.',
  ),
  no_task: warns(
    'required',
    'Pay was posted without the project and task that its member expects.',
    'Add them with a payroll cost transfer.',
  ),
  no_default_aa: fatal(
    'set-up',
    'Pay must go to the default account, whose AA code does not exist in that year.',
    'Have the AA code added for the year.',
  ),
  no_payroll_accounts: fatal('set-up', 'The member has no payroll accounts.', 'Have them added in the payroll tables.'),
  no_earning_rule: fatal(
    'set-up',
    'No earning code gives a position’s pay an object code.',
    'Have one added for its title.',
  ),
  unknown_earning_code: fatal(
    'unknown',
    'An earning code leads to no object code for that pay.',
    'Correct it, or have it added.',
  ),
  unknown_benefit: fatal(
    'unknown',
    'A payroll file has a benefit that is not in the Benefits table.',
    'Have it added, with its object code.',
  ),
  over_allocated: fatal(
    'value',
    'The shares of a position come to more than 100 percent on some day.',
    'Lower one, or end it sooner.',
  ),
  negative: fatal('value', 'A position’s costing has a negative amount or percent.', 'Correct it.'),
  budget_changed: fatal(
    'out-of-date',
    'A budget was spent while salary savings were being taken from it.',
    'Run it again.',
  ),
  overlap: fatal(
    'duplicate',
    'Two payroll rules would cover the same accounts or pay at the same time.',
    'Narrow one, or end the earlier first.',
  ),
  reserved: fatal(
    'not-allowed',
    'An AA code is given the number that means not for payroll.',
    'Choose another number.',
  ),
  bank_kind: fatal(
    'combination',
    'An AA code’s bank does not suit its kind of pay.',
    'Choose another bank, or change the kind of pay.',
  ),
  state_bank: fatal('combination', 'A member’s payroll bank is at the state treasury.', 'Choose a local bank.'),
  retirement_only: fatal(
    'combination',
    'A charge code that is for retirement plans is given to another benefit.',
    'Use a charge code from 0 to 3.',
  ),
  must_be_charged: fatal(
    'combination',
    'A benefit that is paid to the employee is charged nowhere.',
    'Use a charge code from 1 to 3.',
  ),
};
