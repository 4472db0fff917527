import type { TableRows } from '../tables/reference-table.ts';
import type { GlPurpose } from './gl-purposes.ts';
import { glAccounts, objectCategories, objects } from './tables.ts';

/** The chart that a new institution starts with. All of it can be changed in the tables. */
const GL: readonly (readonly [code: string, name: string, type: string, purpose?: GlPurpose])[] = [
  ['1005', 'Petty cash', 'asset'],
  ['1100', 'Cash in bank', 'asset', 'cash'],
  ['1151', 'Rotary advances', 'asset'],
  ['1203', 'Investments', 'asset'],
  ['1300', 'Accounts receivable', 'asset'],
  ['1400', 'Due from other funds and members', 'asset', 'due-from'],
  ['1502', 'Billed to other agencies', 'asset', 'billed'],
  ['2100', 'Vouchers payable', 'liability', 'payables'],
  ['2109', 'Sales tax payable', 'liability'],
  ['2400', 'Due to other funds and members', 'liability', 'due-to'],
  ['2402', 'Suspense', 'liability', 'suspense'],
  ['2405', 'Sweep account clearing', 'liability'],
  ['2502', 'Billings owed to other agencies', 'liability', 'billings-owed'],
  ['3100', 'Fund balance', 'fund-balance', 'fund-balance'],
  ['3200', 'Corrections of earlier years', 'fund-balance', 'prior-years'],
  ['4000', 'Revenues', 'revenue'],
  ['4700', 'Transfers in', 'revenue', 'transfers-in'],
  ['4800', 'Transfers out', 'expense', 'transfers-out'],
  ['5100', 'Salaries and benefits', 'expense'],
  ['5200', 'Operating expenses', 'expense'],
  ['5800', 'Capital outlay', 'expense'],
  ['9100', 'Estimated revenues', 'budgetary', 'revenue-budget'],
  ['9200', 'Spending budget', 'budgetary', 'spending-budget'],
  ['9210', 'Budget transfers', 'budgetary', 'budget-transfers'],
  ['9220', 'Budget carried between years', 'budgetary', 'budget-carried'],
  ['9300', 'Budgetary fund balance', 'budgetary', 'budget-offset'],
  ['9380', 'Pre-encumbrances', 'budgetary', 'pre-encumbrances'],
  ['9400', 'Encumbrances', 'budgetary', 'encumbrances'],
  ['9450', 'Reserve for encumbrances', 'budgetary', 'encumbrances-reserve'],
  ['9500', 'Holds on routing documents', 'budgetary', 'holds'],
  ['9510', 'Budget on hold for transfer', 'budgetary', 'budget-holds'],
  ['9550', 'Reserve for holds', 'budgetary', 'holds-reserve'],
];

const CATEGORIES: readonly (readonly [code: string, name: string, gl: string, objects: Record<string, string>])[] = [
  [
    'REVENUE',
    'Revenue',
    '4000',
    {
      4100: 'Tuition and fees',
      4200: 'State appropriations',
      4300: 'Grants and contracts',
      4400: 'Sales and services',
      4500: 'Gifts',
      4600: 'Investment income',
      4650: 'Refunds and recoveries',
    },
  ],
  [
    'PAY',
    'Salaries and wages',
    '5100',
    { 6010: 'Salaries', 6020: 'Wages', 6030: 'Overtime', 6040: 'Longevity pay', 6050: 'Work-study wages' },
  ],
  [
    'BENEFITS',
    'Benefits',
    '5100',
    { 6110: 'Social security', 6120: 'Retirement', 6130: 'Health insurance', 6190: 'Other benefits' },
  ],
  [
    'SUPPLIES',
    'Supplies',
    '5200',
    {
      7010: 'Office supplies',
      7020: 'Laboratory supplies',
      7030: 'Computer supplies',
      7040: 'Books and subscriptions',
      7050: 'Food and catering',
      7060: 'Building materials',
      7070: 'Small equipment',
      7080: 'Controlled equipment',
    },
  ],
  [
    'SERVICES',
    'Services',
    '5200',
    {
      7110: 'Professional services',
      7120: 'Repairs and maintenance',
      7130: 'Software licenses',
      7140: 'Printing and postage',
      7150: 'Utilities',
      7160: 'Rentals and leases',
      7170: 'Freight',
      7180: 'Insurance',
    },
  ],
  ['TRAVEL', 'Travel', '5200', { 7210: 'Airfare', 7220: 'Lodging', 7230: 'Mileage', 7240: 'Conference fees' }],
  [
    'OTHER',
    'Other expenses',
    '5200',
    {
      7310: 'Scholarships',
      7320: 'Memberships',
      7330: 'Interest on late payments',
      7340: 'Client and patient assistance',
      7390: 'Miscellaneous',
    },
  ],
  [
    'CAPITAL',
    'Capital',
    '5800',
    { 8010: 'Equipment', 8020: 'Vehicles', 8030: 'Buildings and improvements', 8040: 'Capital software' },
  ],
];

const HELD_AS: Readonly<Record<string, string>> = { CAPITAL: 'capital', 7080: 'controlled', 7170: 'ancillary' };

const REPORTED_AS: Readonly<Record<string, string>> = { 7110: 'services', 7120: 'services', 7160: 'rents' };
const CONFIDENTIAL = ['7340'];

export const STANDARD_CHART: readonly TableRows[] = [
  [glAccounts, GL.map(([code, name, type, purpose]) => ({ code, name, type, purpose }))],
  [objectCategories, CATEGORIES.map(([code, name]) => ({ code, name }))],
  [
    objects,
    CATEGORIES.flatMap(([category, , gl, names]) =>
      Object.entries(names).map(([code, name]) => ({
        code,
        name,
        category,
        gl,
        property: HELD_AS[code] ?? HELD_AS[category],
        form1099: REPORTED_AS[code],
        confidential: CONFIDENTIAL.includes(code),
      })),
    ),
  ],
];

/** Where an object code that an import adds is filed, until someone classifies it. */
export const UNCLASSIFIED_OBJECT = { category: 'OTHER', gl: '5200' };
