import { insertPayrollLines, type NewPayrollLine, PAYROLL_KEY_PREFIX } from '../../../db/capabilities/payroll/lines.ts';
import { readPostingDates } from '../../../db/capabilities/payroll/posted-before.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { feedProblems, NO_DOCUMENT } from '../../../domain/capabilities/feeds/check.ts';
import { payrollRequest } from '../../../domain/capabilities/payees/requests.ts';
import { distribute, type PayResult, type Placed } from '../../../domain/capabilities/payroll/distribution.ts';
import { PAY_FILE_FIELDS } from '../../../domain/capabilities/payroll/pay-file.ts';
import { PayrollTotals } from '../../../domain/capabilities/payroll/payroll-totals.ts';
import { PayrollRules, payrollOf } from '../../../domain/capabilities/payroll/rules.ts';
import { type CalendarDate, formatDate } from '../../../domain/engine/calendar.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { entryOf } from '../../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { conflict, type Problem, refuseErrors, warning } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf, newId } from '../../engine/context.ts';
import { defineImport, type ImportRun } from '../../engine/imports/import-kind.ts';
import { post } from '../../engine/ledger/post.ts';
import { liquidate } from './liquidate.ts';
import { PayResultReader, staffOf } from './pay-results.ts';
import { payrollLookupsOf } from './posted-pay.ts';

type Run = ImportRun<typeof PAY_FILE_FIELDS>;

interface ResultRow {
  readonly row: number;
  readonly id: string;
  readonly result: PayResult;
}

interface PlacedRow extends ResultRow {
  readonly shares: readonly Placed[];
}

function warningsOf(lookups: Lookups, { pay, diverted }: Placed, namedAccount: string): Problem[] {
  if (diverted) {
    const message = `${diverted.because} The pay goes to the default account, ${pay.account}.`;
    return [warning('defaulted', 'account', message, 'Move it with a payroll cost transfer.')];
  }
  if (pay.account !== namedAccount || pay.task !== null || !payrollOf(lookups, pay.member).needsProject) return [];
  const message = `Pay on ${pay.account} should have a project and a task.`;
  return [warning('no_task', 'task', message, 'It is posted without.')];
}

/** Distributes rows that share a pay date, and reports those that cannot post. */
async function placeRows({ tx, tally }: Run, lookups: Lookups, date: CalendarDate, rows: readonly ResultRow[]) {
  const rules = new PayrollRules(lookups, lookups.periodOf(date).fiscalYear);
  const closed = periodProblems(lookups, date, 'payDate');
  const postedOn = await readPostingDates(
    tx.db,
    rows.map(({ id }) => id),
  );
  const placed: PlacedRow[] = [];
  for (const { row, id, result } of rows) {
    await tally.attempt(row, async () => {
      const earlier = postedOn.get(id);
      if (earlier) {
        const remedy = 'Leave the row out or, if it was paid again, give it a pay cycle of its own.';
        throw conflict('already_posted', `This pay was already posted on ${formatDate(earlier)}.`, remedy);
      }
      refuseErrors(closed);
      const shares = distribute(rules, result);
      tally.report(
        row,
        shares.flatMap((share) => warningsOf(lookups, share, result.account)),
      );
      placed.push({ row, id, result, shares });
    });
  }
  return placed;
}

const linesOf = (lookups: Lookups, { id, result: { payDate: date }, shares }: PlacedRow, importId: string | null) =>
  shares.map(
    ({ earning, pay, diverted }, index): NewPayrollLine => ({
      id: index === 0 ? id : newId(),
      completed: true,
      importId,
      documentId: null,
      reduces: null,
      date,
      fiscalYear: lookups.periodOf(date).fiscalYear,
      namedAccount: diverted?.from ?? null,
      defaultedBecause: diverted?.because ?? null,
      ...earning,
      ...pay,
    }),
  );

/** Overtime was never encumbered, so it releases nothing. */
const positionPayOf = ({ result: { position, account: namedAccount }, shares }: PlacedRow) =>
  shares.flatMap(({ earning, pay }) =>
    position === null || earning.kind === 'overtime' ? [] : [{ position, pay, namedAccount }],
  );

async function postTotals({ tx, importId }: Run, date: CalendarDate, totals: PayrollTotals): Promise<void> {
  const lookups = await payrollLookupsOf(tx, referencesOfLines(totals.parts));
  const entry = entryOf(lookups, { kind: 'actual', date, description: 'Payroll', lines: totals.lines(lookups) });
  // No funds check can refuse pay, but its file can be loaded again once a feed has the values that it needs.
  refuseErrors(feedProblems(lookups, [entry], NO_DOCUMENT));
  await post(tx, lookups, [entry], { key: PAYROLL_KEY_PREFIX + newId(), importId, isFact: true });
}

export const payrollImport = defineImport({
  name: 'payroll',
  title: 'Payroll',
  description: 'Posts the pay and benefits that the payroll system calculated, and liquidates their encumbrances.',
  permission: 'payroll.write',
  governedBy: payrollRequest.name,
  toAudit: 'pay.read',
  fields: PAY_FILE_FIELDS,
  offers: ['createMissing', 'skipInvalid'],

  async load(run) {
    const { tx, codes, tally, batches, importId } = run;
    // One payroll at a time, so that each sees what the one before it posted.
    await lockNamed(tx.db, 'payroll import');
    const reader = new PayResultReader(codes, await lookupsOf(tx));
    const totalsByDate = new Map<CalendarDate, PayrollTotals>();
    let defaulted = 0;

    for await (const batch of batches) {
      const rows: ResultRow[] = [];
      const readable = batch.filter(({ sound }) => sound);
      const staff = await staffOf(
        tx,
        readable.map(({ values }) => values),
      );
      for (const { row, values } of readable) {
        const result = await tally.attempt(row, () => reader.read(values, staff));
        if (result) rows.push({ row, id: reader.idOf(result), result });
      }
      await codes.save();
      const lookups = await payrollLookupsOf(
        tx,
        rows.map(({ result }) => ({ table: 'accounts', code: result.account })),
      );
      for (const [date, ofDate] of groupBy(rows, ({ result }) => result.payDate)) {
        const placed = await placeRows(run, lookups, date, ofDate);
        if (placed.length === 0) continue;
        const lines = placed.flatMap((row) => linesOf(lookups, row, importId ?? null));
        await insertPayrollLines(tx.db, lines);
        await liquidate(tx, placed.flatMap(positionPayOf), { importId, date });
        const totals = totalsByDate.get(date) ?? new PayrollTotals();
        totalsByDate.set(date, totals);
        for (const line of lines) totals.add(line);
        defaulted += lines.filter((line) => line.defaultedBecause !== null).length;
        tally.loaded(placed.length, lines.length);
      }
    }

    for (const [date, totals] of totalsByDate) await postTotals(run, date, totals);
    tally.effects.push(counted(tally.created, 'payroll line'));
    if (defaulted > 0) tally.effects.push(`${counted(defaulted, 'line')} on a default account`);
  },
});
