import type { AccountCode } from '../../../demo/accounts.ts';
import { CLERK, type Demo } from '../../../demo/demo.ts';
import { type Fate, lastDayOf, type Story } from '../../../demo/documents.ts';
import { firstDayOf, fiscalYearOf } from '../../../demo/periods.ts';
import { appointmentOf } from '../../payees/demo/staff.ts';
import { REEF_SURVEY } from './jobs.ts';
import { payOf, spendingOn } from './pay.ts';

/** One transfer of an employee's latest pay, and what becomes of it. */
interface Scene {
  readonly workdaysAgo: number;
  readonly employee: string;
  readonly description: string;
  readonly justification: string;
  readonly note?: string;
  readonly from: AccountCode;
  /** The percent of the posted line that each account takes. */
  readonly to: Partial<Record<AccountCode, number>>;
  readonly fate: Fate;
  readonly preparer?: string;
}

const APPROVAL_COMMENTS = {
  department: ['Agrees with the effort report.', 'Confirmed with the supervisor.'],
  processing: ['AA codes checked.', 'Benefits follow as they should.'],
};

const POSTED: Fate = { is: 'posted' };

const SCENES: readonly Scene[] = [
  {
    workdaysAgo: 205,
    employee: '700214',
    justification: 'AWARD',
    preparer: 'jpell',
    fate: POSTED,
    description: 'Catalyst screening to the ammonia grant',
    from: '01-110310',
    to: { '01-110500': 50 },
  },
  {
    workdaysAgo: 170,
    employee: '700312',
    justification: 'EFFORT',
    fate: POSTED,
    description: 'Clinical teaching to state instruction',
    from: '02-510300',
    to: { '02-510420': 40 },
  },
  {
    workdaysAgo: 140,
    employee: '700232',
    justification: 'KEYING',
    fate: POSTED,
    description: 'Archive cataloging belongs to the Library',
    from: '01-210300',
    to: { '01-400300': 20 },
  },
  {
    workdaysAgo: 95,
    employee: '700221',
    justification: 'EFFORT',
    fate: POSTED,
    description: 'Guest lectures at Port Ansel',
    from: '01-120400',
    to: { '02-520300': 30 },
  },
  {
    workdaysAgo: 72,
    employee: '700223',
    justification: 'OVERRUN',
    description: 'Summer effort to the pollinator grant',
    note: 'The department’s salary budget is tight this quarter.',
    from: '01-120300',
    to: { '01-120500': 25 },
    fate: { is: 'rejected', desk: 'GRANTS', reason: 'A grant takes only work that was done for it.' },
  },
  {
    workdaysAgo: 55,
    employee: '700223',
    justification: 'EFFORT',
    fate: POSTED,
    description: 'Field work to the station and its federal match',
    from: '01-120300',
    to: { '01-120310': 15, '01-120400': 10 },
  },
  {
    workdaysAgo: 9,
    employee: '700212',
    justification: 'EFFORT',
    preparer: 'jpell',
    fate: POSTED,
    description: 'Course release for research',
    from: '01-110400',
    to: { '01-110310': 25 },
  },
  {
    workdaysAgo: 4,
    employee: '700223',
    justification: 'EFFORT',
    fate: { is: 'waiting', desk: 'PAY-02' },
    description: 'Marsh bird counts for Marine Science',
    note: 'Four days on the Port Ansel survey boat, as the two chairs agreed.',
    from: '01-120300',
    to: { '02-520300': 20 },
  },
  {
    workdaysAgo: 3,
    employee: '700322',
    justification: 'AWARD',
    fate: { is: 'waiting', desk: 'GRANTS' },
    description: 'Reef dives to the oyster grant',
    from: '02-520300',
    to: { [REEF_SURVEY.account]: 60 },
  },
  {
    workdaysAgo: 2,
    employee: '700232',
    justification: 'EFFORT',
    fate: { is: 'waiting', desk: 'PAY-01' },
    description: 'Music history course taught for Music',
    from: '01-210300',
    to: { '01-220300': 25 },
  },
  {
    workdaysAgo: 1,
    employee: '700214',
    justification: 'EFFORT',
    preparer: 'jpell',
    description: 'Reactor trials and laboratory teaching',
    from: '01-110310',
    to: { '01-110500': 35, '01-110300': 15 },
    fate: { is: 'waiting', desk: 'CHAIR-CHEM' },
  },
];

/**
 * A transfer cannot outlive its fiscal year.
 * One that waits begins in this year, and any other is left out if it might not finish.
 */
export function storiesOf(demo: Demo, { workdaysAgo, from, to, fate, preparer = CLERK, ...header }: Scene): Story[] {
  const { timeline } = demo;
  // Just after the morning's payroll, if there is one.
  const newYear = timeline.morningOf(firstDayOf(fiscalYearOf(timeline.today))) + 0.01;
  const begins = Math.max(timeline.workdaysAgo(workdaysAgo), fate.is === 'waiting' ? newYear : 0);
  const by = lastDayOf(demo, begins, fate);
  if (begins >= timeline.end || fiscalYearOf(timeline.dateAt(begins)) !== fiscalYearOf(by)) return [];

  const shares = Object.entries(to) as [AccountCode, number][];
  const lines = shares.map(([account, percent]) => ({
    ...(account === REEF_SURVEY.account && REEF_SURVEY),
    from,
    account,
    percent: String(percent),
  }));
  const appointment = appointmentOf(header.employee);
  const spending = shares.flatMap(([account, percent]) => spendingOn(payOf(appointment, account, percent), by));
  return [{ begins, preparer, input: { type: 'pct', ...header, lines }, spending, fate, comments: APPROVAL_COMMENTS }];
}

export const transferStories = (demo: Demo): Story[] => SCENES.flatMap((scene) => storiesOf(demo, scene));
