import type { Reference } from '../fields.ts';
import type { Entry, Line } from '../ledger/entry.ts';
import { ENTRY_KINDS } from '../ledger/entry.ts';
import { referencesOfLines } from '../ledger/references.ts';
import type { Amount } from '../money.ts';
import { type Money, money, toAmount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { labelOf } from '../tables/row.ts';

const MOST_SHOWN = 50;

/** What some work posted to one account and object code, or to one GL account of a fund. A debit is positive. */
export interface ShownSum {
  readonly kind: string;
  readonly place: string;
  readonly detail: string;
  readonly amount: Amount;
}

interface Sum {
  readonly kind: Entry['kind'];
  readonly line: Line;
  amount: Money;
}

/** Sums what some work posts. Tables decide where a file's rows are charged, so the rows alone do not say. */
export class PostedSums {
  readonly #sums = new Map<string, Sum>();

  add(entries: readonly Entry[]): void {
    // A hold belongs to a document, which has approvers of its own.
    for (const { kind, lines } of entries.filter((entry) => entry.kind !== 'hold')) {
      for (const line of lines) {
        const key = [kind, line.member, line.fund, line.account, line.object, line.gl, line.bank].join();
        const sum = this.#sums.get(key);
        if (sum) sum.amount = sum.amount.plus(line.amount);
        else this.#sums.set(key, { kind, line, amount: money(line.amount) });
      }
    }
  }

  get count(): number {
    return this.#sums.size;
  }

  /** All of them, in an order that does not depend on how they were posted. */
  get exactly(): string {
    return [...this.#sums]
      .map(([key, { amount }]) => `${key},${toAmount(amount)}`)
      .sort()
      .join('\n');
  }

  get #largest(): Sum[] {
    return [...this.#sums.values()].sort((a, b) => b.amount.abs().comparedTo(a.amount.abs())).slice(0, MOST_SHOWN);
  }

  get references(): Reference[] {
    return referencesOfLines(this.#largest.map(({ line }) => line));
  }

  shown(lookups: Lookups): ShownSum[] {
    const named = (table: string, code: string) => labelOf(lookups.lookUp({ table, code }) ?? { code, name: code });
    return this.#largest.map(({ kind, line: { member, fund, account, object, gl, bank }, amount }) => ({
      kind: ENTRY_KINDS[kind],
      place: account ? named('accounts', account) : named('gl-accounts', gl),
      detail: [object ? named('objects', object) : `${named('funds', fund)}, member ${member}`, bank && `bank ${bank}`]
        .filter(Boolean)
        .join(' · '),
      amount: toAmount(amount),
    }));
  }
}
