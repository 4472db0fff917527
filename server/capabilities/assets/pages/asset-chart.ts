import { BASES, type Basis, endOfYear, type ValuePoint } from '../../../../domain/capabilities/assets/book-value.ts';
import { MOVEMENT_KINDS } from '../../../../domain/capabilities/assets/movements.ts';
import { addDays, type CalendarDate, daysBetween, formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { amountScaleOf, percent } from '../../../engine/pages/kit/charts.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { amountColumn } from './asset-cells.ts';

const MOST_YEAR_LABELS = 6;

type Corner = Pick<ValuePoint, 'date' | 'value' | 'basis'>;

/** Each stretch of the line, from the corner before it. Depreciation slopes, and any other change is a step. */
function stretchesOf(points: readonly ValuePoint[]): Record<Basis, Corner[]> {
  const stretches: Record<Basis, Corner[]> = { estimated: [], recorded: [], projected: [] };
  for (const [index, point] of points.entries()) {
    const before = points[index - 1];
    if (!before) continue;
    const corners = stretches[before.basis === 'estimated' ? 'estimated' : point.basis];
    if (corners.length === 0) corners.push(before);
    if (point.cause && before.basis !== 'estimated') corners.push({ ...point, value: before.value });
    corners.push(point);
  }
  return stretches;
}

const FIGURE_COLUMNS: Column<ValuePoint>[] = [
  { name: 'date', label: 'Date', type: 'date', cell: ({ date }) => ({ value: date }) },
  {
    name: 'cause',
    label: 'Change',
    type: 'text',
    cell: ({ cause }) => ({ value: MOVEMENT_KINDS[cause ?? 'depreciation'] }),
  },
  { name: 'basis', label: 'Basis', type: 'text', cell: ({ basis }) => ({ value: BASES[basis] }) },
  amountColumn('amount', 'Book value', ({ value }) => value),
];

/** Each step, each year's end, and the end of each stretch. */
const milestonesOf = (lookups: Lookups, points: readonly ValuePoint[]): ValuePoint[] =>
  points.filter(({ date, cause, basis }, index) => {
    const next = points[index + 1];
    if (cause || !next || (basis === 'recorded' && next.basis !== basis)) return true;
    return date === endOfYear(lookups, date) && (next.date > date || next.cause !== null);
  });

const said = ({ value, date }: Corner): string => `${formatAmount(value)} on ${formatDate(date)}`;

/** Null if it has never had a book value. An asset that is `kept` holds its latest value up to today. */
export function valueChartOf(lookups: Lookups, points: readonly ValuePoint[], kept: boolean) {
  const [first, last] = [points[0], points.at(-1)];
  const latest = points.findLast(({ basis }) => basis === 'recorded');
  const highest = Math.max(...points.map(({ value }) => Number(value)));
  if (!first || !last || !latest || highest <= 0) return null;

  const isLevelSince = kept && last === latest && last.date < lookups.today;
  const drawn = isLevelSince ? [...points, { ...last, date: lookups.today, cause: null }] : points;
  const yearOf = (date: CalendarDate) => lookups.periodOf(date).fiscalYear;
  const [firstYear, lastYear] = [yearOf(first.date), yearOf(isLevelSince ? lookups.today : last.date)];
  const start = lookups.startOfYear(firstYear);
  const days = daysBetween(start, lookups.startOfYear(lastYear + 1));
  const { yOf, grid } = amountScaleOf(highest);
  const xOf = (date: CalendarDate) => percent(daysBetween(start, date), days);
  const placeOf = ({ date, value }: Corner) => ({
    x: xOf(date),
    y: yOf(value),
  });
  const years = Array.from({ length: lastYear - firstYear + 1 }, (_, index) => firstYear + index);
  const labelEvery = Math.ceil(years.length / MOST_YEAR_LABELS);

  return {
    summary: `Book value: ${[...new Set([first, latest, last])].map(said).join(', then ')}. The figures follow.`,
    grid,
    years: years
      .filter((_, index) => index % labelEvery === 0)
      .map((year) => ({ x: xOf(addDays(lookups.startOfYear(year), 182)), label: year })),
    stretches: Object.entries(stretchesOf(drawn))
      .filter(([, corners]) => corners.length > 0)
      .map(([basis, corners]) => {
        const places = corners.map(placeOf);
        const line = places.map(({ x, y }) => `${x},${y}`).join(' ');
        const area = `${places[0]?.x},100 ${line} ${places.at(-1)?.x},100`;
        return { basis, label: BASES[basis as Basis], line, area };
      }),
    changes: points
      .filter((point) => point.cause && point !== latest)
      .map((point) => ({
        ...placeOf(point),
        title: `${MOVEMENT_KINDS[point.cause ?? 'depreciation']}: ${said(point)}`,
      })),
    latest: { ...placeOf(latest), title: said(latest) },
    isEstimated: first.basis === 'estimated',
    table: tableOf(FIGURE_COLUMNS, milestonesOf(lookups, points)),
  };
}
