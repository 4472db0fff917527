import { addPreliminary } from '../../../../activities/capabilities/assets/keep-assets.ts';
import { accountCoded } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';
import { POSTED } from '../../../demo/fates.ts';
import { preparerFor } from '../../../demo/people.ts';
import type { Scene } from '../../payees/demo/scene.ts';
import { TAGS } from './holdings.ts';

type Input = Record<string, unknown>;

/** A voucher for property, and what the register makes of it. */
export interface PropertyPurchase extends Omit<Scene, 'fate'> {
  readonly invoiceNumber: string;
  /** Entered by the department when it orders. */
  readonly preliminary?: Input;
  /** The lines of its capitalization. Without them, it stays in the hold file. */
  readonly becomes?: readonly Input[];
}

const WORKDAYS_TO_DELIVER = 8;
const SIMULATOR_TAG = '006130';

export const PROPERTY_PURCHASES: readonly PropertyPurchase[] = [
  {
    workdaysAgo: 232,
    vendor: 'REDFERN',
    invoiceNumber: 'RE-70412',
    description: 'Crew-cab truck for towing the skiffs',
    lines: [['02-520200', '8020', '46780.00']],
    becomes: [{ description: 'Crew-cab truck', class: 'VEHICLE', amount: '46780.00' }],
  },
  {
    workdaysAgo: 198,
    vendor: 'CORVANE',
    invoiceNumber: 'CO-61877',
    description: 'Gas chromatograph for the catalysis laboratory',
    lines: [
      ['01-110500', '8010', '38450.00', 'Chromatograph and autosampler'],
      ['01-110500', '8010', '-3500.00', 'Trade-in of the old unit'],
    ],
    note: 'The sponsor approved this equipment in the award budget.',
    becomes: [{ description: 'Gas chromatograph', class: 'LAB', amount: '34950.00' }],
  },
  {
    workdaysAgo: 150,
    vendor: 'NORVALE',
    invoiceNumber: 'NO-55031',
    description: 'Server and laptops for the digital archive',
    lines: [
      ['01-400100', '8010', '12900.00', 'Archive server'],
      ['01-400100', '7080', '4260.00', 'Three laptops'],
      ['01-400100', '7170', '186.00', 'Shipping'],
    ],
    becomes: [
      { description: 'Archive server', class: 'COMPUTER', amount: '12900.00' },
      { description: 'Laptop', class: 'COMPUTER', count: 3, amount: '1420.00' },
    ],
  },
  {
    workdaysAgo: 112,
    vendor: 'MERIDEW',
    invoiceNumber: 'ME-48226',
    description: 'Infant simulator',
    lines: [['02-510400', '8010', '31200.00']],
    preliminary: { tag: SIMULATOR_TAG, class: 'LAB', building: 'BEACON', room: '214', custodian: 'gtremont' },
    becomes: [{ asset: SIMULATOR_TAG, amount: '31200.00' }],
  },
  {
    workdaysAgo: 88,
    vendor: 'HALVERN',
    invoiceNumber: 'HA-90355',
    description: 'New chiller plant for the library',
    lines: [['01-310400', '8030', '148600.00']],
    becomes: [
      { asset: TAGS.library, addAs: 'improvement', description: 'Chiller plant', lifeMonths: 240, amount: '148600.00' },
    ],
  },
  {
    workdaysAgo: 13,
    vendor: 'PELLUCID',
    invoiceNumber: 'PE-77140',
    description: 'Advising system, perpetual license',
    lines: [['02-600100', '8040', '26500.00']],
    becomes: [{ description: 'Advising system', class: 'SOFTWARE', amount: '26500.00' }],
  },
  {
    // What `examples/documents/capitalization.json` names.
    workdaysAgo: 12,
    vendor: 'ALDERCREST',
    invoiceNumber: 'AL-73920',
    description: 'Two refrigerated centrifuges',
    lines: [
      ['01-120100', '8010', '17800.00', 'Two refrigerated centrifuges'],
      ['01-120100', '7170', '340.00', 'Freight'],
    ],
  },
  {
    workdaysAgo: 10,
    vendor: 'GLASSWING',
    invoiceNumber: 'GL-64518',
    description: 'Water quality sonde',
    lines: [['02-520100', '8010', '9340.00']],
    preliminary: { class: 'LAB', building: 'TIDEWATER', room: '108', custodian: 'lmarchetti' },
  },
  {
    workdaysAgo: 7,
    vendor: 'NORVALE',
    invoiceNumber: 'NO-58764',
    description: 'Four tablets for oral history interviews',
    lines: [['01-210100', '7080', '3160.00']],
  },
];

export const PROPERTY_SCENES: readonly Scene[] = PROPERTY_PURCHASES.map((one) => ({ ...one, fate: POSTED }));

const NOT_YET_PAID = [
  {
    workdaysAgo: 6,
    user: 'jpell',
    department: 'CHEM',
    class: 'LAB',
    building: 'ALDER',
    room: '226',
    description: 'Microwave reactor',
    vendor: 'CORVANE',
    expectedCost: '24600.00',
  },
  {
    workdaysAgo: 2,
    user: 'lmarchetti',
    department: 'MARINE',
    class: 'EQUIPMENT',
    building: 'TIDEWATER',
    description: 'Underwater camera',
    expectedCost: '1850.00',
    byCard: true,
    copies: 2,
  },
];

export function schedulePreliminaries(demo: Demo): void {
  const ordered = PROPERTY_PURCHASES.flatMap(({ preliminary, lines: [[account, , expectedCost]], ...scene }) => {
    const { department } = accountCoded(account);
    const { description, vendor, invoiceNumber: purchaseNumber } = scene;
    const entered = { workdaysAgo: scene.workdaysAgo + WORKDAYS_TO_DELIVER, user: preparerFor(department) };
    const asset = { ...preliminary, description, department, vendor, purchaseNumber, expectedCost };
    return preliminary ? [{ ...entered, ...asset }] : [];
  });
  for (const { workdaysAgo, user, ...input } of [...ordered, ...NOT_YET_PAID]) {
    demo.timeline.at(demo.timeline.workdaysAgo(workdaysAgo), async () =>
      addPreliminary(demo.tx, await demo.actor(user), input),
    );
  }
}
