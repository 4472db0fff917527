import { glAccounts } from '../../engine/ledger/tables.ts';
import type { TableRows } from '../../engine/tables/reference-table.ts';
import { GOOD, stockConditions } from './tables.ts';

const GL_ACCOUNTS = [
  { code: '1450', name: 'Supplies in stock', type: 'asset', purpose: 'inventory' },
  { code: '1455', name: 'Supplies in transit', type: 'asset', purpose: 'inventory-transit' },
  { code: '3300', name: 'Supplies brought in or revalued', type: 'fund-balance', purpose: 'inventory-equity' },
];

const CONDITIONS = [
  { code: GOOD, name: 'Serviceable', percent: '100', issuable: true },
  { code: 'B', name: 'Usable, with limits', percent: '75', issuable: true },
  { code: 'F', name: 'Needs repair', percent: '40' },
  { code: 'H', name: 'Condemned', percent: '0' },
];

export const STANDARD_SUPPLIES_ROWS: readonly TableRows[] = [
  [glAccounts, GL_ACCOUNTS],
  [stockConditions, CONDITIONS],
];
