import { addDays, type CalendarDate } from '../../../engine/calendar.ts';
import { unique } from '../../../engine/collections.ts';
import { codingOf, codingProblems, periodProblems } from '../../../engine/ledger/coding.ts';
import { accounts } from '../../../engine/ledger/tables.ts';
import { type Amount, money } from '../../../engine/money.ts';
import { invalid, type Problem, Refusal, refuseErrors } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { unusable } from '../../../engine/tables/usable.ts';
import { benefits, payrollMembers } from '../benefit-tables.ts';
import { type PayrollRules, payrollOf } from '../rules.ts';
import { positions } from '../tables.ts';
import { type Costing, costOf, payrollAccountProblems, type Span, within, yearOf } from './costing.ts';
import {
  type Change,
  differenceOf,
  type Encumbrance,
  type EncumbranceKey,
  isNothing,
  keyOf,
  NOTHING,
  type Parts,
  totalOfParts,
} from './encumbrance.ts';

/** Salary is encumbered on the object code that this earning code would be charged to. */
const REGULAR_PAY = 'REG';

/** All that decides what a position should have encumbered. */
export interface PositionState {
  readonly position: string;
  readonly costing: readonly Costing[];
  readonly encumbrances: readonly Encumbrance[];
  /** The end of the last pay period posted, and of the last month taken as salary savings. */
  readonly paidThrough: CalendarDate | null;
  readonly savedThrough: CalendarDate | null;
  readonly firstEncumbered: CalendarDate | null;
}

/** What the costing calls for but cannot be encumbered yet. */
export interface Waiting extends EncumbranceKey {
  readonly needed: Amount;
  readonly problem: Problem;
}

export const lastMonthOf = (lookups: Lookups): Span =>
  lookups.monthOf(addDays(lookups.monthOf(lookups.today).first, -1));

/**
 * The first day still to be paid for. It follows the payrolls and not the calendar, so it is right on either side of
 * one. Last month's payroll may be late, but a month before that which is still unpaid is given up.
 */
export function firstUnpaidDay(lookups: Lookups, state: PositionState): CalendarDate {
  const settled = [state.paidThrough, state.savedThrough]
    .flatMap((day) => day ?? [])
    .sort()
    .at(-1);
  const next = settled ? addDays(settled, 1) : lookups.monthOf(state.firstEncumbered ?? lookups.today).first;
  return within(lastMonthOf(lookups), next, null).first;
}

/** What one account pays for a position over a span, while the position exists. */
export function costOn(lookups: Lookups, { position, costing }: PositionState, account: string, span: Span): Parts {
  const { effectiveFrom, effectiveTo } = lookups.get(positions, position);
  const shares = costing.filter((share) => share.account === account);
  return costOf(lookups, shares, within(span, effectiveFrom, effectiveTo));
}

/** What should be encumbered from a day to the end of a year. */
export function targetOf(lookups: Lookups, state: PositionState, key: EncumbranceKey, from: CalendarDate): Parts {
  const isVacant = lookups.get(positions, state.position).employee === null;
  if (isVacant && !lookups.find(payrollMembers, codingOf(lookups, key.account).member)?.encumberVacant) return NOTHING;
  return costOn(lookups, state, key.account, within(yearOf(lookups, key.fiscalYear), from, null));
}

/** The encumbrance that a position has or, failing that, an empty one. */
export function encumbranceAt(rules: PayrollRules, state: PositionState, key: EncumbranceKey): Encumbrance {
  const existing = state.encumbrances.find((one) => keyOf(one) === keyOf(key));
  if (existing) return existing;
  const { lookups } = rules;
  const { member, benefitsObject } = payrollOf(lookups, codingOf(lookups, key.account).member);
  const { titleCode } = lookups.get(positions, key.position);
  const salary = rules.earningRule(REGULAR_PAY, titleCode, member)?.object;
  if (salary === undefined) {
    const message = `No earning code gives ${REGULAR_PAY} pay an object code for title ${titleCode}.`;
    throw invalid('no_earning_rule', null, message, 'Have one added in the tables.');
  }
  const longevity = lookups.find(benefits, 'longevity')?.object ?? salary;
  return { ...key, ...NOTHING, objects: { salary, longevity, benefits: benefitsObject } };
}

/** Today or, for a year that has ended, its last day. */
export const postingDateIn = (lookups: Lookups, fiscalYear: number): CalendarDate =>
  within(yearOf(lookups, fiscalYear), null, lookups.today).last;

/** Why a change cannot be posted, funds aside. Money can always be released from an account that is out of use. */
export function changeProblems(lookups: Lookups, { of, by }: Change, field: string | null): Problem[] {
  const date = postingDateIn(lookups, of.fiscalYear);
  const closed = periodProblems(lookups, date, null);
  if (money(totalOfParts(by)).lessThanOrEqualTo(0)) return closed;
  return [
    ...closed,
    ...unusable(accounts.noun, lookups.get(accounts, of.account), date, field),
    ...codingProblems(lookups, of.account, date, field),
    ...payrollAccountProblems(lookups, of.account, field),
  ];
}

/** This year on every account in the costing, and whatever is still encumbered in a year that can be posted to. */
export function keysOf(lookups: Lookups, { position, costing, encumbrances }: PositionState): EncumbranceKey[] {
  const { fiscalYear } = lookups;
  const left = encumbrances.filter((one) => !isNothing(one));
  const current = unique(
    [...costing, ...left.filter((one) => one.fiscalYear === fiscalYear)].map((one) => one.account),
  );
  const earlier = left.filter(
    (one) =>
      one.fiscalYear < fiscalYear && periodProblems(lookups, postingDateIn(lookups, one.fiscalYear), null).length === 0,
  );
  return [...current.map((account) => ({ position, account, fiscalYear })), ...earlier];
}

/** The changes that would bring some of a position's encumbrances into line with its costing. */
export function planOf(rules: PayrollRules, state: PositionState, keys: readonly EncumbranceKey[]) {
  const { lookups } = rules;
  const from = firstUnpaidDay(lookups, state);
  const plan = { changes: [] as Change[], waiting: [] as Waiting[] };
  for (const { position, account, fiscalYear } of keys) {
    const key = { position, account, fiscalYear };
    const target = targetOf(lookups, state, key, from);
    const has = state.encumbrances.find((one) => keyOf(one) === keyOf(key)) ?? NOTHING;
    const by = differenceOf(target, has);
    if (isNothing(by)) continue;
    try {
      const change = { of: encumbranceAt(rules, state, key), by };
      refuseErrors(changeProblems(lookups, change, null));
      plan.changes.push(change);
    } catch (error) {
      if (!(error instanceof Refusal && error.problems[0])) throw error;
      plan.waiting.push({ ...key, needed: totalOfParts(by), problem: error.problems[0] });
    }
  }
  return plan;
}
