import { glAccounts } from '../../engine/ledger/tables.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { standingOf } from '../../engine/tables/row.ts';
import { openItemKindOf } from './gl-rules.ts';
import { type TransactionCode, transactionCodes } from './transaction-codes.ts';

/** The codes that a line of a cash receipt can have today, in order. */
export const receiptCodesIn = (lookups: Lookups): TransactionCode[] =>
  lookups
    .all(transactionCodes)
    .filter((row) => row.register === 'receipts' && !row.onlyGenerated && standingOf(row, lookups.today) === 'active')
    .sort((a, b) => a.code.localeCompare(b.code));

/** The first of them that settles an open item of a GL account, and touches no other item. */
export function codeThatSettles(lookups: Lookups, gl: string): TransactionCode | undefined {
  const kindOf = (code: string | null) => code !== null && openItemKindOf(lookups.get(glAccounts, code));
  const kind = kindOf(gl);
  if (!kind) return undefined;
  const [own, other] = kind.sign > 0 ? (['credit', 'debit'] as const) : (['debit', 'credit'] as const);
  return receiptCodesIn(lookups).find((row) => row[own] === gl && !kindOf(row[other]));
}
