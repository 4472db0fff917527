import { codingOf } from '../../../engine/ledger/coding.ts';
import { accountKey } from '../../../engine/ledger/control-keys.ts';
import { chargeLine } from '../../../engine/ledger/entry.ts';
import { type FundsChange, fundsChangesOf } from '../../../engine/ledger/funds.ts';
import { type Amount, Money, money, ZERO } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { Encumbrance, Part } from './encumbrance.ts';

export interface Budgets {
  /** That of the account, or of the parent whose budget it shares. */
  readonly own: FundsChange;
  /** The one that the funds check holds it to, if any. */
  readonly enforced: FundsChange | undefined;
}

/** The budgets that one part of an encumbrance draws on. */
export function budgetsOf(lookups: Lookups, { account, fiscalYear, objects }: Encumbrance, part: Part): Budgets {
  const line = chargeLine(lookups, { account, object: objects[part], amount: '0.00', memo: null }, 'encumbrances');
  const all = fundsChangesOf(lookups, [{ kind: 'encumbrance', fiscalYear, lines: [line] }]);
  const ofYear = all.filter((budget) => budget.fiscalYear === fiscalYear);
  const own = ofYear.find(({ key }) => key === accountKey(codingOf(lookups, account).budgetAccount.code));
  if (!own)
    throw invalid(
      'not_expense',
      null,
      'A payroll table charges pay to an object code that is not an expense.',
      'Correct the earning codes or the benefits.',
    );
  return { own, enforced: ofYear.find(({ enforced }) => enforced) };
}

export function allBudgetsOf(lookups: Lookups, of: Encumbrance, part: Part): FundsChange[] {
  const { own, enforced } = budgetsOf(lookups, of, part);
  return enforced ? [own, enforced] : [own];
}

/** What is available in some budgets of one year, as a plan uses it up. */
export class Room {
  readonly #left: Map<string, Money>;

  constructor(available: Iterable<readonly [key: string, amount: Amount]>) {
    this.#left = new Map([...available].map(([key, amount]) => [key, money(amount)]));
  }

  in({ key }: FundsChange): Money {
    return this.#left.get(key) ?? ZERO;
  }

  /** Takes as much of an amount as all the budgets have, and returns that. A negative amount is given back in full. */
  take(wanted: Money, budgets: readonly FundsChange[]): Money {
    const taken = Money.min(wanted, ...budgets.map((budget) => Money.max(this.in(budget), 0)));
    for (const [key, left] of new Map(budgets.map((budget) => [budget.key, this.in(budget)]))) {
      this.#left.set(key, left.minus(taken));
    }
    return taken;
  }
}
