import { revalueStock } from '../../../../activities/capabilities/supplies/book-stock.ts';
import { carryOut } from '../../../../activities/capabilities/supplies/move-stock.ts';
import { sendRecords } from '../../../../activities/capabilities/supplies/take-records.ts';
import type { OperationName } from '../../../../domain/capabilities/supplies/operations.ts';
import { type Amount, money, toAmount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import { ACCOUNTANT, CLERK, type Demo } from '../../../demo/demo.ts';
import type { Fate, Story } from '../../../demo/documents.ts';
import { at, POSTED } from '../../../demo/fates.ts';
import { firstDayOf, fiscalYearOf } from '../../../demo/periods.ts';
import type { VendorCode } from '../../payees/demo/vendors.ts';
import { CENTRAL, ITEMS, type ItemCode, itemCoded, PURCHASES, SHOP, STORES_ACCOUNT } from './catalogue.ts';
import { STOREKEEPER } from './office.ts';

type Units = Partial<Record<ItemCode, number>>;
type Scene = readonly [
  workdaysAgo: number,
  operation: OperationName,
  header: Record<string, unknown>,
  units: Units,
  each?: object,
];

const MAINTENANCE: AccountCode = '01-310100';
const to = (account: AccountCode, unit: string, person?: string) => ({ account, unit, person });

/** A follow-up is of the scene before it. */
const SCENES: readonly Scene[] = [
  [232, 'issue', to('01-110100', 'General chemistry laboratories'), { '20-2001': 60, '20-2010': 120, '20-2044': 12 }],
  [214, 'issue', to('01-210100', 'History office'), { '10-1001': 14, '10-1045': 6 }],
  [196, 'receipt', { reference: 'Packing slip 48112' }, { '20-2001': 200 }, { unitCost: '9.21' }],
  [181, 'issue', to(MAINTENANCE, 'Carpentry crew'), { '30-3055': 3 }],
  [160, 'return', { description: 'The chuck slips' }, { '30-3055': 1 }, { condition: 'F' }],
  [151, 'receipt', { reference: 'Packing slip 7730' }, { '30-3055': 4 }, { unitCost: '163.00' }],
  [139, 'issue', to('01-400100', 'Circulation desk'), { '10-1001': 22, '10-1020': 8 }],
  [118, 'adjustment', { description: 'Dropped while restocking' }, { '20-2060': 9 }, { reason: 'loss' }],
  [97, 'transfer', { toWarehouse: SHOP }, { '20-2075': 20 }],
  [96, 'arrival', {}, { '20-2075': 20 }],
  [84, 'issue', to('01-120100', 'Microbiology teaching'), { '20-2001': 80, '20-2030': 14, '20-2075': 40 }],
  [71, 'receipt', { reference: 'Packing slip 51907' }, { '10-1001': 120 }, { unitCost: '44.54' }],
  [52, 'issue', to('01-220100', 'Music office'), { '10-1001': 60 }],
  [51.9, 'reversal', { description: 'Keyed as 60 cases, and it was 6' }, {}],
  [51.8, 'issue', to('01-220100', 'Music office'), { '10-1001': 6 }],
  [33, 'receipt', { reference: 'Packing slip 9024' }, { '20-2044': 24 }, { unitCost: '15.40' }],
  [18, 'issue', to('01-110100', 'Instrument shop', 'jpell'), { '30-3055': 1, '20-2075': 4 }],
  [7, 'issue', to('01-210100', 'History office'), { '10-1045': 9, '10-1020': 4 }],
  [2, 'transfer', { toWarehouse: SHOP, reference: 'Tuesday van' }, { '20-2001': 24, '30-3055': 2 }],
];

const FOLLOW_UPS: readonly OperationName[] = ['return', 'arrival', 'reversal'];
const KEPT_AT_SHOP: readonly string[] = ['30-3001', '30-3012', '30-3040'];

/** The plant shop's day, in which one fund code was mistyped, and so one balance differs. */
const SHOP_RECORDS = [
  { type: 'issue', documentNumber: 'WO-4471', item: '30-3001', quantity: 48, fundCode: 'BM', to: 'Electrical crew' },
  { type: 'issue', documentNumber: 'WO-4476', item: '30-3012', quantity: 30, fundCode: 'MB', to: 'Heating crew' },
  { type: 'receipt', documentNumber: 'RC-0912', item: '30-3040', quantity: 60, assignedId: 'A', unitCost: '18.70' },
  { type: 'count', quantity: 3 },
  { type: 'balance', item: '30-3001', quantity: 452 },
  { type: 'balance', item: '30-3012', quantity: 210 },
  { type: 'balance', item: '30-3040', quantity: 240 },
];

const REQUISITIONS: readonly (readonly [number, string, AccountCode, string, Units, Fate])[] = [
  [40, CLERK, '01-120100', 'Field course kits', { '20-2001': 20, '20-2075': 24 }, POSTED],
  [3, 'jpell', '01-110100', 'Organic laboratory, weeks 9 to 12', { '20-2010': 80, '20-2030': 10 }, at('STORES')],
];

/** The paper's invoice includes forty cases that are still to come. The latest receipts have not been billed. */
const INVOICES: readonly (readonly [number, VendorCode, string, Amount])[] = [
  [192, 'ALDERCREST', 'Gloves for stock', '1842.00'],
  [147, 'DUNMARSH', 'Drills for stock', '652.00'],
  [68, 'BRIGHTLOOM', 'Copy paper for stock', '7126.40'],
];

const COMMENTS = { department: ['Agreed.'], processing: ['Checked against the shelf.'] };

const linesOf = (units: Units, each: object = {}) =>
  Object.entries(units).map(([item, quantity]) => ({ item, quantity, ...each }));

function spendingOn({ timeline }: Demo, account: AccountCode, units: Units): Spending[] {
  return linesOf(units).map(({ item, quantity }) => {
    const [, , object, cost] = itemCoded(item);
    return { account, object, amount: toAmount(money(cost).times(quantity)), by: timeline.today };
  });
}

/** What the counter and the plant shop charge, with room for the record in suspense and for the stores' own buying. */
export const storesSpending = (demo: Demo): Spending[] => [
  ...SCENES.flatMap(([, , { account }, units]) => (account ? spendingOn(demo, account as AccountCode, units) : [])),
  ...spendingOn(demo, MAINTENANCE, { '30-3001': 100, '30-3012': 60 }),
  { account: STORES_ACCOUNT, object: PURCHASES, amount: '12000.00', by: demo.timeline.today },
];

export function storesStories(demo: Demo): Story[] {
  const told = (workdaysAgo: number) => ({ begins: demo.timeline.workdaysAgo(workdaysAgo), comments: COMMENTS });
  return [
    ...INVOICES.map(([workdaysAgo, vendor, description, amount]) => {
      const [when, lines] = [told(workdaysAgo), [{ account: STORES_ACCOUNT, object: PURCHASES, amount }]];
      const invoice = {
        vendor,
        invoiceNumber: `ST${7400 - workdaysAgo}`,
        invoiceDate: demo.timeline.dateAt(when.begins),
      };
      return {
        ...when,
        preparer: CLERK,
        fate: POSTED,
        spending: [],
        input: { type: 'voucher', ...invoice, description, lines },
      };
    }),
    ...REQUISITIONS.map(([workdaysAgo, preparer, account, description, units, fate]) => ({
      ...told(workdaysAgo),
      preparer,
      fate,
      spending: spendingOn(demo, account, units),
      input: { type: 'stock-requisition', warehouse: CENTRAL, account, description, lines: linesOf(units) },
    })),
    {
      ...told(4),
      preparer: STOREKEEPER,
      fate: at('LEDGER'),
      spending: [],
      input: {
        type: 'inventory-adjustment',
        warehouse: CENTRAL,
        description: 'A roof leak soaked the bottom pallet',
        lines: linesOf({ '10-1001': 16 }, { reason: 'disposal' }),
      },
    },
  ];
}

export function scheduleStores(demo: Demo): void {
  const { tx, timeline } = demo;
  timeline.at(0, async () => {
    for (const warehouse of [CENTRAL, SHOP]) {
      const lines = Object.entries(ITEMS)
        .filter(([item]) => KEPT_AT_SHOP.includes(item) === (warehouse === SHOP))
        .map(([item, [, , , unitCost, quantity]]) => ({ item, quantity, unitCost }));
      await carryOut(tx, await demo.actor(ACCOUNTANT), 'receipt', { warehouse, origin: 'opening', lines });
    }
  });
  const newYear = timeline.morningOf(firstDayOf(fiscalYearOf(timeline.today)));
  if (newYear < timeline.end) timeline.at(newYear, () => revalueStock(tx));

  let last = '';
  for (const [workdaysAgo, operation, header, units, each] of SCENES) {
    timeline.at(timeline.workdaysAgo(workdaysAgo), async () => {
      const place = FOLLOW_UPS.includes(operation) ? { follows: last } : { warehouse: CENTRAL };
      const input = { ...place, ...header, lines: linesOf(units, each) };
      last = (await carryOut(tx, await demo.actor(STOREKEEPER), operation, input)).number;
    });
  }
  timeline.at(timeline.workdaysAgo(1), async () => {
    const records = SHOP_RECORDS.map((one) => ({ ...one, warehouse: SHOP, date: timeline.dateAt(timeline.hour) }));
    await sendRecords(tx, await demo.actor(STOREKEEPER), { records });
  });
}
