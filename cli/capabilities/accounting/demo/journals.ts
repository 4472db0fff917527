import { reverseAccruals } from '../../../../activities/capabilities/accounting/reverse-accruals.ts';
import { addDays, earlierOf } from '../../../../domain/engine/calendar.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type AccountCode, NEARLY_SPENT_ACCOUNT } from '../../../demo/accounts.ts';
import { ACCRUED_GL } from '../../../demo/controls.ts';
import { ACCOUNTANT, type Demo } from '../../../demo/demo.ts';
import type { Story } from '../../../demo/documents.ts';
import { at, DRAFT } from '../../../demo/fates.ts';
import { firstDayOf, fiscalYearOf } from '../../../demo/periods.ts';
import { type Scene, storyOf } from './scene.ts';

type Side = readonly [account: AccountCode, object: string];

const [ACCRUED_WORKDAYS_AGO, REVERSED_WORKDAYS_AGO] = [58, 40];
const DAYS_AHEAD = 12;

function transfer(workdaysAgo: number, description: string, from: Side, to: Side, amount: Amount): Scene {
  const lines = [{ fromAccount: from[0], fromObject: from[1], toAccount: to[0], toObject: to[1], amount }];
  return { workdaysAgo, input: { type: 'budget-transfer', description, lines }, budgeted: [[...from, amount]] };
}

/** Moves a charge from one account to another. */
function correction(
  workdaysAgo: Scene['workdaysAgo'],
  description: string,
  from: Side,
  to: Side,
  amount: Amount,
): Scene {
  const lines = [
    { account: to[0], object: to[1], debit: amount },
    { account: from[0], object: from[1], credit: amount },
  ];
  return { workdaysAgo, input: { type: 'journal', description, lines }, budgeted: [[...to, amount]] };
}

function accrual(
  workdaysAgo: number,
  description: string,
  [account, object]: Side,
  amount: Amount,
  dates: object,
): Scene {
  const lines = [
    { account, object, debit: amount },
    { account, gl: ACCRUED_GL, credit: amount },
  ];
  const input = { type: 'journal', description, ...dates, lines };
  return { workdaysAgo, preparer: ACCOUNTANT, input, budgeted: [[account, object, amount]] };
}

const TRANSFERS: readonly Scene[] = [
  transfer(205, 'The dean’s share of a new fume hood', ['01-100100', '7390'], ['01-110100', '7120'], '6000.00'),
  transfer(132, 'Unspent printing, for a visiting quartet', ['01-200100', '7140'], ['01-220100', '7110'], '2400.00'),
  transfer(47, 'More placements, so more mileage', ['02-500100', '7390'], ['02-510100', '7230'], '3200.00'),
  {
    ...transfer(1.6, 'Start-up supplies for a new lecturer', ['01-100100', '7390'], ['01-120100', '7020'], '4500.00'),
    fate: at('CHAIR'),
  },
];

const CORRECTIONS: readonly Scene[] = [
  // What `examples/documents/journal-reversal.json` undoes.
  correction('first', 'History’s printing, charged to Music', ['01-220100', '7140'], ['01-210100', '7140'], '386.40'),
  correction(118, 'Reagents belong to the laboratory fees', ['01-110100', '7020'], ['01-110200', '7020'], '1274.15'),
  correction(33, 'Buoy repairs belong to the vessel', ['02-520100', '7120'], ['02-520200', '7120'], '915.00'),
  {
    ...correction(2.4, 'Coach hire for the choir’s tour', ['01-220100', '7160'], ['01-220200', '7160'], '3180.00'),
    budgeted: [['01-220200', '7160', '1500.00']],
    override: 'The tour’s ticket money is banked, and the budget will be raised by it this month.',
    fate: at('CHAIR'),
  },
  {
    ...correction(
      0.6,
      'Flights to the archive in Lisbon',
      ['01-210100', '7210'],
      [NEARLY_SPENT_ACCOUNT, '7210'],
      '4260.00',
    ),
    budgeted: [],
    fate: DRAFT,
    note: 'The travel account is nearly spent. I have asked the controller whether this may go over.',
  },
];

export function journalStories(demo: Demo): Story[] {
  const { timeline } = demo;
  const reversed = timeline.workdaysAgo(REVERSED_WORKDAYS_AGO);
  timeline.at(reversed, () => reverseAccruals(demo.tx));
  const lastDay = addDays(firstDayOf(fiscalYearOf(timeline.today) + 1), -1);
  const accountingDate = earlierOf(addDays(timeline.today, DAYS_AHEAD), lastDay);
  const dated = accrual(9, 'Elevator inspections that fall due', ['01-310100', '7120'], '2150.00', { accountingDate });
  const scenes: Scene[] = [
    ...TRANSFERS,
    ...CORRECTIONS,
    accrual(ACCRUED_WORKDAYS_AGO, 'Electricity used and not yet billed', ['01-310200', '7150'], '18400.00', {
      reverseOn: timeline.dateAt(reversed),
    }),
    ...(accountingDate > timeline.today ? [{ ...dated, fate: { is: 'routing' } } as const] : []),
    { ...accrual(2.8, 'Audit fieldwork done to date', ['01-300100', '7110'], '9600.00', {}), fate: at('CONTROLLER') },
  ];
  return scenes.map((scene) => storyOf(demo, scene));
}
