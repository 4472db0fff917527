import { amount, optional, reference, text } from '../fields.ts';
import { isExpense } from '../ledger/coding.ts';
import { objects } from '../ledger/tables.ts';
import type { Problem } from '../problem.ts';
import { problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { labelOf } from '../tables/row.ts';

/** The usual line of a document that spends. */
export const CHARGE_LINE = {
  account: reference('Account', 'accounts'),
  object: reference('Object code', 'objects'),
  description: optional(text('Line description', 500)),
  amount: amount('Amount'),
};

export function expenseProblems(lookups: Lookups, lines: readonly { readonly object: string }[]): Problem[] {
  return lines.flatMap(({ object }, index) => {
    if (isExpense(lookups, object)) return [];
    const message = `${labelOf(lookups.get(objects, object))} is revenue, not an expense.`;
    return [problem('not_expense', `lines.${index}.object`, message, 'Choose an expense object code.')];
  });
}
