import { readEncumbered, readResults, readUnspent } from '../../../db/engine/closing/periods.ts';
import { ADJUSTMENT_PERIOD, CLOSING_PERIOD } from '../../../domain/engine/calendar.ts';
import type { Closing } from '../../../domain/engine/closing/closing.ts';
import { carriedBudget, unspentAtYearEnd, yearEndEntry } from '../../../domain/engine/closing/year-end.ts';
import { inBatches } from '../../../domain/engine/collections.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { organizationControls } from '../../../domain/engine/ledger/controls.ts';
import { type Entry, entryOf, offsetAgainst, reversed } from '../../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { editSeverities } from '../../../domain/engine/ledger/severities.ts';
import { type Amount, formatAmount, negate, totalAmount } from '../../../domain/engine/money.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { ReferenceTable, TableRows } from '../../../domain/engine/tables/reference-table.ts';
import { completeRow, enteredValues } from '../../../domain/engine/tables/row-rules.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { FullContext } from '../catalog.ts';
import { exempt } from '../changes/declare.ts';
import { type Context, lookupsOf } from '../context.ts';
import { post } from '../ledger/post.ts';
import { closeLastYearsDocuments } from '../routing/close-document.ts';
import { addRows } from '../tables/save-rows.ts';
import { closePeriods, holdPeriodsStill } from './close-periods.ts';

const LINES_PER_ENTRY = 5000;

const totalOf = (lines: readonly { amount: Amount }[]): string => formatAmount(totalAmount(lines));

/** Upkeep cancels them as the year turns, so that work goes on. This step makes sure of it. */
export async function cancelLeftovers(tx: Context): Promise<string[]> {
  const cancelled = await closeLastYearsDocuments(tx);
  return cancelled > 0
    ? [`${counted(cancelled, 'unposted payroll or budget transfer')} cancelled.`]
    : ['Nothing was left. Unposted payroll and budget transfers are cancelled as the year turns.'];
}

export async function rollTables(tx: FullContext, { fiscalYear, startedBy }: Closing): Promise<string[]> {
  const lookups = await lookupsOf(tx);
  const nextYearOf = (table: ReferenceTable) =>
    lookups
      .all(table)
      .filter((row) => row.fiscalYear === fiscalYear)
      .map((row) => ({ ...enteredValues(table, row), fiscalYear: fiscalYear + 1 }))
      .filter((input) => !lookups.find(table, completeRow(table, input, lookups).code));
  const additions: TableRows[] = [
    [organizationControls, nextYearOf(organizationControls)],
    [editSeverities, nextYearOf(editSeverities)],
    ...tx.catalog.nextYearsRows.flatMap((rowsOf) => rowsOf(lookups, fiscalYear)),
  ];
  const results: string[] = [];
  for (const [table, rows] of additions.filter(([, some]) => some.length > 0)) {
    // Copies of what is already in force.
    await addRows(exempt(tx), startedBy, table, rows);
    results.push(`${counted(rows.length, table.noun)} copied to ${fiscalYear + 1}.`);
  }
  return results.length > 0 ? results : [`${fiscalYear + 1} lacked nothing.`];
}

const postAtClose = (tx: Context, lookups: Lookups, { fiscalYear }: Closing, what: string, entries: readonly Entry[]) =>
  post(tx, lookups, entries, { key: `closings/${fiscalYear}/${what}`, isFact: true });

/** What orders did not take with them, such as salary that was never paid. */
async function lapseEncumbrances(tx: Context, closing: Closing): Promise<string> {
  const left = await readEncumbered(tx.db, closing.fiscalYear, ADJUSTMENT_PERIOD);
  const lookups = await lookupsOf(tx, referencesOfLines(left));
  const entries = [...inBatches(left, LINES_PER_ENTRY)].map((some) => {
    const lines = offsetAgainst(lookups, 'encumbrances-reserve', reversed(some));
    return yearEndEntry(lookups, closing.fiscalYear, { kind: 'encumbrance', lines, description: 'Lapsed at year end' });
  });
  await postAtClose(tx, lookups, closing, 'encumbrances', entries);
  return `${totalOf(left)} of encumbrances lapsed.`;
}

/** What lapses needs no entry: its year can never be spent from again, and keeps its budget beside its actuals. */
async function carryBudgets(tx: Context, closing: Closing): Promise<string> {
  const { fiscalYear } = closing;
  const unspent = await readUnspent(tx.db, fiscalYear);
  const lookups = await lookupsOf(tx, referencesOfLines(unspent));
  const { carried, lapsed } = unspentAtYearEnd(lookups, fiscalYear, unspent);
  const isNextYear = lookups.fiscalYear === fiscalYear + 1;
  if (isNextYear && carried.length > 0) refuseErrors(periodProblems(lookups, lookups.today, null));
  const entries = [...inBatches(carried, LINES_PER_ENTRY)].flatMap((some) => {
    const description = `Budget carried from ${fiscalYear} to ${fiscalYear + 1}`;
    const arriving = { ...carriedBudget(lookups, some), description };
    const leaving = carriedBudget(
      lookups,
      some.map((charge) => ({ ...charge, amount: negate(charge.amount) })),
    );
    return [
      yearEndEntry(lookups, fiscalYear, { ...leaving, description }),
      isNextYear
        ? entryOf(lookups, { ...arriving, date: lookups.today })
        : yearEndEntry(lookups, fiscalYear + 1, arriving),
    ];
  });
  await postAtClose(tx, lookups, closing, 'budgets', entries);
  return `Of the unspent budget, ${totalOf(carried)} is carried forward and ${formatAmount(lapsed)} lapsed.`;
}

async function closeToFundBalance(tx: Context, closing: Closing): Promise<string> {
  const results = await readResults(tx.db, closing.fiscalYear);
  const lookups = await lookupsOf(tx, referencesOfLines(results));
  const lines = offsetAgainst(lookups, 'fund-balance', reversed(results));
  const draft = {
    kind: 'actual',
    lines,
    description: `Fiscal year ${closing.fiscalYear} closed to fund balance`,
  } as const;
  await postAtClose(tx, lookups, closing, 'results', [
    yearEndEntry(lookups, closing.fiscalYear, draft, CLOSING_PERIOD),
  ]);
  return `Revenue less expense of ${totalOf(reversed(results))} went to fund balance.`;
}

/** One transaction, with postings held back, so that no adjustment can slip in between the sums and the close. */
export async function closeBooks(tx: FullContext, closing: Closing): Promise<string[]> {
  // Before postings are held back, since whoever else changes a capability's records locks them before posting.
  const lastEntries: string[] = [];
  for (const work of tx.catalog.beforeYearCloses) lastEntries.push(...(await work(tx)));
  await holdPeriodsStill(tx);
  return [
    ...lastEntries,
    await lapseEncumbrances(tx, closing),
    await carryBudgets(tx, closing),
    await closeToFundBalance(tx, closing),
    ...(await closePeriods(tx, closing, ADJUSTMENT_PERIOD)),
  ];
}
