import { chargeLine, type Line, netted } from '../../engine/ledger/entry.ts';
import { type Money, negate, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { type Component, chargeOf, componentsOf, type Pay } from './pay.ts';
import { benefitOf, payrollOf } from './rules.ts';

function owedLine(lookups: Lookups, { member, benefit, amount }: Component): Line {
  const { fund, payOwed } = payrollOf(lookups, member);
  const gl = (benefit && benefitOf(lookups, benefit).liability) ?? payOwed;
  return { member, fund, account: null, object: null, gl, amount, memo: null };
}

/** A payroll's expense and liabilities, summed, because many who may read the ledger may not see anyone's pay. */
export class PayrollTotals {
  readonly #totals = new Map<string, { part: Component; amount: Money }>();

  add(pay: Pay): void {
    for (const part of componentsOf(pay)) {
      const key = `${part.account} ${part.object} ${part.benefit}`;
      this.#totals.set(key, { part, amount: (this.#totals.get(key)?.amount ?? ZERO).plus(part.amount) });
    }
  }

  get parts(): Component[] {
    return [...this.#totals.values()].map(({ part, amount }) => ({ ...part, amount: toAmount(amount) }));
  }

  /** Expense on each account and object code, against what each member's payroll fund now owes. */
  lines(lookups: Lookups): Line[] {
    const { parts } = this;
    return netted([
      ...parts.map((part) => chargeLine(lookups, chargeOf(part))),
      ...parts.map((part) => owedLine(lookups, { ...part, amount: negate(part.amount) })),
    ]);
  }
}
