import { insertMovements, type NewMovement } from '../../../db/capabilities/assets/movements.ts';
import { ledgerLinesOf, type Movement } from '../../../domain/capabilities/assets/movements.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { codingOf, periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { entryOf } from '../../../domain/engine/ledger/entry.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, newId } from '../../engine/context.ts';
import { post } from '../../engine/ledger/post.ts';

export interface AssetMovements {
  readonly tag: string;
  readonly movements: readonly Movement[];
}

type Origin = Pick<NewMovement, 'date' | 'month' | 'documentId' | 'importId' | 'runId'>;

/** For movements whose entry is posted by their document. */
export function recordMovements(
  tx: Context,
  lookups: Lookups,
  moved: readonly AssetMovements[],
  origin: Origin,
): Promise<void> {
  const when = lookups.periodOf(origin.date);
  const rows = moved.flatMap(({ tag, movements }) =>
    movements.map((movement): NewMovement => {
      const { member, fund } = codingOf(lookups, movement.account);
      return { ...movement, ...origin, ...when, tag, member, fund, forYear: movement.forYear ?? when.fiscalYear };
    }),
  );
  return insertMovements(tx.db, rows);
}

/** Records movements, and posts one entry that sums them. */
export async function postMovements(
  tx: Context,
  lookups: Lookups,
  moved: readonly AssetMovements[],
  description: string,
  origin: Origin & { date: CalendarDate },
): Promise<void> {
  const { date, importId, runId } = origin;
  const all = moved.flatMap(({ movements }) => movements);
  if (all.length === 0) return;
  refuseErrors(periodProblems(lookups, date, null));
  const entry = entryOf(lookups, { kind: 'actual', date, description, lines: ledgerLinesOf(lookups, all, date) });
  await post(tx, lookups, [entry], { key: `assets/${runId ?? 'import'}/${newId()}`, importId: importId ?? undefined });
  await recordMovements(tx, lookups, moved, origin);
}
