import { receiveOrder } from '../../../../activities/capabilities/purchasing/receive.ts';
import { readRow } from '../../../../activities/engine/tables/read-rows.ts';
import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { roleGrants, users } from '../../../../domain/engine/access/tables.ts';
import { addDays } from '../../../../domain/engine/calendar.ts';
import { grants } from '../../../../domain/engine/ledger/tables.ts';
import { ADMINISTRATOR, type Demo } from '../../../demo/demo.ts';
import type { Story } from '../../../demo/documents.ts';
import { at, POSTED } from '../../../demo/fates.ts';
import { storyOf } from '../../payables/demo/vouchers.ts';
import type { Scene } from '../../payees/demo/scene.ts';
import { storiesOf } from '../../payroll/demo/transfers.ts';

// Something for each audit check to find, and for an approver to be warned of.

const ENDING = { grant: 'G-1986', account: '01-120510', daysLeft: 45 } as const;

const VOUCHERS: readonly Scene[] = [
  {
    workdaysAgo: 18,
    daysOld: 3,
    vendor: 'INKWREN',
    invoiceNumber: 'IW-48317',
    fate: POSTED,
    description: 'Exhibition catalogs',
    lines: [['01-400100', '7010', '1864.50']],
  },
  {
    workdaysAgo: 1.5,
    daysOld: 6,
    vendor: 'INKWREN',
    invoiceNumber: 'IW-48137',
    fate: at('AP'),
    description: 'Catalogs for the map exhibition',
    lines: [['01-400100', '7010', '1864.50']],
    note: 'From the printer’s reminder.',
  },
  {
    workdaysAgo: 3.5,
    daysOld: 1,
    vendor: 'NORVALE',
    invoiceNumber: 'NO-77120',
    fate: POSTED,
    description: 'Laptops for the archive room',
    lines: [['01-210100', '7010', '4780.00']],
  },
  {
    workdaysAgo: 1.5,
    daysOld: 1,
    vendor: 'NORVALE',
    invoiceNumber: 'NO-77121',
    fate: at('AP'),
    description: 'Monitors and docks for the archive room',
    lines: [['01-210100', '7010', '3940.00']],
  },
  {
    workdaysAgo: 1.2,
    vendor: 'YARROW',
    invoiceNumber: 'YA-60412',
    fate: at('AP'),
    description: 'Cheese and butter for the winter banquet',
    lines: [['01-320100', '7340', '2386.40']],
  },
  {
    workdaysAgo: 2.5,
    vendor: 'REDFERN',
    invoiceNumber: 'RE-90355',
    fate: at('AP'),
    description: 'Brakes for the grounds truck',
    lines: [['01-310100', '7120', '1142.75']],
    turns: [
      { by: ADMINISTRATOR, action: 'reassign', to: 'ohaddad', comment: 'Wrenfield payables is closed for training.' },
    ],
  },
];

const TRANSFERS = [
  { workdaysAgo: 2.5, employee: '700222', from: '01-120310', description: 'Soil cores to the fungi grant' },
  { workdaysAgo: 1.5, employee: '700221', from: '01-120300', description: 'Final report to the fungi grant' },
] as const;

async function addDeputyTreasurer(demo: Demo): Promise<void> {
  const user = 'nharrow';
  await demo.add(users, [
    { code: user, name: 'Nell Harrow', jobTitle: 'Deputy treasurer', email: `${user}@example.edu` },
  ]);
  // She came from payables, and nobody took that role away.
  await demo.add(
    roleGrants,
    ['payables', 'treasurer'].map((role) => ({ user, role })),
  );
}

async function addVendorAtEmployeesHome(demo: Demo): Promise<void> {
  const { address } = await readRow(demo.tx, vendors, 'MOKAFOR');
  await demo.add(vendors, [{ code: 'BENCHWISE', name: 'Benchwise Consulting', address }]);
}

/** She placed the order, and has prepared its voucher. */
async function receiveOwnOrder(demo: Demo): Promise<void> {
  const receipt = { note: 'One came early.', lines: [{ line: 1, quantity: '1' }] };
  await receiveOrder(demo.tx, await demo.actor('lmarchetti'), demo.numbers.get('moorings') ?? '', receipt);
}

export function auditStories(demo: Demo): Story[] {
  const { timeline } = demo;
  timeline.at(0, async () => {
    await demo.change(grants, ENDING.grant, { effectiveTo: addDays(timeline.today, ENDING.daysLeft) });
    await addDeputyTreasurer(demo);
    await addVendorAtEmployeesHome(demo);
  });
  timeline.at(timeline.workdaysAgo(2), () => receiveOwnOrder(demo));
  return [
    ...VOUCHERS.map((scene, index) => storyOf(demo, scene, index)),
    ...TRANSFERS.flatMap((scene) =>
      storiesOf(demo, { ...scene, justification: 'EFFORT', to: { [ENDING.account]: 40 }, fate: at('GRANTS') }),
    ),
  ];
}
