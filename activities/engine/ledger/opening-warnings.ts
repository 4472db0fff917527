import type { Database } from '../../../db/engine/connection.ts';
import { findUnequalDues } from '../../../db/engine/ledger/dues.ts';
import { readOpenedPayables } from '../../../db/engine/ledger/opened.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { type Problem, warning } from '../../../domain/engine/problem.ts';

const OR_REVERSE = 'Once it has loaded, import the same rows with their signs reversed to take them out.';

/** What `verify` will find wrong with the opening balances as they now stand. */
export async function openingWarnings(db: Database): Promise<Problem[]> {
  const warnings = (await readOpenedPayables(db)).map(({ member, fund, owed }) =>
    warning(
      'opening_payables',
      null,
      `Fund ${fund} of member ${member} opens owing ${formatAmount(owed)} with no vouchers behind it, so verify will fail.`,
      `Leave it out, and import the unpaid invoices as vouchers. ${OR_REVERSE}`,
    ),
  );
  const dues = await findUnequalDues(db);
  if (dues) {
    const message = `Funds are due ${formatAmount(dues.dueFrom)} from others, but owe others ${formatAmount(dues.dueTo)}, so verify will fail.`;
    warnings.push(warning('opening_dues', null, message, `Import the other fund’s side too. ${OR_REVERSE}`));
  }
  return warnings;
}
