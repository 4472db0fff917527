import { glAccounts } from '../../engine/ledger/tables.ts';
import type { TableRows } from '../../engine/tables/reference-table.ts';

const GL_ACCOUNTS = [
  { code: '2210', name: 'Pay owed', type: 'liability' },
  { code: '2220', name: 'Payroll taxes owed', type: 'liability' },
  { code: '2230', name: 'Retirement contributions owed', type: 'liability' },
  { code: '2240', name: 'Insurance and other benefits owed', type: 'liability' },
  { code: '2250', name: 'State employer pay', type: 'liability' },
  { code: '2290', name: 'Payroll transfer clearing', type: 'liability' },
];

export const STANDARD_PAYROLL_ROWS: readonly TableRows[] = [[glAccounts, GL_ACCOUNTS]];
