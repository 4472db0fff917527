import type { TransactionCode } from './transaction-codes.ts';

const [CASH, REVENUE, EXPENSE] = ['1100', '4000', '5200'];
const [ESTIMATE, BUDGET, BUDGET_OFFSET] = ['9100', '9200', '9300'];

type Terms = Partial<TransactionCode>;

const EARNED: Terms = { account: 'required', revenueObject: 'required' };
const SPENT: Terms = { account: 'required', expenseObject: 'required' };
const OF_FUND: Terms = { account: 'optional' };
const UNSPONSORED: Terms = { ...OF_FUND, grant: 'barred', project: 'barred' };

const inRegister =
  (register: TransactionCode['register'], approvalLevel: number) =>
  (code: string, name: string, debit: string | null, credit: string | null, terms: Terms): Terms => ({
    code,
    name,
    register,
    approvalLevel,
    debit,
    credit,
    ...terms,
  });

const receipt = inRegister('receipts', 3);
const expenditure = inRegister('expenditures', 4);
const journal = inRegister('journals', 4);
const budget = inRegister('budget', 8);

/** The codes that a new institution starts with, on the standard chart. */
export const STANDARD_CODES: readonly Terms[] = [
  budget('010', 'Add to a spending budget', BUDGET_OFFSET, BUDGET, SPENT),
  budget('020', 'Add to a revenue estimate', ESTIMATE, BUDGET_OFFSET, EARNED),
  receipt('027', 'Revenue that raises the budget', CASH, REVENUE, {
    ...EARNED,
    ...SPENT,
    approvalLevel: 8,
    secondDebit: BUDGET_OFFSET,
    secondCredit: BUDGET,
  }),
  receipt('101', 'Revenue', CASH, REVENUE, EARNED),
  receipt('102', 'Sales tax collected', CASH, '2109', UNSPONSORED),
  receipt('105', 'Refund of this year’s spending', CASH, EXPENSE, { ...SPENT, vendor: 'required' }),
  receipt('106', 'Refund of an earlier year’s spending', CASH, REVENUE, { ...EARNED, vendor: 'optional' }),
  receipt('107', 'Rotary advance returned', '1005', '1151', { ...UNSPONSORED, rotaryOnly: true }),
  receipt('108', 'Unidentified money, to suspense', CASH, '2402', { ...UNSPONSORED, subsidiary: 'required' }),
  receipt('109', 'Suspense cleared to revenue', '2402', REVENUE, { ...EARNED, subsidiary: 'required' }),
  receipt('110', 'Sweep account deposit', CASH, '2405', OF_FUND),
  receipt('111', 'Proceeds of an asset', CASH, '1350', { ...OF_FUND, asset: 'required' }),
  receipt('112', 'Suspense cleared to an asset’s proceeds', '2402', '1350', {
    ...OF_FUND,
    subsidiary: 'required',
    asset: 'required',
  }),
  receipt('170', 'Billing collected', CASH, '1502', { ...OF_FUND, billing: 'required' }),
  receipt('204', 'Investment redeemed', CASH, '1203', OF_FUND),
  expenditure('230', 'Expense paid from cash', EXPENSE, CASH, { ...SPENT, vendor: 'optional' }),
  expenditure('270', 'Billing paid', '2502', CASH, {
    ...OF_FUND,
    billing: 'required',
    secondAccount: 'required',
    generates: '170',
  }),
  journal('410', 'Debit an expense', EXPENSE, null, SPENT),
  journal('411', 'Credit an expense', null, EXPENSE, SPENT),
  journal('412', 'Debit revenue', REVENUE, null, EARNED),
  journal('413', 'Credit revenue', null, REVENUE, EARNED),
  receipt('439', 'Project revenue', CASH, REVENUE, { ...EARNED, project: 'required' }),
  receipt('440', 'Grant revenue', CASH, REVENUE, { ...EARNED, grant: 'required' }),
  receipt('441', 'Revenue of a grant and a project', CASH, REVENUE, {
    ...EARNED,
    grant: 'required',
    project: 'required',
  }),
  receipt('550', 'Collected for another fund or agency', CASH, REVENUE, {
    ...EARNED,
    secondAccount: 'required',
    generates: '551',
    secondDebit: '4800',
    secondCredit: CASH,
  }),
  receipt('551', 'Transfer in', CASH, '4700', { account: 'required', onlyGenerated: true }),
];
