import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';
import type { Story } from '../../../demo/documents.ts';
import { at } from '../../../demo/fates.ts';
import type { DepartmentCode } from '../../../demo/organization.ts';
import { TAGS } from '../../assets/demo/holdings.ts';
import { type Scene, storyOf } from './scene.ts';

const LABORATORY: AccountCode = '01-110700';
const [SALES, GIFTS, GRANTS] = ['4400', '4500', '4300'];

const earned = (account: AccountCode, revenueObject: string, amount: Amount, description?: string) => ({
  code: '101',
  account,
  revenueObject,
  amount,
  description,
});

function billing(workdaysAgo: number, billNumber: string, description: string, account: AccountCode, amount: Amount) {
  const header = { type: 'billing', sellerAccount: LABORATORY, revenueObject: SALES, billNumber, description };
  const input = { ...header, lines: [{ account, object: '7110', amount }] };
  const budgeted = [[account, '7110', amount] as const, [LABORATORY, SALES, amount] as const];
  return { workdaysAgo, preparer: 'jpell', input, budgeted } satisfies Scene;
}

function billings(): Scene[] {
  const unpaid = billing(36, 'CAS-119', 'Trace metals in 64 water samples', '02-520100', '2880.00');
  return [
    billing(187, 'CAS-104', 'Mass spectrometry of pollen extracts', '01-120100', '1640.00'),
    { ...unpaid, input: { ...unpaid.input, paidLater: true } },
    { ...billing(2.2, 'CAS-123', 'Boiler water analysis', '01-310100', '720.00'), fate: at('LEDGER') },
  ];
}

function receipts(demo: Demo): Scene[] {
  const { timeline } = demo;
  const entered = (
    workdaysAgo: Scene['workdaysAgo'],
    department: DepartmentCode,
    description: string,
    lines: object[],
    slip = {},
  ) => ({
    workdaysAgo,
    input: { type: 'cash-receipt', department, description, ...slip, lines },
  });
  /** Banked the workday before it is entered, so that even one after the cut-off has its day by then. */
  const deposit = (
    workdaysAgo: number,
    department: DepartmentCode,
    description: string,
    lines: object[],
    depositedAt = '09:50',
  ) =>
    entered(workdaysAgo, department, description, lines, {
      depositNumber: String(7400 - Math.round(workdaysAgo * 3)),
      depositedOn: timeline.dateAt(timeline.workdaysAgo(workdaysAgo + 1)),
      depositedAt,
    });
  const suspense = (subsidiary: string, amount: Amount) => ({ code: '108', fund: 'GIFT', subsidiary, amount });
  const bounced = 'bounced';
  return [
    // What `examples/documents/returned-check.json` takes a check back from.
    entered('first', 'MUSIC', 'Gifts at the opening concert', [earned('01-220600', GIFTS, '3415.00')]),
    deposit(171, 'DINING', 'Catering for the county fair', [
      earned('01-320100', SALES, '8200.00'),
      { code: '102', fund: 'AUX', amount: '574.00' },
    ]),
    deposit(149, 'OPS', 'A wire that names no purpose', [suspense('WIRE-4471', '5000.00')], '14:10'),
    entered(128, 'MUSIC', 'The wire was a gift to the concert series', [
      { ...earned('01-220600', GIFTS, '5000.00'), code: '109', subsidiary: 'WIRE-4471' },
    ]),
    deposit(104, 'MARINE', 'The sponsor’s second installment', [
      { ...earned('02-520500', GRANTS, '42000.00'), code: '440' },
    ]),
    deposit(83, 'DINING', 'Meal plans sold for Port Ansel', [
      { ...earned('01-320100', SALES, '2760.00'), code: '550', secondAccount: '02-600100' },
    ]),
    deposit(50, 'FACIL', 'First payment for the pickup truck', [
      { code: '111', account: '01-310100', asset: TAGS.pickup, amount: '6000.00' },
    ]),
    {
      ...deposit(42, 'CHEM', 'Analyses for outside customers', [
        earned(LABORATORY, SALES, '1950.00', 'Prairie Soil Testing'),
        earned(LABORATORY, SALES, '340.00', 'Ninebark Brewing'),
      ]),
      name: bounced,
      preparer: 'jpell',
      budgeted: [[LABORATORY, SALES, '2290.00']],
    },
    {
      workdaysAgo: 29,
      input: () => ({
        type: 'returned-check',
        receipt: demo.numbers.get(bounced),
        line: 2,
        description: 'Ninebark Brewing: insufficient funds',
      }),
    },
    deposit(24, 'OPS', 'A check with no letter', [suspense('CHECK-20918', '750.00')]),
    {
      ...deposit(2.1, 'NURS', 'Fees for the refresher course', [
        { ...earned('02-510100', SALES, '5400.00'), code: '027', expenseObject: '7020' },
      ]),
      fate: at('CASHIER'),
    },
  ];
}

export const receiptStories = (demo: Demo): Story[] =>
  [...billings(), ...receipts(demo)].map((scene) => storyOf(demo, scene));
