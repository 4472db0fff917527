import assert from 'node:assert';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { findClosing, updateClosing } from '../../db/engine/closing/store.ts';
import {
  ADJUSTMENT_PERIOD,
  addDays,
  type CalendarDate,
  datesOfPeriod,
  endOfMonth,
  type FiscalPeriod,
  fiscalPeriodOf,
  periodCode,
} from '../../domain/engine/calendar.ts';
import { periods } from '../../domain/engine/tables/organization.ts';
import { CONTROLLER, type Demo } from './demo.ts';
import type { Timeline } from './timeline.ts';

export const FIRST_MONTH = 7;

const DAYS_TO_CLOSE = 20;
const MONTHS_TO_CLOSE_FOR_GOOD = 2;

export const fiscalYearOf = (date: CalendarDate): number => fiscalPeriodOf(date, FIRST_MONTH).fiscalYear;

export const firstDayOf = (fiscalYear: number): CalendarDate =>
  datesOfPeriod({ fiscalYear, period: 1 }, FIRST_MONTH).first;

/** Oldest first. */
export function fiscalYearsOf(timeline: Timeline): number[] {
  const first = fiscalYearOf(timeline.dateAt(0));
  return Array.from({ length: fiscalYearOf(timeline.today) - first + 1 }, (_, index) => first + index);
}

/** A real close, but for `verify`, which needs a snapshot of its own and so cannot see into the demo's transaction. */
async function closeForGood(demo: Demo, { fiscalYear, period }: FiscalPeriod): Promise<void> {
  const { tx } = demo;
  const id = await startClosing(tx, await demo.actor(CONTROLLER), { fiscalYear, period });
  await advanceClosing(tx, id);
  const { done = [] } = (await findClosing(tx.db, id)) ?? {};
  await updateClosing(tx.db, id, { done: [...done, { step: 'verify', results: ['Skipped while the demo loaded.'] }] });
  await advanceClosing(tx, id);
  const closed = await findClosing(tx.db, id);
  assert(closed?.status === 'done', `The demo could not close a month: ${closed?.problem}`);
}

/**
 * Opens every month, has each closed during the next, and closes it for good once it is more than two back.
 * Last month and this one stay open, and last year's own close is left for a visitor to try.
 */
export async function addPeriods(demo: Demo): Promise<void> {
  const { timeline } = demo;
  const months = fiscalYearsOf(timeline).flatMap((fiscalYear) =>
    Array.from({ length: ADJUSTMENT_PERIOD }, (_, index) => ({ fiscalYear, period: index + 1, status: 'open' })),
  );
  await demo.add(periods, months);
  const endOfLastMonth = addDays(`${timeline.today.slice(0, 7)}-01`, -1);
  for (const month of months.filter(({ period }) => period !== ADJUSTMENT_PERIOD)) {
    const { last } = datesOfPeriod(month, FIRST_MONTH);
    if (last >= endOfLastMonth) break;
    timeline.at(timeline.morningOf(addDays(last, DAYS_TO_CLOSE)), () =>
      demo.change(periods, periodCode(month), { status: 'closed' }),
    );
    const finalAt = timeline.morningOf(addDays(endOfMonth(last, MONTHS_TO_CLOSE_FOR_GOOD), 1));
    // Months that were due before the first morning close with the first that is due after it.
    if (finalAt > 0 && finalAt < timeline.end) timeline.at(finalAt, () => closeForGood(demo, month));
  }
}
