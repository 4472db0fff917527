import type { Demo } from '../../../demo/demo.ts';
import { CLERK } from '../../../demo/demo.ts';
import type { Story } from '../../../demo/documents.ts';
import { at, POSTED } from '../../../demo/fates.ts';
import type { VendorCode } from '../../payees/demo/vendors.ts';

/** Invented, with sound check digits. */
const [COUNTY, PLAINS, HARBOR, CREDIT_UNION] = ['065991015', '104992027', '291993036', '321994044'];

const CONFIRMED = 'Confirmed by calling the number in our file';

const COMMENTS = { department: ['We buy from them.'], processing: ['Called back, and confirmed.', 'W-9 on file.'] };

const banked = (routingNumber: string, accountNumber: string, accountType = 'checking') => ({
  description: CONFIRMED,
  routingNumber,
  accountNumber,
  accountType,
});

const reported = (taxId: string) => ({ description: 'From its W-9', taxId, gets1099: 'yes' });

/** Entered in the first days of the year. No tax id begins with 00, so these are nobody's. */
const AT_FIRST: Partial<Record<VendorCode, object>> = {
  ALDERCREST: { ...banked(COUNTY, '310457782'), taxId: '004410273' },
  BRIGHTLOOM: banked(PLAINS, '88120456'),
  CADENZA: reported('007731904'),
  HALVERN: { ...reported('002958316'), ...banked(COUNTY, '310992014') },
  MERIDEW: banked(HARBOR, '5507731260'),
  MOKAFOR: banked(CREDIT_UNION, '20417765', 'savings'),
  RUSHLIGHT: reported('006104528'),
  WRENPOWER: banked(PLAINS, '88004419'),
};

export function vendorStories({ timeline }: Demo): Story[] {
  const story = (begins: number, fate: Story['fate'], input: object, preparer = CLERK): Story => ({
    begins,
    fate,
    preparer,
    spending: [],
    comments: COMMENTS,
    input: { type: 'vendor-change', department: 'OPS', ...input },
  });
  const newVendor = {
    department: 'CHEM',
    name: 'Tamarack Glassblowing',
    address: '14 Kiln Street, Wrenfield',
    ...reported('008266150'),
    description: 'Repairs our vacuum lines, now that the campus shop has closed',
  };
  return [
    ...Object.entries(AT_FIRST).map(([vendor, input], index) => story(1 + index, POSTED, { vendor, ...input })),
    // Its prenote is in the run that waits for release.
    story(timeline.workdaysAgo(8), POSTED, { vendor: 'YARROW', department: 'DINING', ...banked(HARBOR, '5503318847') }),
    story(timeline.workdaysAgo(2), at('AP'), newVendor, 'jpell'),
    story(timeline.workdaysAgo(1), at('AP'), {
      vendor: 'HALVERN',
      department: 'FACIL',
      ...banked(HARBOR, '5509046612'),
      description: 'Asked for by e-mail. Nobody has called them back yet.',
    }),
  ];
}
