import type { BROUGHT_IN_FIELDS } from '../../../../domain/capabilities/assets/brought-in.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { DepartmentCode } from '../../../demo/organization.ts';

export const BUILDINGS = {
  ALDER: ['Alder Hall', '120 College Green, Wrenfield'],
  FOUNDERS: ['Founders Hall', '1 College Green, Wrenfield'],
  LINDEN: ['Linden Life Sciences', '140 College Green, Wrenfield'],
  LIBRARY: ['Harrowgate Library', '60 College Green, Wrenfield'],
  RECITAL: ['Quillon Music Center', '18 Orchard Avenue, Wrenfield'],
  COMMONS: ['Prairie Commons', '300 Mill Race Lane, Wrenfield'],
  YARD: ['Service Yard', '900 Depot Street, Wrenfield'],
  BEACON: ['Beacon Health Sciences', '12 Harbor Road, Port Ansel'],
  TIDEWATER: ['Tidewater Laboratory', '2 Pier Lane, Port Ansel'],
} as const;

type Columns = Partial<Record<keyof typeof BROUGHT_IN_FIELDS, string | number>>;

export interface Particulars extends Columns {
  readonly account?: AccountCode;
  readonly building?: keyof typeof BUILDINGS;
  /** How many there are alike. They take the tags that follow. */
  readonly alike?: number;
}

/** Its age is in months, on the demo's first morning. */
export type Holding = readonly [
  tag: string,
  description: string,
  assetClass: string,
  cost: Amount,
  age: number,
  particulars?: Particulars,
];

/** What a department owns, where it keeps it and who answers for it, unless a holding says otherwise. */
interface Inventory extends Particulars {
  readonly department: DepartmentCode;
  readonly holdings: readonly Holding[];
}

/** The demo's documents name these. */
export const TAGS = {
  library: '000104',
  alderWorks: '000130',
  pickup: '001101',
  mower: '001110',
  shuttle: '001120',
  evaporator: '002110',
  calorimeter: '002105',
  glovebox: '002104',
  growthChamber: '003110',
  fieldCamera: '003140',
  pianos: '004102',
  vessel: '007101',
} as const;

/** One for each of the asset documents in `examples/documents/`. No open document touches them. */
export const EXAMPLE_TAGS = {
  sale: '001130',
  transfer: '002106',
  reversal: '003105',
  adjustment: '005101',
  closeout: '000131',
} as const;

const by = (manufacturer: string, model: string) => ({ manufacturer, model });
const byUse = (lifeUnits: number, meterReading: number) => ({ method: 'use', lifeUnits, meterReading });
const sited = (building: keyof typeof BUILDINGS, replacementValue: Amount) => ({
  building,
  replacementValue,
  insuredValue: replacementValue,
  insurer: 'Prairie Colleges Mutual',
});
const DECLINING = { method: 'double-declining' };
const LAPTOP = by('Norvale', 'Slate 14');

