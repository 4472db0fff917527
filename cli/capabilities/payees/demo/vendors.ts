import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import type { Demo } from '../../../demo/demo.ts';

const VENDORS = {
  ALDERCREST: 'Aldercrest Scientific Supply',
  'ALDERCREST-PA': 'Aldercrest Scientific Supply, Port Ansel branch',
  ANSELMAR: 'Ansel Harbor Marine Works',
  BRIGHTLOOM: 'Brightloom Office Products',
  CADENZA: 'Cadenza Row Piano Service',
  COLDBROOK: 'Coldbrook Specialty Gases',
  CORVANE: 'Corvane Instruments',
  DUNMARSH: 'Dunmarsh Building Supply',
  EVERQUILL: 'Everquill Academic Books',
  FARROWDALE: 'Farrowdale Produce Cooperative',
  FERNWICK: 'Fernwick Catering',
  GLASSWING: 'Glasswing Field Equipment',
  HALVERN: 'Halvern Mechanical',
  HELIXMOOR: 'Helixmoor Sequencing Laboratory',
  INKWREN: 'Inkwren Print Shop',
  JUNIPERGATE: 'Juniper Gate Inn',
  KESTRELWAY: 'Kestrelway Travel',
  LANTERNFISH: 'Lanternfish Journal Services',
  MERIDEW: 'Meridew Clinical Supply',
  MOKAFOR: 'Miriam Okafor',
  NORVALE: 'Norvale Computer Supply',
  OSTRANDER: 'Ostrander and Vey Builders',
  PELLUCID: 'Pellucid Reach Software',
  QUARRYHILL: 'Quarry Hill Roofing',
  REDFERN: 'Redfern Motor Fleet',
  RUSHLIGHT: 'Rushlight Stage Rentals',
  SEDGEWICK: 'Sedgewick Lane Transcription',
  SOCIETY: 'Plains Society of College Teachers',
  TALLOWAY: 'Talloway Freight',
  THISTLE: 'Thistledown Janitorial',
  WRENPOWER: 'Wrenfield Power and Water',
  YARROW: 'Yarrow Creek Dairy',
} as const;

export type VendorCode = keyof typeof VENDORS;

export const vendorName = (code: VendorCode): string => VENDORS[code];

const PARTICULARS: Partial<Record<VendorCode, object>> = {
  'ALDERCREST-PA': { parent: 'ALDERCREST' },
  BRIGHTLOOM: { discountPercent: '2', discountDays: 20 },
  DUNMARSH: { discountPercent: '1', discountDays: 15 },
  LANTERNFISH: { netDays: 60 },
  // The chair of Chemistry claims her expenses as a vendor, and so cannot approve them.
  MOKAFOR: { employee: '700211', user: 'mokafor', netDays: 0 },
  OSTRANDER: { netDays: 45 },
  WRENPOWER: { interestExempt: true },
};

const STREETS = ['Foundry Road', 'Mill Race Lane', 'Commerce Way', 'Depot Street', 'Orchard Avenue'];

export async function addVendors(demo: Demo): Promise<void> {
  const { random, timeline } = demo;
  await demo.add(
    vendors,
    Object.entries(VENDORS).map(([code, name]) => ({
      code,
      name,
      address: `${random.integer(10, 2400)} ${random.pick(STREETS)}, ${random.pick(['Wrenfield', 'Port Ansel'])}`,
      email: `${code.toLowerCase()}@example.edu`,
      ...PARTICULARS[code as VendorCode],
    })),
  );
  timeline.at(timeline.workdaysAgo(60), () => demo.change(vendors, 'THISTLE', { frozen: true }));
  timeline.at(timeline.workdaysAgo(30), () =>
    demo.change(vendors, 'TALLOWAY', { hold: 'Its certificate of insurance has lapsed.' }),
  );
}
