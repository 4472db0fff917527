import { type CalendarDate, datesOfPeriod, daysBetween, formatDate } from '../../../engine/calendar.ts';
import { amount, choice, date, optional, percent, reference, type Values } from '../../../engine/fields.ts';
import { accounts } from '../../../engine/ledger/tables.ts';
import { type Amount, type Money, money, sum, ZERO } from '../../../engine/money.ts';
import { type Problem, problem } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { labelOf } from '../../../engine/tables/row.ts';
import { ownAaOf } from '../rules.ts';
import { PARTS, type Parts, partsOf } from './encumbrance.ts';

const MONTHS = 12;

/** What the whole position costs, whoever pays. */
export const RATE_FIELDS = {
  salary: amount('Salary', { hint: 'Of the whole position.', aliases: ['annual salary', 'base pay'] }),
  longevity: optional(amount('Longevity', { aliases: ['annual longevity'] })),
  benefits: optional(amount('Benefits', { aliases: ['annual benefits', 'fringe'] })),
  per: optional(
    choice(
      'Basis of the amounts',
      { annual: 'Annual', monthly: 'Monthly' },
      { hint: 'If blank, annual.', aliases: ['basis'] },
    ),
  ),
};

export const SHARE_FIELDS = {
  account: reference('Account', 'accounts', { aliases: ['account code', 'account number'] }),
  percent: percent('Percent', { aliases: ['distribution percent', 'share'] }),
  from: optional(date('From', { hint: 'If blank, the start of this fiscal year.', aliases: ['start date'] })),
  to: optional(date('To', { aliases: ['end date'] })),
};

export const POSITION_FIELD = reference('Position', 'positions', { aliases: ['pin', 'position code', 'position id'] });

export const COSTING_FIELDS = { position: POSITION_FIELD, ...SHARE_FIELDS, ...RATE_FIELDS };

/** One account's share of a position, for a time. The amounts are the whole position's, for a year. */
export interface Costing extends Parts {
  readonly position: string;
  readonly account: string;
  readonly percent: Amount;
  readonly from: CalendarDate;
  readonly to: CalendarDate | null;
}

/** From the first day to the last, both included. */
export interface Span {
  readonly first: CalendarDate;
  readonly last: CalendarDate;
}

export function yearOf({ institution: { firstMonth } }: Lookups, fiscalYear: number): Span {
  const month = (period: number) => datesOfPeriod({ fiscalYear, period }, firstMonth);
  return { first: month(1).first, last: month(MONTHS).last };
}

export const within = (span: Span, from: CalendarDate | null, to: CalendarDate | null): Span => ({
  first: from !== null && from > span.first ? from : span.first,
  last: to !== null && to < span.last ? to : span.last,
});

/** For a span inside one fiscal year. Part of a month counts by its calendar days. */
function monthsIn(lookups: Lookups, { first, last }: Span): Money {
  if (last < first) return ZERO;
  const elapsed = (day: CalendarDate, counting: 0 | 1) => {
    const month = lookups.monthOf(day);
    const part = ZERO.plus(daysBetween(month.first, day) + counting).dividedBy(
      daysBetween(month.first, month.last) + 1,
    );
    return part.plus(lookups.periodOf(day).period);
  };
  return elapsed(last, 1).minus(elapsed(first, 0));
}

/** What some costing comes to over a span inside one fiscal year. */
export function costOf(lookups: Lookups, costing: readonly Costing[], span: Span): Parts {
  const weighed = costing.map((row) => ({
    row,
    weight: monthsIn(lookups, within(span, row.from, row.to)).times(row.percent),
  }));
  return partsOf((part) => sum(weighed.map(({ row, weight }) => weight.times(row[part]))).dividedBy(MONTHS * 100));
}

export function costingOf(lookups: Lookups, values: Values<typeof COSTING_FIELDS>): Costing {
  const { position, account, percent, from, to, per } = values;
  const annual = partsOf((part) => money(values[part] ?? '0').times(per === 'monthly' ? MONTHS : 1));
  return { position, account, percent, from: from ?? yearOf(lookups, lookups.fiscalYear).first, to, ...annual };
}

export const rateProblems = (rate: Parts): Problem[] =>
  PARTS.filter((part) => money(rate[part]).lessThan(0)).map((part) =>
    problem('negative', part, `${RATE_FIELDS[part].label} cannot be negative.`, 'Correct it.'),
  );

export function payrollAccountProblems(lookups: Lookups, account: string, field: string | null): Problem[] {
  if (ownAaOf(lookups, account) !== null) return [];
  const message = `${labelOf(lookups.get(accounts, account))} is not for payroll.`;
  return [problem('not_for_payroll', field, message, 'Use another account, or have it given an AA code.')];
}

/** What is wrong with one share, alone or beside `all` the shares of its position. */
export function shareProblems(lookups: Lookups, share: Costing, all: readonly Costing[], prefix = ''): Problem[] {
  const { account, percent, from, to } = share;
  const problems = payrollAccountProblems(lookups, account, `${prefix}account`);
  if (to !== null && to < from) {
    problems.push(problem('range_reversed', `${prefix}to`, 'It ends before it starts.', 'Correct the dates.'));
  }
  // The total can rise only on a day when some share starts.
  const together = sum(
    all.filter((other) => other.from <= from && (other.to ?? from) >= from).map((one) => one.percent),
  );
  if (money(percent).lessThan(0)) {
    problems.push(problem('negative', `${prefix}percent`, 'Percent cannot be negative.', 'Correct it.'));
  } else if (together.greaterThan(100)) {
    const message = `The shares of this position come to ${together}% on ${formatDate(from)}.`;
    problems.push(problem('over_allocated', `${prefix}percent`, message, 'Lower one, or end it sooner.'));
  }
  return problems;
}
