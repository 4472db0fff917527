import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Fate } from '../../../demo/documents.ts';
import { at } from '../../../demo/fates.ts';

/** An order's line has a price, and an invoice's an amount. */
export interface Item {
  readonly account?: AccountCode;
  readonly object?: string;
  readonly quantity?: string;
  readonly price?: Amount;
  readonly amount?: Amount;
  readonly [other: string]: unknown;
}

/** One document on the way from a request to an invoice. Each leaves time for the one that it cites to have posted. */
export interface Scene {
  /** `first` is the demo's first morning. */
  readonly workdaysAgo: number | 'first';
  /** What later scenes and receipts call it. */
  readonly name?: string;
  /** The field in which it cites an earlier scene, and that scene's name. */
  readonly cites?: readonly [field: 'requisition' | 'order', name: string];
  readonly type: 'requisition' | 'purchase-order' | 'change-order' | 'voucher' | 'credit-memo';
  readonly header: object;
  readonly lines: readonly Item[];
  /** If it does not post. */
  readonly fate?: Fate;
}

const INSPECTIONS = { account: '01-310100', object: '7120', description: 'Quarterly elevator inspection' } as const;
const STOOLS = { account: '01-110200', object: '7070', description: 'Laboratory stool' } as const;
const PLATES = { account: '01-110200', object: '7020', description: 'Stirring hot plate' } as const;
const BUOYS = { account: '02-520200', object: '7070', description: 'Mooring buoy with chain' } as const;
const CARTS = { account: '01-400100', object: '7070', description: 'Book cart' } as const;

const CHEMISTRY = { vendor: 'ALDERCREST', description: 'Refit of the first-year laboratory' };
const CHEMISTRY_DELIVERY = { ...CHEMISTRY, deliverTo: 'Alder Hall, room 110', reference: 'Quote Q-5521' };
const MOORINGS = { vendor: 'ANSELMAR', description: 'Moorings for the reef survey' };

export const SCENES: readonly Scene[] = [
  // These two are numbered first, so that `change-order.json` and `voucher-reversal.json` can cite them.
  {
    workdaysAgo: 'first',
    name: 'elevators',
    type: 'purchase-order',
    header: {
      kind: 'contract',
      vendor: 'HALVERN',
      description: 'Elevator inspections, for two years',
      terms: 'Billed after each visit. Either party may end it on 60 days’ notice.',
    },
    lines: [{ ...INSPECTIONS, quantity: '8', unit: 'visit', price: '1450.00' }],
  },
  {
    workdaysAgo: 'first',
    type: 'voucher',
    header: {
      vendor: 'NORVALE',
      invoiceNumber: 'NO-19870',
      description: 'Label printer for the reserve desk',
      hold: 'It arrived broken, and the vendor disputes the return.',
    },
    lines: [{ account: '01-400100', object: '7030', amount: '389.00' }],
  },
  ...[190, 125, 62].map(
    (workdaysAgo, index): Scene => ({
      workdaysAgo,
      type: 'voucher',
      cites: ['order', 'elevators'],
      header: { vendor: 'HALVERN', invoiceNumber: `HA-EL-${index + 1}`, description: 'Elevator inspection' },
      lines: [{ ...INSPECTIONS, quantity: '1', amount: '1450.00' }],
    }),
  ),

  {
    workdaysAgo: 110,
    name: 'refit request',
    type: 'requisition',
    header: CHEMISTRY_DELIVERY,
    lines: [
      { ...STOOLS, quantity: '24', price: '95.00' },
      { ...PLATES, quantity: '12', price: '320.00' },
    ],
  },
  {
    workdaysAgo: 100,
    name: 'refit',
    type: 'purchase-order',
    cites: ['requisition', 'refit request'],
    header: CHEMISTRY_DELIVERY,
    lines: [
      { ...STOOLS, quantity: '24', price: '89.50' },
      { ...PLATES, quantity: '12', price: '312.00' },
    ],
  },
  {
    workdaysAgo: 90,
    type: 'change-order',
    cites: ['order', 'refit'],
    header: { description: 'A seventh bench needs four more stools' },
    lines: [{ line: 1, quantity: '28' }],
  },
  {
    workdaysAgo: 78,
    type: 'voucher',
    cites: ['order', 'refit'],
    header: { ...CHEMISTRY, invoiceNumber: 'AL-81204' },
    lines: [
      { ...STOOLS, quantity: '28', amount: '2506.00' },
      { ...PLATES, quantity: '6', amount: '1872.00' },
    ],
  },
  {
    workdaysAgo: 64,
    type: 'voucher',
    cites: ['order', 'refit'],
    header: { ...CHEMISTRY, invoiceNumber: 'AL-81377', isFinal: true },
    lines: [{ ...PLATES, quantity: '5', amount: '1560.00' }],
  },
  {
    workdaysAgo: 21,
    type: 'credit-memo',
    header: { vendor: 'ALDERCREST', memoNumber: 'AL-C-2210', description: 'Two stools returned with bent frames' },
    lines: [{ ...STOOLS, amount: '179.00' }],
  },

  {
    workdaysAgo: 28,
    name: 'moorings',
    type: 'purchase-order',
    header: { ...MOORINGS, deliverTo: 'Pier 2' },
    lines: [{ ...BUOYS, quantity: '10', price: '415.00' }],
  },
  {
    workdaysAgo: 3,
    type: 'voucher',
    cites: ['order', 'moorings'],
    fate: at('AP'),
    header: { ...MOORINGS, invoiceNumber: 'AN-66015' },
    lines: [{ ...BUOYS, quantity: '6', amount: '2514.00' }],
  },
  {
    workdaysAgo: 14,
    type: 'purchase-order',
    header: { vendor: 'BRIGHTLOOM', description: 'Carts for the stacks' },
    lines: [{ ...CARTS, quantity: '8', price: '268.00' }],
  },
  {
    workdaysAgo: 9,
    type: 'requisition',
    header: { vendor: 'MERIDEW', description: 'Beds for the skills ward' },
    lines: [{ account: '02-510100', object: '7070', description: 'Adjustable bed', quantity: '3', price: '1180.00' }],
  },
  {
    workdaysAgo: 3,
    type: 'requisition',
    fate: at('PURCHASING'),
    header: { description: 'Stands for the orchestra' },
    lines: [{ account: '01-220100', object: '7070', description: 'Music stand', quantity: '40', price: '54.00' }],
  },
  {
    workdaysAgo: 0.8,
    type: 'requisition',
    fate: at('CHAIR'),
    header: { vendor: 'CORVANE', description: 'Balances for the analytical course' },
    lines: [{ ...STOOLS, description: 'Top-loading balance', quantity: '4', price: '640.00' }],
  },
];

/** Each quantity is of the order's line in that place. */
export const RECEIPTS = [
  {
    workdaysAgo: 80,
    order: 'refit',
    quantities: ['28', '6'],
    note: 'Packing slip 44180. Six plates are on back order.',
  },
  { workdaysAgo: 66, order: 'refit', quantities: ['0', '5'], note: 'The last plate is discontinued.' },
  { workdaysAgo: 5, order: 'moorings', quantities: ['6'], note: 'Four more come next month.' },
] as const;
