import type { TableRows } from '../../../engine/tables/reference-table.ts';
import { interestPolicies, interestRates } from './tables.ts';

const SIMPLE = { daysInYear: 365, object: '7330' };

const POLICIES = [
  { ...SIMPLE, code: 'HAWAII', name: 'Hawaii', graceDays: 45, rounding: 'down', threshold: '5.00', paidBy: 'voucher' },
  { ...SIMPLE, code: 'TEXAS', name: 'Texas', graceDays: 30, rounding: 'nearest', threshold: '0.01', paidBy: 'payment' },
  {
    ...SIMPLE,
    code: 'FEDERAL',
    name: 'US federal',
    graceDays: 30,
    acceptanceDays: 7,
    termsPrevail: true,
    dueShift: 'later',
    daysInYear: 360,
    compoundsAfter: 30,
    mostDays: 365,
    rounding: 'nearest',
    threshold: '1.00',
    paidBy: 'payment',
  },
];

/** By the state's fiscal year, which ends in August. */
const TEXAS = {
  2006: '7.25',
  2007: '9.25',
  2008: '9.25',
  2009: '6.00',
  ...Object.fromEntries([10, 11, 12, 13, 14, 15, 16].map((year) => [2000 + year, '4.25'])),
};
const TEXAS_UNCONFIRMED = {
  2017: '4.50',
  2018: '5.25',
  2019: '6.00',
  2020: '6.50',
  2021: '4.25',
  2022: '4.25',
  2023: '5.75',
  2024: '9.25',
  2025: '9.50',
};

/** By the month in which each half-year starts. */
const FEDERAL = {
  '2021-01': '0.875',
  '2021-07': '1.125',
  '2022-01': '1.625',
  '2022-07': '4.000',
  '2023-01': '4.625',
  '2023-07': '4.875',
  '2024-01': '4.875',
  '2024-07': '4.875',
  '2025-01': '4.625',
  '2025-07': '4.625',
  '2026-01': '4.125',
};
const FEDERAL_UNCONFIRMED = { '2026-07': '4.750' };

const texas = (rates: object, frozen: boolean) =>
  Object.entries(rates).map(([year, percent]) => ({
    policy: 'TEXAS',
    percent,
    frozen,
    effectiveFrom: `${Number(year) - 1}-09-01`,
    effectiveTo: `${year}-08-31`,
  }));

const federal = (rates: object, frozen: boolean) =>
  Object.entries(rates).map(([month, percent]) => ({
    policy: 'FEDERAL',
    percent,
    frozen,
    effectiveFrom: `${month}-01`,
    effectiveTo: `${month.slice(0, 4)}-${month.endsWith('01') ? '06-30' : '12-31'}`,
  }));

/**
 * A rate that was found only in an unofficial source is frozen, so that nothing is paid at it until
 * someone confirms it.
 */
const RATES = [
  { policy: 'HAWAII', percent: '12', effectiveFrom: '1985-01-01' },
  ...texas(TEXAS, false),
  ...texas(TEXAS_UNCONFIRMED, true),
  ...federal(FEDERAL, false),
  ...federal(FEDERAL_UNCONFIRMED, true),
];

export const STANDARD_INTEREST_ROWS: readonly TableRows[] = [
  [interestPolicies, POLICIES],
  [interestRates, RATES],
];
