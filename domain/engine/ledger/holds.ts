import type { CalendarDate } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import { Money, money, negate, sum, toAmount, totalAmount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { codingOf, isExpense } from './coding.ts';
import { type Charge, chargeLine, type Entry, entryOf, type Line, offsetAgainst } from './entry.ts';
import { objects } from './tables.ts';

/** What a document still holds, as the ledger has it. */
export interface Hold {
  readonly fiscalYear: number;
  readonly lines: readonly Line[];
}

/**
 * A credit lowers what its document holds on the same budget, but never below zero:
 * it must free no money for others until it has posted.
 */
export function chargesToHold(lookups: Lookups, charges: readonly Charge[]): Charge[] {
  const budgetOf = ({ account, object }: Charge) =>
    codingOf(lookups, account).control === 'category' ? `${account} ${lookups.get(objects, object).category}` : account;
  return [...groupBy(charges, budgetOf).values()].flatMap((sameBudget) => {
    const nets = [...groupBy(sameBudget, (charge) => charge.object).values()].map((sameObject) => ({
      charge: sameObject[0],
      net: totalAmount(sameObject),
    }));
    let left = sum(nets.map(({ net }) => net));
    return nets.flatMap(({ charge, net }) => {
      const held = Money.min(net, left);
      if (held.lessThanOrEqualTo(0)) return [];
      left = left.minus(held);
      return [{ ...charge, amount: toAmount(held), memo: null }];
    });
  });
}

export function holdEntry(
  lookups: Lookups,
  charges: readonly Charge[],
  date: CalendarDate,
  description: string,
  purpose: 'holds' | 'budget-holds' = 'holds',
): Entry {
  const expenses = charges.filter(({ object }) => isExpense(lookups, object));
  const lines = chargesToHold(lookups, expenses).map((charge) => chargeLine(lookups, charge, purpose));
  return entryOf(lookups, { kind: 'hold', date, description, lines: offsetAgainst(lookups, 'holds-reserve', lines) });
}

/** The money goes back to the year that held it, even after that year has ended. */
export function releaseEntry(lookups: Lookups, hold: Hold, description: string): Entry {
  const date = lookups.today;
  const now = lookups.periodOf(date);
  return {
    kind: 'hold',
    date,
    fiscalYear: hold.fiscalYear,
    period: Math.min(12, Math.max(1, (now.fiscalYear - hold.fiscalYear) * 12 + now.period)),
    description,
    lines: hold.lines
      .filter((line) => !money(line.amount).isZero())
      .map((line) => ({ ...line, amount: negate(line.amount) })),
  };
}
