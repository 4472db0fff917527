import { readCostedPositions } from '../../../../db/capabilities/payroll/positions/costing.ts';
import { lockEncumbrances } from '../../../../db/capabilities/payroll/positions/encumbrances.ts';
import { insertSavings, type SavingRow } from '../../../../db/capabilities/payroll/positions/savings.ts';
import { payrollRequest } from '../../../../domain/capabilities/payees/requests.ts';
import { allBudgetsOf } from '../../../../domain/capabilities/payroll/positions/budgets.ts';
import { PARTS, totalOfParts } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { lastMonthOf, postingDateIn } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { movedWithin, savingsEntry, savingsOf } from '../../../../domain/capabilities/payroll/positions/savings.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Alteration } from '../../../../domain/engine/changes/alteration.ts';
import { periodProblems } from '../../../../domain/engine/ledger/coding.ts';
import { formatAmount, money } from '../../../../domain/engine/money.ts';
import { conflict, refuseErrors } from '../../../../domain/engine/problem.ts';
import { declare } from '../../../engine/changes/declare.ts';
import { type Context, newId } from '../../../engine/context.ts';
import { post } from '../../../engine/ledger/post.ts';
import { postChanges } from './post-changes.ts';
import { roomIn, statesOf } from './states.ts';

const alterationOfSaving = (row: SavingRow): Alteration => ({
  request: payrollRequest.name,
  needsSecond: true,
  title: `Take the salary savings of position ${row.position} from account ${row.account}`,
  exactly: row,
  amount: row.moved,
  describe: () => [
    { label: `Saved by ${formatDate(row.monthEnd)}`, from: '', to: formatAmount(row.saved) },
    { label: 'Budget moved', from: '', to: formatAmount(row.moved) },
  ],
});

/** Takes last month's savings from each vacant position that has not given them yet. */
export async function takeSavings(tx: Context, actor: string): Promise<SavingRow[]> {
  await lockEncumbrances(tx.db);
  const { states, lookups, rules } = await statesOf(tx, await readCostedPositions(tx.db, 'vacant'));
  const month = lastMonthOf(lookups);
  const savings = states.flatMap((state) => savingsOf(rules, state, month));
  if (savings.length === 0) return [];
  const date = postingDateIn(lookups, lookups.periodOf(month.last).fiscalYear);
  refuseErrors(periodProblems(lookups, date, null));
  await postChanges(
    tx,
    savings.map(({ release }) => release),
    { cause: 'savings', date, actor },
  );

  const room = await roomIn(
    tx,
    savings.flatMap((saving) => PARTS.flatMap((part) => allBudgetsOf(lookups, saving.of, part))),
  );
  const moves = savings.map((saving) => movedWithin(lookups, saving, room));
  await post(tx, lookups, [savingsEntry(lookups, moves, date)], { key: `salary-savings/${newId()}` });

  // The funds check lets any budget cut through, so look again now that posting has locked the budgets.
  const cut = moves.flatMap((move) =>
    PARTS.filter((part) => money(move.moved[part]).greaterThan(0)).flatMap((part) =>
      allBudgetsOf(lookups, move.of, part),
    ),
  );
  const left = await roomIn(tx, cut);
  if (cut.some((budget) => left.in(budget).lessThan(0))) {
    throw conflict('budget_changed', 'A budget was spent while its savings were being taken.', 'Try again.');
  }

  const rows = moves.map(({ of: { position, account }, saved, moved }) => {
    return { position, account, monthEnd: month.last, saved: totalOfParts(saved), moved: totalOfParts(moved) };
  });
  await insertSavings(tx.db, rows);
  await declare(tx, rows.map(alterationOfSaving));
  return rows;
}
