import { sql } from 'drizzle-orm';
import {
  type Cause,
  type Change,
  type Encumbrance,
  movementOf,
  resultOf,
} from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { type Database, lockNamed } from '../../../engine/connection.ts';
import { isAnyOf, json } from '../../../engine/sql.ts';
import { positionEncumbrances } from '../schema/positions.ts';

/** Writers take turns. Nearly all are batches over many positions, so finer locks would gain nothing. */
export const lockEncumbrances = (db: Database): Promise<void> => lockNamed(db, 'position encumbrances');

export const readEncumbrances = (db: Database, positions: readonly string[]): Promise<Encumbrance[]> =>
  db.select().from(positionEncumbrances).where(isAnyOf(positionEncumbrances.position, positions));

/** Why some changes were made. */
export interface Occasion {
  readonly cause: Cause;
  readonly date: CalendarDate;
  readonly actor?: string | null;
  readonly reason?: string;
  readonly importId?: string | undefined;
}

/** Saves the new balances and logs the changes, in one statement. */
export async function saveChanges(
  db: Database,
  changes: readonly Change[],
  { cause, date, actor = null, reason, importId }: Occasion,
  entryId: string | null,
): Promise<void> {
  const columns = sql`position text, account text, "fiscalYear" smallint, salary numeric, longevity numeric, benefits numeric`;
  await db.execute(sql`
    with saved as (
      insert into position_encumbrances (position, account, fiscal_year, salary, longevity, benefits, objects)
      select * from jsonb_to_recordset(${json(changes.map(resultOf))}) as result (${columns}, objects jsonb)
      on conflict (position, account, fiscal_year) do update
        set salary = excluded.salary, longevity = excluded.longevity, benefits = excluded.benefits
    )
    insert into position_changes
      (position, account, fiscal_year, salary, longevity, benefits, cause, date, actor, reason, import_id, entry_id)
    select *, ${cause}, ${date}::date, ${actor}, ${reason ?? null}, ${importId ?? null}::uuid, ${entryId}::uuid
    from jsonb_to_recordset(${json(changes.map(movementOf))}) as change (${columns})`);
}

/** Begins the key of every ledger entry that changes them, which sets them apart from other encumbrances. */
export const ENTRY_KEY_PREFIX = 'positions/';
