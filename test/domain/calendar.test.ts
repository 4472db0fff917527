import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDays, dateIn, datesOfPeriod, fiscalPeriodOf, isCalendarDate } from '../../domain/engine/calendar.ts';
import { seed } from '../support/seed.ts';

const dates = fc.integer({ min: 0, max: 70_000 }).map((days) => addDays('1950-01-01', days));
const months = fc.integer({ min: 1, max: 12 });

describe('the fiscal calendar', () => {
  test('puts every date inside its own period, whichever month comes first', () => {
    const property = fc.property(dates, months, (date, firstMonth) => {
      const { first, last } = datesOfPeriod(fiscalPeriodOf(date, firstMonth), firstMonth);
      expect([last, date, first].sort()).toEqual([first, date, last]);
      expect([first, last.slice(0, 7)]).toEqual([`${date.slice(0, 7)}-01`, date.slice(0, 7)]);
    });
    fc.assert(property, { seed });
  });

  test('follows each period with the next, without a gap', () => {
    const property = fc.property(dates, months, (date, firstMonth) => {
      const { fiscalYear, period } = fiscalPeriodOf(date, firstMonth);
      const dayAfter = addDays(datesOfPeriod({ fiscalYear, period }, firstMonth).last, 1);
      expect(fiscalPeriodOf(dayAfter, firstMonth)).toEqual(
        period === 12 ? { fiscalYear: fiscalYear + 1, period: 1 } : { fiscalYear, period: period + 1 },
      );
    });
    fc.assert(property, { seed });
  });

  test.each([
    ['2026-06-30', 7, 2026, 12],
    ['2026-07-01', 7, 2027, 1],
    ['2026-01-01', 1, 2026, 1],
    ['2026-12-31', 1, 2026, 12],
  ])('puts %s, when month %i is first, in year %i and period %i', (date, firstMonth, fiscalYear, period) => {
    expect(fiscalPeriodOf(date, firstMonth)).toEqual({ fiscalYear, period });
  });
});

describe('a date', () => {
  test('is the one on the institution’s wall', () => {
    const instant = new Date('2026-07-01T04:59:59Z');
    expect([dateIn(instant, 'America/Chicago'), dateIn(instant, 'Asia/Tokyo')]).toEqual(['2026-06-30', '2026-07-01']);
  });

  test('must exist, and be written in ISO order', () => {
    const spellings = ['2024-02-29', '2026-02-29', '2026-04-31', '2026-13-01', '2026-7-1', '01/02/2026', '0026-01-01'];
    expect(spellings.filter(isCalendarDate)).toEqual(['2024-02-29']);
  });
});
