import type { Context } from '../../../activities/engine/context.ts';
import { readMonthsOfSpending } from '../../../db/capabilities/financial-reports/spending.ts';
import {
  type Spending,
  type SpendingPoint,
  spendingOf,
} from '../../../domain/capabilities/financial-reports/spending.ts';
import { type Actor, can, scopeOf } from '../../../domain/engine/access/actor.ts';
import { addDays, addMonths, type CalendarDate, daysBetween, formatMonth } from '../../../domain/engine/calendar.ts';
import { formatAmount, money, negate } from '../../../domain/engine/money.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { Part } from '../../engine/additions.ts';
import { amountScaleOf, percent } from '../../engine/pages/kit/charts.ts';
import { type Column, tableOf } from '../../engine/pages/kit/lists.ts';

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

export async function spendingPart(context: Context, actor: Actor, lookups: Lookups): Promise<Part | null> {
  if (!can(actor, 'ledger.read')) return null;
  const scope = scopeOf(actor, 'ledger.read');
  const spending = spendingOf(lookups, await readMonthsOfSpending(context.db, scope, lookups.fiscalYear));
  if (!spending) return null;
  const chart = {
    ...chartOf(spending, lookups.today),
    title: scope === 'everything' ? 'Spending against budget' : 'Your departments’ spending',
    href: can(actor, 'reports.run') ? '/reports/budget-status' : '/accounts',
  };
  return { view: 'capabilities/financial-reports/spending', data: { chart } };
}
