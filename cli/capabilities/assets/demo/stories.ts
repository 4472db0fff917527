import { findPurchases } from '../../../../activities/capabilities/assets/hold-file.ts';
import { toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { CLERK, type Demo, PROPERTY_OFFICER } from '../../../demo/demo.ts';
import { type Fate, type Story, scheduleStory } from '../../../demo/documents.ts';
import { at, POSTED } from '../../../demo/fates.ts';
import { EXAMPLE_TAGS, TAGS } from './holdings.ts';
import { PROPERTY_PURCHASES } from './purchases.ts';

/** One asset document. All but the first four fields are its body. */
interface Scene extends Record<string, unknown> {
  readonly workdaysAgo: number;
  readonly preparer?: string;
  readonly fate?: Fate;
  readonly attached?: { readonly name: string; readonly text: string };
}

const APPROVAL_COMMENTS = {
  department: ['Agreed with the person who has it.', 'As we discussed.'],
  processing: ['Tag and serial number checked.', 'Agrees with the register.'],
};

/** Longer than any voucher takes to post. */
const WORKDAYS_IN_HOLD_FILE = 11;
/** A capitalization more recent than this is still at the property desk. */
const WORKDAYS_AT_PROPERTY = 3;

/** What has been paid for the renovation since is still in the hold file. */
const CONSTRUCTION_COLLECTED_WORKDAYS_AGO = [135, 55];

const SCENES: readonly Scene[] = [
  {
    workdaysAgo: 210,
    type: 'asset-receipt',
    origin: 'donation',
    account: '01-220600',
    description: 'Gift of a cello',
    from: 'The estate of Odalys Ferncastle',
    lines: [{ description: 'Cello and two bows', class: 'COLLECTION', amount: '44000.00' }],
  },
  {
    workdaysAgo: 165,
    type: 'asset-transfer',
    department: 'MARINE',
    account: '02-520100',
    description: 'Growth chamber for the seagrass nursery',
    lines: [{ asset: TAGS.growthChamber, custodian: 'lmarchetti', building: 'TIDEWATER', room: '112' }],
  },
  {
    workdaysAgo: 126,
    type: 'disposition',
    reason: 'surplus',
    description: 'Two practice pianos that no longer hold their tuning',
    lines: [{ asset: TAGS.pianos, quantity: 2 }],
  },
  {
    workdaysAgo: 101,
    type: 'asset-adjustment',
    preparer: PROPERTY_OFFICER,
    description: 'The maker will support the calorimeter for four more years',
    lines: [{ asset: TAGS.calorimeter, lifeMonths: 132 }],
  },
  {
    workdaysAgo: 64,
    type: 'disposition',
    reason: 'sale',
    description: 'Pickup truck sold at auction',
    recipient: 'Tamarack Flats Landscaping',
    evidence: 'Bill of sale 2291',
    lines: [{ asset: TAGS.pickup, proceeds: '7400.00' }],
  },
  {
    workdaysAgo: 21,
    type: 'disposition',
    reason: 'loss',
    evidence: 'Search record 14',
    description: 'Photosynthesis meter not found after the field season',
    lines: [{ asset: EXAMPLE_TAGS.reversal }],
  },
  {
    workdaysAgo: 5,
    type: 'disposition',
    reason: 'trade-in',
    fate: at('PROPERTY'),
    description: 'Mower traded toward its replacement',
    recipient: 'Redfern Motor Fleet',
    evidence: 'Quote 8817',
    lines: [{ asset: TAGS.mower, proceeds: '2200.00' }],
  },
  {
    workdaysAgo: 4,
    type: 'disposition',
    reason: 'theft',
    fate: at('RISK'),
    description: 'Camera kit taken from a field truck',
    evidence: 'Campus police report 0412',
    attached: {
      name: 'police-report-0412.txt',
      text: 'Wrenfield campus police, report 0412.\nA camera kit was taken overnight from a locked truck in the north lot.\n',
    },
    lines: [{ asset: TAGS.fieldCamera }],
  },
  {
    workdaysAgo: 3,
    type: 'asset-transfer',
    preparer: 'jpell',
    department: 'BIOL',
    fate: at('CHAIR-BIOL'),
    description: 'Rotary evaporator for the plant chemistry course',
    lines: [{ asset: TAGS.evaporator, custodian: 'dlindqvist', building: 'LINDEN', room: '305' }],
  },
  {
    workdaysAgo: 1.5,
    type: 'disposition',
    reason: 'sale',
    preparer: 'jpell',
    fate: at('CHAIR'),
    description: 'Glovebox sold to a partner laboratory',
    recipient: 'Kettle Ridge Materials Institute',
    evidence: 'Bill of sale 2340, and our letter to the sponsor',
    lines: [{ asset: TAGS.glovebox, proceeds: '29500.00' }],
  },
];

function capitalizationOf(workdaysAgo: number, description: string, purchases: string, lines: unknown): Scene {
  const fate = workdaysAgo < WORKDAYS_AT_PROPERTY ? at('PROPERTY') : POSTED;
  return { workdaysAgo, fate, preparer: PROPERTY_OFFICER, type: 'capitalization', description, purchases, lines };
}

function storyOf({ timeline }: Demo, scene: Scene): Story {
  const { workdaysAgo, preparer = CLERK, fate = POSTED, attached, ...input } = scene;
  return {
    begins: timeline.workdaysAgo(workdaysAgo),
    preparer,
    input,
    fate,
    spending: [],
    comments: APPROVAL_COMMENTS,
    attachment: attached && (async () => ({ name: attached.name, content: Buffer.from(attached.text) })),
  };
}

export function assetStories(demo: Demo): Story[] {
  const capitalizations = PROPERTY_PURCHASES.flatMap(({ workdaysAgo, description, invoiceNumber, becomes }) =>
    becomes ? [capitalizationOf(workdaysAgo - WORKDAYS_IN_HOLD_FILE, description, invoiceNumber, becomes)] : [],
  );
  return [...capitalizations, ...SCENES].map((scene) => storyOf(demo, scene));
}

/** The progress payments differ from demo to demo, so the property officer takes whichever are waiting. */
export function scheduleConstruction(demo: Demo): void {
  for (const workdaysAgo of CONSTRUCTION_COLLECTED_WORKDAYS_AGO) {
    demo.timeline.at(demo.timeline.workdaysAgo(workdaysAgo), async () => {
      const filter = { account: '01-310800', q: null, status: null, department: null };
      const { items } = await findPurchases(demo.tx, await demo.actor(PROPERTY_OFFICER), filter, { limit: 50 });
      if (items.length === 0) return;
      const lines = [{ asset: TAGS.alderWorks, amount: toAmount(totalAmount(items)) }];
      const purchases = items.map(({ code }) => code).join(', ');
      const scene = capitalizationOf(workdaysAgo, 'Alder Hall progress payments', purchases, lines);
      scheduleStory(demo, storyOf(demo, scene));
    });
  }
}
