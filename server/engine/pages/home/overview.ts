import type { Context } from '../../../../activities/engine/context.ts';
import { readMonthsOfSpending } from '../../../../db/capabilities/financial-reports/spending.ts';
import {
  countPiles,
  GRANT_NOTICE_DAYS,
  listNearlyLate,
  type NearlyLate,
  type PileName,
  SOON_DAYS,
} from '../../../../db/engine/home/attention.ts';
import {
  type Spending,
  type SpendingPoint,
  spendingOf,
} from '../../../../domain/capabilities/financial-reports/spending.ts';
import { type Actor, can, scopeOf } from '../../../../domain/engine/access/actor.ts';
import {
  addDays,
  addMonths,
  type CalendarDate,
  daysBetween,
  formatDate,
  formatMonth,
} from '../../../../domain/engine/calendar.ts';
import { formatAmount, money, negate } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { pluralOf } from '../../../../domain/engine/words.ts';
import { HOLD_FILE } from '../../../capabilities/assets/pages/places.ts';
import { OWED, RECONCILIATION } from '../../../capabilities/payables/pages/places.ts';
import { QUEUE } from '../../../capabilities/payroll/pages/position-columns.ts';
import { IN_TRANSIT, SUSPENSE } from '../../../capabilities/supplies/pages/places.ts';
import { amountScaleOf, percent } from '../kit/charts.ts';
import { type Column, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';

/** Each label is a noun, which takes the count's number, and the rest. */
const tilesOn = (today: CalendarDate): Record<PileName, { noun: string; rest: string; href: string }> => ({
  vouchersDue: {
    noun: 'Voucher',
    rest: `due within ${SOON_DAYS} days`,
    href: withQuery(OWED, { dueBy: addDays(today, SOON_DAYS) }),
  },
  bankLines: { noun: 'Bank line', rest: 'to match', href: RECONCILIATION },
  batches: { noun: 'Batch', rest: 'to finish', href: '/batches' },
  holdFile: { noun: 'Purchase', rest: 'in the hold file', href: HOLD_FILE },
  warehouseSuspense: { noun: 'Warehouse record', rest: 'in suspense', href: SUSPENSE },
  stockInTransit: { noun: 'Delivery', rest: 'in transit', href: IN_TRANSIT },
  fundingQueue: { noun: 'Position', rest: 'short of funds', href: QUEUE },
  monthsToClose: { noun: 'Month', rest: 'to close', href: '/closing' },
  grantsEnding: { noun: 'Grant', rest: `ending within ${GRANT_NOTICE_DAYS} days`, href: '/tables/grants?active=true' },
});

function lateColumns(today: CalendarDate): Column<NearlyLate>[] {
  const wordsOf = ({ cause, date }: NearlyLate) =>
    ({
      interest: `${date <= today ? 'Costing interest since' : 'Costs interest from'} ${formatDate(date)}`,
      escalation: `Escalates ${date <= today ? 'today' : 'tomorrow'}`,
      'year-end': `Cancelled after ${formatDate(date)}`,
    })[cause];
  return [
    {
      name: 'title',
      label: 'Document',
      type: 'text',
      cell: (one) => ({
        value: one.title,
        link: `/documents/${one.id}`,
        note: [one.number, one.party].filter(Boolean).join(' · '),
      }),
    },
    {
      name: 'cause',
      label: 'Why',
      type: 'text',
      cell: (one) => ({ value: wordsOf(one), tone: one.date <= today ? 'bad' : 'caution' }),
    },
    { name: 'total', label: 'Amount', type: 'amount', cell: ({ total }) => ({ value: total }) },
  ];
}

const POINT_COLUMNS: Column<SpendingPoint>[] = [
  { name: 'date', label: 'Through', type: 'date', cell: ({ date }) => ({ value: date }) },
  { name: 'budget', label: 'Budget', type: 'amount', cell: ({ budget }) => ({ value: budget }) },
  { name: 'spent', label: 'Spent', type: 'amount', cell: ({ spent }) => ({ value: spent }) },
];

function chartOf({ start, end, points, budget, spent, encumbered, projected, left }: Spending, today: CalendarDate) {
  const amounts = [projected ?? '0', ...points.flatMap((point) => [point.budget, point.spent])];
  const { yOf, grid } = amountScaleOf(Math.max(1, ...amounts.map(Number)));
  const xOf = (date: CalendarDate) => percent(daysBetween(start, date), daysBetween(start, end));
  const lineOf = (corners: readonly (readonly [CalendarDate, string])[]) =>
    corners.map(([date, value]) => `${xOf(date)},${yOf(value)}`).join(' ');
  const spentLine = lineOf([[start, '0'], ...points.map((point) => [point.date, point.spent] as const)]);
  const isOver = left !== null && money(left).isNegative();
  return {
    grid,
    summary: `${formatAmount(spent)} spent of a budget of ${formatAmount(budget)}. The figures follow.`,
    months: [0, 3, 6, 9]
      .map((months) => addMonths(start, months))
      .map((first) => ({ x: xOf(addDays(first, 15)), label: formatMonth(first).slice(0, 3) })),
    budgetLine: lineOf([
      [start, points[0]?.budget ?? budget],
      ...points.map((point) => [point.date, point.budget] as const),
      [end, budget],
    ]),
    spentLine,
    spentArea: `${spentLine} ${xOf(today)},100`,
    projectedLine:
      projected &&
      lineOf([
        [today, spent],
        [end, projected],
      ]),
    latest: { x: xOf(today), y: yOf(spent) },
    isOver,
    figures: [
      { label: 'Budget', amount: budget },
      { label: 'Spent', amount: spent },
      { label: 'Encumbered', amount: encumbered },
      ...(projected && left
        ? [
            {
              label: 'Projected',
              amount: projected,
              note: isOver ? `${formatAmount(negate(left))} over` : `${formatAmount(left)} left`,
            },
          ]
        : []),
    ],
    table: tableOf(POINT_COLUMNS, points),
  };
}

/** What a person's roles should see first: their office's work, what is nearly late, and how the budget is going. */
export async function overviewOf(context: Context, actor: Actor, lookups: Lookups) {
  const scope = scopeOf(actor, 'ledger.read');
  const [piles, late, months] = await Promise.all([
    countPiles(context.db, actor, lookups.today),
    listNearlyLate(context.db, actor, lookups),
    can(actor, 'ledger.read') ? readMonthsOfSpending(context.db, scope, lookups.fiscalYear) : [],
  ]);
  const spending = spendingOf(lookups, months);
  return {
    tiles: Object.entries(tilesOn(lookups.today)).flatMap(([name, { noun, rest, href }]) => {
      const count = piles[name as PileName];
      return count ? [{ label: `${count === 1 ? noun : pluralOf(noun)} ${rest}`, href, count }] : [];
    }),
    late: tableOf(lateColumns(lookups.today), late),
    chart: spending && {
      ...chartOf(spending, lookups.today),
      title: scope === 'everything' ? 'Spending against budget' : 'Your departments’ spending',
      href: can(actor, 'reports.run') ? '/reports/budget-status' : '/accounts',
    },
  };
}
