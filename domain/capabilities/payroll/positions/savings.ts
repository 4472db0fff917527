import { addDays, type CalendarDate } from '../../../engine/calendar.ts';
import { unique } from '../../../engine/collections.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { budgetLines, type Entry, entryOf, netted } from '../../../engine/ledger/entry.ts';
import { Money, money, negate } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { payrollMembers } from '../benefit-tables.ts';
import type { PayrollRules } from '../rules.ts';
import { allBudgetsOf, type Room } from './budgets.ts';
import { type Span, within } from './costing.ts';
import { type Change, type Encumbrance, isNothing, PARTS, type Parts, partsOf } from './encumbrance.ts';
import { costOn, encumbranceAt, type PositionState, targetOf } from './plan.ts';

/** What a vacant position did not spend on one account in a month. */
export interface Saving {
  readonly of: Encumbrance;
  readonly saved: Parts;
  readonly release: Change;
  /** The salary savings account. */
  readonly to: string;
}

export interface MovedSaving extends Saving {
  readonly moved: Parts;
}

export function savingsOf(rules: PayrollRules, state: PositionState, month: Span): Saving[] {
  const { lookups } = rules;
  const { position, costing, paidThrough, savedThrough } = state;
  if (savedThrough !== null && savedThrough >= month.last) return [];
  const unpaid = within(month, paidThrough && addDays(paidThrough, 1), null);
  return unique(costing.map(({ account }) => account)).flatMap((account) => {
    const to = lookups.find(payrollMembers, codingOf(lookups, account).member)?.salarySavingsAccount;
    const saved = costOn(lookups, state, account, unpaid);
    if (!to || isNothing(saved)) return [];
    const of = encumbranceAt(rules, state, { position, account, fiscalYear: lookups.periodOf(month.last).fiscalYear });
    // The month may never have been encumbered, and later months must keep what they need.
    const stillNeeded = targetOf(lookups, state, of, addDays(month.last, 1));
    const by = partsOf((part) =>
      Money.min(saved[part], Money.max(money(of[part]).minus(stillNeeded[part]), 0)).negated(),
    );
    return [{ of, saved, release: { of, by }, to }];
  });
}

export const movedWithin = (lookups: Lookups, saving: Saving, room: Room): MovedSaving => ({
  ...saving,
  moved: partsOf((part) => room.take(money(saving.saved[part]), allBudgetsOf(lookups, saving.of, part))),
});

export function savingsEntry(lookups: Lookups, savings: readonly MovedSaving[], date: CalendarDate): Entry {
  const transfers = savings.flatMap(({ of: { account, objects }, moved, to }) =>
    PARTS.flatMap((part) => [
      { account, object: objects[part], amount: negate(moved[part]), memo: null },
      { account: to, object: objects[part], amount: moved[part], memo: null },
    ]),
  );
  return entryOf(lookups, {
    kind: 'budget',
    date,
    description: 'Salary savings',
    lines: netted(budgetLines(lookups, transfers)),
  });
}
