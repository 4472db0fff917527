import { ADJUSTMENT_PERIOD, datesOfPeriod } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import { codingOf } from '../ledger/coding.ts';
import { spansYears } from '../ledger/control-keys.ts';
import { budgetLines, type Charge, type Entry, entryOf, type Posting } from '../ledger/entry.ts';
import { accounts, appropriations, funds, type YearEnd } from '../ledger/tables.ts';
import { Money, totalAmount, ZERO } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { standingOf } from '../tables/row.ts';

/** What an account takes into the next year. A grant or a project that controls it takes everything. */
export function yearEndOf(lookups: Lookups, account: string): YearEnd {
  const { control, appropriation, fund } = codingOf(lookups, account);
  if (spansYears(control)) return 'balances';
  return lookups.find(appropriations, appropriation)?.yearEnd ?? lookups.get(funds, fund).yearEnd ?? 'encumbrances';
}

/** Budget that arrives from the year before or, if negative, leaves for the next. */
export const carriedBudget = (lookups: Lookups, amounts: readonly Charge[]): Posting => ({
  kind: 'budget',
  lines: budgetLines(lookups, amounts, 'budget-carried'),
});

/** An entry on the last day of a year, after its twelfth month. */
export function yearEndEntry(
  lookups: Lookups,
  fiscalYear: number,
  draft: Posting & Pick<Entry, 'description'>,
  period = ADJUSTMENT_PERIOD,
): Entry {
  const { last } = datesOfPeriod({ fiscalYear, period }, lookups.institution.firstMonth);
  return { ...entryOf(lookups, { ...draft, date: last }), period };
}

/**
 * Sorts what is unspent into what carries and what lapses. An account that carries takes a deficit with it too.
 * One that has ended carries nothing.
 */
export function unspentAtYearEnd(lookups: Lookups, fiscalYear: number, unspent: readonly Charge[]) {
  const owned = unspent.map((charge) => ({ ...charge, account: codingOf(lookups, charge.account).budgetAccount.code }));
  const carried: Charge[] = [];
  let lapsed = ZERO;
  for (const [account, charges] of groupBy(owned, (charge) => charge.account)) {
    const left = totalAmount(charges);
    const goesOn = standingOf(lookups.get(accounts, account), lookups.startOfYear(fiscalYear + 1)) !== 'ended';
    if (goesOn && yearEndOf(lookups, account) === 'balances') carried.push(...charges);
    else lapsed = lapsed.plus(Money.max(left, ZERO));
  }
  return { carried, lapsed };
}
