import { type Explanations, fatal, warns } from '../edit-rule.ts';

export const LEDGER_RULES: Explanations = {
  insufficient_funds: fatal(
    'funds',
    'It needs more than is available in the budget of its account, category, department or appropriation. No member can relax it on an appropriation.',
    'Lower the amount, charge another account, or have budget transferred.',
  ),
  allotment_exceeded: fatal(
    'funds',
    'It needs more of an appropriation than has been released for the quarters so far.',
    'Lower the amount, wait for the next quarter, or have the allotment changed.',
  ),
  insufficient_cash: fatal(
    'funds',
    'It needs more cash than the fund has, after what the fund owes and holds.',
    'Lower the amount, use another fund, or wait for the cash.',
  ),
  grant_overspent: fatal(
    'funds',
    'It needs more than is left of a grant’s budget over the whole of its life.',
    'Lower the amount, charge another account, or have the award’s budget raised.',
  ),
  project_overspent: fatal(
    'funds',
    'It needs more than is left of a project’s budget over the whole of its life.',
    'Lower the amount, charge another account, or have the project’s budget raised.',
  ),
  revenue_exceeded: fatal(
    'funds',
    'An account that lives on its revenue would spend more than both its estimate and its collections.',
    'Lower the amount, record the revenue first, or have the estimate raised.',
  ),
  appropriation_missing: fatal(
    'combination',
    'An account is controlled by appropriation, but names none.',
    'Name one on the account, or choose another budget control.',
  ),
  grant_missing: fatal(
    'combination',
    'An account is controlled by grant, but names none.',
    'Name one on the account, or choose another budget control.',
  ),
  project_missing: fatal(
    'combination',
    'An account is controlled by project, but names none.',
    'Name one on the account, or choose another budget control.',
  ),
  no_period: fatal('set-up', 'No period covers the accounting date.', 'Use another date, or have the period added.'),
  period_closed: fatal(
    'out-of-date',
    'The accounting date is in a month or a year that is closed.',
    'Use an open period, or have it reopened if it is not closed for good.',
  ),
  gl_missing: fatal(
    'set-up',
    'A posting needs the GL account for some purpose, such as cash or payables, and no active one has it.',
    'Give a GL account that purpose.',
  ),
  gl_protected: fatal(
    'not-allowed',
    'A journal or a transaction code names a GL account that payables, the asset register or the budget keeps.',
    'Use the document that changes those records.',
  ),
  gl_of_register: fatal(
    'not-allowed',
    'Opening balances name a GL account that the asset register keeps.',
    'Import the assets, which posts their balances.',
  ),
  opening_payables: warns(
    'batch-control',
    'Opening balances put an amount on vouchers payable. No run pays it, and verify fails until it is taken out.',
    'Import the unpaid invoices as vouchers, and reverse the opening balance with another import.',
  ),
  one_sided_dues: warns(
    'batch-control',
    'A journal changes what funds are due from each other, and not what they owe each other.',
    'Enter the other fund’s side too.',
  ),
  opening_dues: warns(
    'batch-control',
    'After opening balances, what funds are due from each other differs from what they owe each other, so verify fails.',
    'Import the other fund’s side, or reverse the rows with another import.',
  ),
  unbalanced: fatal(
    'batch-control',
    'The debits and credits of a journal, of one document in a batch, or of a fund’s opening balances differ.',
    'Correct an amount, or add the missing line.',
  ),
  open_item_exceeded: fatal(
    'funds',
    'It settles more of a suspense item, a billing or an asset’s proceeds than is open.',
    'Check the item, the fund and the amount against the open items.',
  ),
};
