import { keepTotals, stopPostings } from '../../../db/engine/closing/periods.ts';
import { lockTable } from '../../../db/engine/tables/rows.ts';
import type { Closing } from '../../../domain/engine/closing/closing.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { periods } from '../../../domain/engine/tables/organization.ts';
import { type Context, lookupsOf, record } from '../context.ts';
import { writePlanned } from '../tables/save-rows.ts';

/** In the order in which an edit of a period takes these locks. */
export async function holdPeriodsStill(tx: Context): Promise<void> {
  await lockTable(tx.db, periods);
  await stopPostings(tx.db);
}

/** Closes the periods of its year up to one for good, and puts what each came to in the history. */
export async function closePeriods(
  tx: Context,
  { id, fiscalYear, startedBy }: Closing,
  through: number,
): Promise<string[]> {
  await holdPeriodsStill(tx);
  const lookups = await lookupsOf(tx);
  const open = lookups
    .all(periods)
    .filter((row) => row.fiscalYear === fiscalYear && row.period <= through && row.status !== 'final');
  const planned = open.map((before) => ({
    before,
    after: { ...before, status: 'final', revision: before.revision + 1 },
    problems: [],
  }));
  await writePlanned(tx, startedBy, periods, planned);
  const totals = await keepTotals(
    tx.db,
    open.map(({ code }) => code),
    id,
  );
  if (totals.length === 0) return ['They were all closed already.'];
  await record(
    tx,
    totals.map(({ code, ...detail }) => ({
      actor: startedBy,
      subjectType: periods.name,
      subject: code,
      action: 'close',
      detail,
    })),
  );
  return totals.map(
    ({ code, debits }) => `${lookups.get(periods, code).name} closed with debits of ${formatAmount(debits)}.`,
  );
}
