import { expect, test } from 'vitest';
import { forClosed, pinnedTo } from '../../domain/engine/delivery/parameters.ts';
import { datesDue, lastDateDue, MOST_CAUGHT_UP, timingOf } from '../../domain/engine/delivery/timing.ts';
import { AS_OF_FIELDS, SPAN_FIELDS } from '../../domain/engine/reports/span.ts';

const BLANK = { runOn: null, weekday: null, dayOfMonth: null, startsOn: null, endsOn: null };
const dueOf = (given, through: string, firstMonth = 7) =>
  datesDue(timingOf({ ...BLANK, ...given }), '2027-12-30', through, firstMonth);

test.each([
  [{ frequency: 'on-demand' }, '2029-01-01', [], null],
  [{ frequency: 'on-date', runOn: '2028-02-29' }, '2029-01-01', ['2028-02-29'], null],
  [
    { frequency: 'daily', startsOn: '2027-12-31', endsOn: '2028-01-01' },
    '2029-01-01',
    ['2027-12-31', '2028-01-01'],
    null,
  ],
  [{ frequency: 'weekly' }, '2028-01-10', ['2028-01-03', '2028-01-10'], '2028-01-17'],
  [{ frequency: 'monthly', dayOfMonth: 31 }, '2028-03-01', ['2027-12-31', '2028-01-31', '2028-02-29'], '2028-03-31'],
  [{ frequency: 'quarterly', dayOfMonth: 3 }, '2028-06-30', ['2028-01-03', '2028-04-03'], '2028-07-03'],
  [{ frequency: 'yearly' }, '2028-12-31', ['2028-07-01'], '2029-07-01'],
])('the dates of %o', (given, through, due, next) => {
  expect(dueOf(given, through)).toEqual({ due, next });
});

test('quarters and years are fiscal ones', () => {
  expect(dueOf({ frequency: 'quarterly' }, '2028-07-01', 9).due).toEqual(['2028-03-01', '2028-06-01']);
  expect(dueOf({ frequency: 'yearly' }, '2028-12-31', 9).due).toEqual(['2028-09-01']);
});

test('after a long outage, only the latest dates are made up', () => {
  const { due } = dueOf({ frequency: 'daily' }, '2028-12-31');
  expect([due.length, due.at(-1)]).toEqual([MOST_CAUGHT_UP, '2028-12-31']);
});

test.each([
  ['2028-01-10T11:59:00Z', 'America/Chicago', '2028-01-09'],
  ['2028-01-10T12:00:00Z', 'America/Chicago', '2028-01-10'],
  ['2028-07-10T11:00:00Z', 'America/Chicago', '2028-07-10'],
  ['2028-01-10T20:00:00Z', 'Pacific/Guam', '2028-01-11'],
])('at %s in %s, runs are due through %s', (now, zone, date) => {
  expect(lastDateDue(new Date(now), zone)).toBe(date);
});

test.each([
  ['yesterday', { day: '2028-06-30' }],
  ['this-month', { fiscalYear: '2029', period: '1' }],
  ['last-month', { fiscalYear: '2028', period: '12' }],
  ['year-to-date', { fiscalYear: '2029' }],
  ['prior-year', { fiscalYear: '2028' }],
])('%s, on the first day of a fiscal year', (when, span) => {
  expect(pinnedTo(SPAN_FIELDS, { when, fund: 'AUX' }, '2028-07-01', 7)).toEqual({ ...span, fund: 'AUX' });
});

test('a close sets as much of the period as the report takes', () => {
  const [march, year] = [9, 13].map((period) => ({ fiscalYear: 2028, period }));
  const soFar = { when: 'year-to-date' };
  expect(forClosed(SPAN_FIELDS, {}, march)).toEqual({ fiscalYear: '2028', period: '9' });
  expect(forClosed(SPAN_FIELDS, soFar, march)).toEqual({ fiscalYear: '2028', period: '9', fromPeriod: '1' });
  expect(forClosed(AS_OF_FIELDS, soFar, march)).toEqual({ fiscalYear: '2028', period: '9' });
  expect(forClosed(SPAN_FIELDS, {}, year)).toEqual({ fiscalYear: '2028' });
  expect(forClosed({}, { vendor: 'ACME' }, march)).toEqual({ vendor: 'ACME' });
});
