import { allocationPools, allocationTargets } from '../../../../domain/capabilities/allocation/tables.ts';
import { addDays, fiscalPeriodOf, periodCode, startOfMonth } from '../../../../domain/engine/calendar.ts';
import { objects } from '../../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import { ACCOUNTANT, type Demo } from '../../../demo/demo.ts';
import type { Story } from '../../../demo/documents.ts';
import { FIRST_MONTH } from '../../../demo/periods.ts';

const OBJECTS = { chargeObject: '7380', creditObject: '7385' };

const POOLS = [
  {
    code: 'UTILITIES',
    name: 'Heat, light and water',
    member: '01',
    step: 1,
    account: '01-310200',
    method: 'rate',
    statistic: 'square feet',
    rate: '0.115',
  },
  { code: 'OPERATIONS', name: 'Campus administration', member: '01', step: 2, account: '01-300100', method: 'base' },
  {
    code: 'ADVISING',
    name: 'Student advising',
    member: '02',
    step: 1,
    account: '02-600300',
    method: 'rate',
    statistic: 'students',
    rate: '8.50',
  },
];

/** With about what each would bear in a year, so that its budget has room for a run of the year to date. */
const TARGETS: readonly (readonly [pool: string, account: AccountCode, yearly: Amount, share?: object])[] = [
  ['UTILITIES', '01-100100', '133000.00', { units: '96400' }],
  ['UTILITIES', '01-200100', '80000.00', { units: '58200' }],
  ['UTILITIES', '01-300100', '17000.00', { units: '12500' }],
  ['UTILITIES', '01-400100', '88000.00', { units: '64000' }],
  ['OPERATIONS', '01-110100', '25000.00'],
  ['OPERATIONS', '01-120100', '25000.00'],
  ['OPERATIONS', '01-210100', '15000.00'],
  ['OPERATIONS', '01-220100', '15000.00'],
  ['ADVISING', '02-510100', '48000.00', { units: '412' }],
  ['ADVISING', '02-520100', '26000.00', { units: '236' }],
];

export async function addCostPools(demo: Demo): Promise<void> {
  const expense = { category: 'OTHER', gl: '5200' };
  await demo.add(objects, [
    { code: OBJECTS.chargeObject, name: 'Share of central costs', ...expense },
    { code: OBJECTS.creditObject, name: 'Central costs allocated', ...expense },
  ]);
  await demo.add(
    allocationPools,
    POOLS.map((pool) => ({ ...pool, ...OBJECTS })),
  );
  await demo.add(
    allocationTargets,
    TARGETS.map(([pool, account, , share]) => ({ pool, account, ...share })),
  );
}

/** Wrenfield has allocated last month. Port Ansel's run is left for a visitor to make. */
export function allocationStories({ timeline }: Demo): Story[] {
  const by = addDays(startOfMonth(timeline.today), -1);
  return [
    {
      begins: timeline.workdaysAgo(1),
      preparer: ACCOUNTANT,
      input: { type: 'allocation', member: '01', span: 'period', period: periodCode(fiscalPeriodOf(by, FIRST_MONTH)) },
      spending: TARGETS.map(([, account, amount]) => ({ account, object: OBJECTS.chargeObject, amount, by })),
      fate: { is: 'posted' },
      comments: { department: [], processing: ['Floor areas agree with the space survey.'] },
    },
  ];
}
