import type { Facts } from '../../engine/documents/document-type.ts';
import { date, optional } from '../../engine/fields.ts';
import type { Coding } from '../../engine/ledger/coding.ts';
import type { Line, Posting } from '../../engine/ledger/entry.ts';
import { funds, glAccounts } from '../../engine/ledger/tables.ts';
import { type Amount, money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';

// What the accounting documents have in common.

export const ACCOUNTING_DATE = optional(
  date('Accounting date', { hint: 'If blank, the day it is approved. With a later date, it waits for that day.' }),
);

export const postedOn = (day: string | null) => ({ date: day, field: 'accountingDate', waits: true }) as const;

/** A line that belongs to a fund as a whole. `item` is for an account that is kept item by item. */
export function fundLine(
  lookups: Lookups,
  place: Pick<Coding, 'member' | 'fund'> & Partial<Pick<Coding, 'bank'>>,
  gl: string,
  amount: Amount,
  memo: string | null = null,
  item?: string | null,
): Line {
  const { member, fund, bank = lookups.get(funds, fund).bank } = place;
  return {
    member,
    fund,
    account: null,
    object: null,
    gl,
    amount,
    memo,
    ...(lookups.get(glAccounts, gl).purpose === 'cash' && { bank }),
    ...(item && { subsidiary: item.toUpperCase() }),
  };
}

/** The lines that are coded to an account, as charges that were entered in `field`. */
export const chargesIn = (postings: readonly Posting[], field: string): Facts['charges'] =>
  postings
    .flatMap(({ kind, lines }) => lines.map((line) => (kind === 'actual' ? line : { ...line, amount: '0.00' })))
    .flatMap(({ account, object, amount, memo }) =>
      account && object ? [{ account, object, amount, memo, field }] : [],
    );

export const notPositive = (amount: Amount | null, field: string): Problem[] =>
  amount === null || money(amount).greaterThan(0)
    ? []
    : [problem('amount_not_positive', field, 'The amount must be above zero.', 'Correct it.')];
