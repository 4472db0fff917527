import type { CalendarDate, FiscalPeriod } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import { type Amount, money, negate, sum, toAmount, totalAmount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { codingOf, glFor, isExpense } from './coding.ts';
import type { GlPurpose } from './gl-purposes.ts';
import { objects } from './tables.ts';

export const ENTRY_KINDS = { budget: 'Budget', hold: 'Hold', encumbrance: 'Encumbrance', actual: 'Actual' } as const;
export type EntryKind = keyof typeof ENTRY_KINDS;

/** What a person codes. The rest of a ledger line is derived from it. */
export interface Charge {
  readonly account: string;
  readonly object: string;
  /** Negative for a credit. */
  readonly amount: Amount;
  readonly memo: string | null;
}

/** Credits are left out, or one could bring a large charge in under a limit. */
export const grossOf = (charges: readonly Pick<Charge, 'amount'>[]): Amount =>
  toAmount(sum(charges.map(({ amount }) => amount).filter((amount) => money(amount).isPositive())));

export interface Line {
  readonly member: string;
  readonly fund: string;
  /** Null, like `object`, on a line that belongs to the fund as a whole, such as payables. */
  readonly account: string | null;
  readonly object: string | null;
  readonly gl: string;
  /** Positive for a debit. */
  readonly amount: Amount;
  readonly memo: string | null;
  /** On a line of cash: the bank that it is in, where that is known. */
  readonly bank?: string | null;
  /** On a line of an account that is kept item by item, such as suspense: the item. */
  readonly subsidiary?: string | null;
  /** On a line of a batch or a cash receipt: the code that made it. */
  readonly transactionCode?: string | null;
}

export interface Entry extends FiscalPeriod {
  readonly kind: EntryKind;
  readonly date: CalendarDate;
  readonly description: string;
  readonly lines: readonly Line[];
  /** Cash that it takes must be there, even where no expense goes with it. This is not stored. */
  readonly guardsCash?: boolean;
  /** It reverses another, and so takes back what that left one fund owing another. This is not stored. */
  readonly undoes?: boolean;
}

/** An entry, before it has a date and a description. */
export type Posting = Pick<Entry, 'kind' | 'lines' | 'guardsCash' | 'undoes'>;

/** A charge on its account: to the object code's own GL account, unless a budgetary one is named. */
export function chargeLine(lookups: Lookups, charge: Charge, purpose?: GlPurpose): Line {
  const { member, fund } = codingOf(lookups, charge.account);
  const gl = purpose ? glFor(lookups, purpose) : lookups.get(objects, charge.object).gl;
  return { member, fund, account: charge.account, object: charge.object, gl, amount: charge.amount, memo: charge.memo };
}

/** The net debit of each member and fund whose lines do not balance. */
export function imbalancesOf(lines: readonly Line[]): { member: string; fund: string; amount: Amount }[] {
  return [...groupBy(lines, (line) => `${line.member} ${line.fund}`).values()]
    .map((group) => ({ member: group[0].member, fund: group[0].fund, net: totalAmount(group) }))
    .filter(({ net }) => !net.isZero())
    .map(({ member, fund, net }) => ({ member, fund, amount: toAmount(net) }));
}

/** Lines that differ only in amount, added together. */
export function netted(lines: readonly Line[]): Line[] {
  const alike = groupBy(lines, ({ member, fund, account, object, gl, memo, bank, subsidiary, transactionCode }) =>
    [member, fund, account, object, gl, memo, bank, subsidiary, transactionCode].join('\n'),
  );
  return [...alike.values()].map((same) => ({ ...same[0], amount: toAmount(totalAmount(same)) }));
}

function balanced(lines: readonly Line[], glOf: (netDebit: Amount) => string): Line[] {
  const offsets = imbalancesOf(lines).map(({ member, fund, amount }) => {
    return { member, fund, account: null, object: null, gl: glOf(amount), amount: negate(amount), memo: null };
  });
  return [...lines, ...offsets];
}

/** The lines, and one more in each member and fund that balances them. */
export const offsetAgainst = (lookups: Lookups, purpose: GlPurpose, lines: readonly Line[]): Line[] =>
  balanced(lines, () => glFor(lookups, purpose));

/**
 * Completes an entry. Where its lines move money between members or funds, the one that gained owes the other.
 * Lines that do not add up to zero are left so, for the ledger to refuse.
 */
export function entryOf(lookups: Lookups, draft: Omit<Entry, keyof FiscalPeriod>): Entry {
  const lines = draft.lines.filter((line) => !money(line.amount).isZero());
  const due = (netDebit: Amount) =>
    glFor(lookups, money(netDebit).isPositive() !== (draft.undoes ?? false) ? 'due-to' : 'due-from');
  const addsUp = totalAmount(lines).isZero();
  return { ...draft, ...lookups.periodOf(draft.date), lines: addsUp ? balanced(lines, due) : lines };
}

/** Spending authority is a credit, and estimated revenue a debit. */
export function budgetLines(
  lookups: Lookups,
  amounts: readonly Charge[],
  spending: GlPurpose = 'spending-budget',
): Line[] {
  const lines = amounts.map((charge) =>
    isExpense(lookups, charge.object)
      ? chargeLine(lookups, { ...charge, amount: negate(charge.amount) }, spending)
      : chargeLine(lookups, charge, 'revenue-budget'),
  );
  return offsetAgainst(lookups, 'budget-offset', lines);
}

export const reversed = (lines: readonly Line[]): Line[] =>
  lines.map((line) => ({ ...line, amount: negate(line.amount) }));

export function debitAndCredit(amount: Amount): { debit: Amount; credit: Amount } {
  return money(amount).isNegative() ? { debit: '0.00', credit: negate(amount) } : { debit: amount, credit: '0.00' };
}