export const INVENTORIES: readonly Inventory[] = [
  {
    department: 'FACIL',
    account: '01-310900',
    holdings: [
      ['000001', 'Wrenfield main campus, 212 acres', 'LAND', '1840000.00', 900, { parcel: '14-220-001' }],
      ['000002', 'Prairie research station, 640 acres', 'LAND', '965000.00', 260, { parcel: '31-007-114' }],
      ['000101', 'Founders Hall', 'BUILDING', '2150000.00', 700, sited('FOUNDERS', '19000000.00')],
      ['000102', 'Alder Hall', 'BUILDING', '8420000.00', 395, sited('ALDER', '27500000.00')],
      ['000103', 'Linden Life Sciences', 'BUILDING', '21760000.00', 134, sited('LINDEN', '31000000.00')],
      [TAGS.library, 'Harrowgate Library', 'BUILDING', '11300000.00', 322, sited('LIBRARY', '24800000.00')],
      ['000105', 'Quillon Music Center', 'BUILDING', '6875000.00', 208, sited('RECITAL', '11200000.00')],
      ['000106', 'Prairie Commons', 'BUILDING', '9340000.00', 87, sited('COMMONS', '12100000.00')],
      ['000120', 'Steam and chilled water loop', 'SITE', '3260000.00', 171, { method: 'half-year' }],
      ['000121', 'North parking lot and lighting', 'SITE', '618400.00', 63, { method: 'half-year' }],
      [
        TAGS.alderWorks,
        'Alder Hall laboratory renovation',
        'CONSTRUCTION',
        '214600.00',
        4,
        { account: '01-310800', project: 'P-310', building: 'ALDER' },
      ],
      [EXAMPLE_TAGS.closeout, 'Teaching greenhouse', 'CONSTRUCTION', '186400.00', 2, { project: 'P-296' }],
    ],
  },
  {
    department: 'COAST',
    account: '02-500900',
    holdings: [
      ['000003', 'Port Ansel waterfront, 38 acres', 'LAND', '2410000.00', 340, { parcel: '08-415-020' }],
      ['000107', 'Beacon Health Sciences', 'BUILDING', '14980000.00', 110, sited('BEACON', '20400000.00')],
      ['000108', 'Tidewater Laboratory', 'BUILDING', '5230000.00', 281, sited('TIDEWATER', '10900000.00')],
      ['000122', 'Research pier and seawall', 'SITE', '1475000.00', 149, { method: 'yearly' }],
    ],
  },
  {
    department: 'FACIL',
    building: 'YARD',
    holdings: [
      [TAGS.pickup, 'Pickup truck', 'VEHICLE', '31480.00', 52, { ...by('Redfern', 'Drover'), salvage: '3000.00' }],
      ['001102', 'Cargo van', 'VEHICLE', '38950.00', 21, { ...by('Redfern', 'Porter'), alike: 4 }],
      [TAGS.mower, 'Wide-area mower', 'EQUIPMENT', '18700.00', 104, by('Oxbow', 'Meadow 72')],
      ['001111', 'Backhoe loader', 'EQUIPMENT', '94300.00', 45, { ...by('Oxbow', 'B410'), ...byUse(9000, 2870) }],
      ['001112', 'Scissor lift', 'EQUIPMENT', '16250.00', 33, { ...by('Oxbow', 'Reach 26'), method: 'daily' }],
      ['001113', 'Electric utility cart', 'VEHICLE', '11400.00', 14, { ...by('Redfern', 'Wren'), alike: 5 }],
      [
        TAGS.shuttle,
        'Shuttle bus',
        'VEHICLE',
        '126000.00',
        30,
        { ...by('Redfern', 'Loop'), ...byUse(200_000, 58_400) },
      ],
      // Its meter is never read again, so its depreciation stays at 4,000.00.
      [EXAMPLE_TAGS.sale, 'Towable generator', 'EQUIPMENT', '12000.00', 40, byUse(6000, 2000)],
    ],
  },
  {
    department: 'CHEM',
    building: 'ALDER',
    custodian: 'jpell',
    holdings: [
      ['002101', 'NMR spectrometer, 500 MHz', 'LAB', '612000.00', 58, { ...by('Corvane', 'R500'), lifeMonths: 144 }],
      ['002102', 'Mass spectrometer', 'LAB', '284500.00', 37, { ...by('Corvane', 'Q7'), method: 'sum-of-years' }],
      ['002103', 'X-ray diffractometer', 'LAB', '198750.00', 81, by('Corvane', 'Lattice II')],
      [
        TAGS.glovebox,
        'Inert-atmosphere glovebox',
        'LAB',
        '46200.00',
        26,
        { account: '01-110500', restriction: 'SPONSOR-SHARE', custodian: 'mokafor' },
      ],
      [TAGS.calorimeter, 'Scanning calorimeter', 'LAB', '41800.00', 70, by('Corvane', 'Therma 3')],
      [EXAMPLE_TAGS.transfer, 'Fluorescence spectrometer', 'LAB', '27300.00', 31, by('Corvane', 'Lumen')],
      [TAGS.evaporator, 'Rotary evaporator', 'LAB', '7850.00', 44, { ...by('Aldercrest', 'RV-20'), alike: 4 }],
      ['002120', 'Infrared spectrometer', 'LAB', '22900.00', 9, { ...by('Corvane', 'IR-4'), alike: 3 }],
      ['002130', 'Analytical balance', 'LAB', '3150.00', 19, { ...by('Aldercrest', 'Fine 220'), alike: 5 }],
      ['002140', 'Laptop', 'COMPUTER', '1480.00', 11, { ...LAPTOP, alike: 3 }],
    ],
  },
  {
    department: 'BIOL',
    building: 'LINDEN',
    custodian: 'dlindqvist',
    holdings: [
      ['003101', 'Confocal microscope', 'LAB', '347000.00', 41, { ...by('Corvane', 'Iris'), method: 'next-month' }],
      ['003102', 'Gene sequencer', 'LAB', '129000.00', 17, { ...by('Helixmoor', 'Strand'), ...DECLINING }],
      ['003103', 'Autoclave', 'LAB', '54600.00', 118, { ...by('Halvern', 'S-600'), alike: 2, condition: 'fair' }],
      [EXAMPLE_TAGS.reversal, 'Portable photosynthesis meter', 'LAB', '14400.00', 20, by('Glasswing', 'Leaf 6')],
      [TAGS.growthChamber, 'Plant growth chamber', 'LAB', '23750.00', 29, { ...by('Halvern', 'G-40'), alike: 4 }],
      ['003120', 'Research microscope', 'LAB', '8900.00', 35, { ...by('Corvane', 'Vista'), alike: 6 }],
      [
        '003130',
        'Weather tower',
        'EQUIPMENT',
        '19800.00',
        13,
        { account: '01-120500', ownership: 'sponsor', restriction: 'SPONSOR-TITLE' },
      ],
      [TAGS.fieldCamera, 'Field camera kit', 'EQUIPMENT', '2640.00', 8, { ...by('Glasswing', 'Hide'), alike: 3 }],
    ],
  },
  {
    department: 'MUSIC',
    building: 'RECITAL',
    custodian: 'ykaravel',
    holdings: [
      ['004101', 'Concert grand piano', 'EQUIPMENT', '142000.00', 150, { lifeMonths: 360, salvage: '20000.00' }],
      [TAGS.pianos, 'Practice room pianos', 'EQUIPMENT', '81600.00', 132, { quantity: 12, lifeMonths: 240 }],
      ['004103', 'Recording console', 'EQUIPMENT', '36400.00', 27, by('Rushlight', 'Desk 48')],
      ['004104', 'Harpsichord', 'COLLECTION', '58000.00', 190, { account: '01-220600' }],
    ],
  },
  {
    department: 'LIB',
    building: 'LIBRARY',
    holdings: [
      [EXAMPLE_TAGS.adjustment, 'Compact shelving', 'EQUIPMENT', '168000.00', 49],
      ['005102', 'Book scanner', 'EQUIPMENT', '24900.00', 23, by('Norvale', 'Folio')],
      ['005103', 'River survey maps and journals', 'COLLECTION', '385000.00', 230, { account: '01-400200' }],
      ['005104', 'Catalog and circulation system', 'SOFTWARE', '212000.00', 28, by('Pellucid Reach', 'Release 9')],
      ['005110', 'Storage server', 'COMPUTER', '17600.00', 16, { ...by('Norvale', 'Vault'), ...DECLINING, alike: 3 }],
      ['005120', 'Loan laptop', 'COMPUTER', '1120.00', 7, { ...LAPTOP, alike: 6 }],
    ],
  },
  {
    department: 'DINING',
    building: 'COMMONS',
    holdings: [
      ['005201', 'Conveyor dishwasher', 'EQUIPMENT', '62800.00', 86, by('Halvern', 'Flight 2')],
      ['005202', 'Combination oven', 'EQUIPMENT', '21300.00', 38, { ...by('Halvern', 'Hearth'), alike: 3 }],
    ],
  },
  {
    department: 'HIST',
    building: 'FOUNDERS',
    custodian: 'sabernathy',
    holdings: [
      ['005301', 'Microfilm reader', 'EQUIPMENT', '9650.00', 66, by('Norvale', 'Reel 3')],
      ['005302', 'Interview recorder kit', 'EQUIPMENT', '1390.00', 15, { alike: 2 }],
    ],
  },
  {
    department: 'NURS',
    building: 'BEACON',
    custodian: 'gtremont',
    account: '02-510400',
    holdings: [
      ['006101', 'Adult patient simulator', 'LAB', '68500.00', 25, { ...by('Meridew', 'Sam'), alike: 4 }],
      ['006110', 'Hospital bed', 'EQUIPMENT', '7400.00', 54, { ...by('Meridew', 'Ward 5'), alike: 6 }],
      ['006120', 'Simulation debriefing system', 'SOFTWARE', '48000.00', 12, by('Pellucid Reach', 'Release 4')],
    ],
  },
  {
    department: 'MARINE',
    building: 'TIDEWATER',
    custodian: 'lmarchetti',
    holdings: [
      [
        TAGS.vessel,
        'Research vessel Petrel',
        'VEHICLE',
        '890000.00',
        96,
        { account: '02-520200', salvage: '90000.00', ...byUse(20_000, 6150) },
      ],
      ['007102', 'Remotely operated vehicle', 'LAB', '76400.00', 22, by('Glasswing', 'Diver')],
      [
        '007103',
        'Current profiler',
        'LAB',
        '28900.00',
        18,
        { account: '02-520500', restriction: 'SPONSOR-SHARE', alike: 2 },
      ],
      ['007110', 'Seawater tank system', 'LAB', '15200.00', 61, { alike: 3 }],
    ],
  },
];
