import { sql } from 'drizzle-orm';
import type { Costing } from '../../../../domain/capabilities/payroll/positions/costing.ts';
import type { PositionState } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { isAnyOf, json, textArray } from '../../../engine/sql.ts';
import { positionCosting } from '../schema/positions.ts';
import { readEncumbrances } from './encumbrances.ts';

/** The positions that it names lose the costing that they had. */
export async function replaceCosting(db: Database, costing: readonly Costing[]): Promise<void> {
  await db.delete(positionCosting).where(isAnyOf(positionCosting.position, unique(costing.map((row) => row.position))));
  await db.execute(sql`
    insert into position_costing (position, account, percent, salary, longevity, benefits, "from", "to")
    select position, account, percent, salary, longevity, benefits, "from", "to"
    from jsonb_populate_recordset(null::position_costing, ${json(costing)})`);
}

async function readCosting(db: Database, positions: readonly string[]): Promise<Costing[]> {
  const rows = await db
    .select()
    .from(positionCosting)
    .where(isAnyOf(positionCosting.position, positions))
    .orderBy(positionCosting.id);
  return rows.map(({ id: _id, ...costing }) => costing);
}

/** In the order given. Overtime, refunds and transfers say nothing of how far a position has been paid. */
export async function readPositionStates(db: Database, positions: readonly string[]): Promise<PositionState[]> {
  const progress = await query<Omit<PositionState, 'costing' | 'encumbrances'>>(
    db,
    sql`
      select code as position,
        (select max(pay_period) from payroll_lines
          where position = code and document_id is null and kind <> 'overtime' and gross > 0)::text as "paidThrough",
        (select max(month_end) from salary_savings where position = code)::text as "savedThrough",
        (select date from position_changes where position = code order by id limit 1)::text as "firstEncumbered"
      from unnest(${textArray(positions)}) with ordinality as wanted (code, place) order by place`,
  );
  const costing = groupBy(await readCosting(db, positions), (row) => row.position);
  const encumbrances = groupBy(await readEncumbrances(db, positions), (row) => row.position);
  return progress.map((row) => ({
    ...row,
    costing: costing.get(row.position) ?? [],
    encumbrances: encumbrances.get(row.position) ?? [],
  }));
}

/** Those that have a costing, or anything encumbered. */
export async function readCostedPositions(db: Database, which: 'all' | 'vacant'): Promise<string[]> {
  const rows = await query<{ code: string }>(
    db,
    sql`
      select code from positions
      where (${which === 'all'} or employee is null) and code in (
        select position from position_costing
        union select position from position_encumbrances where salary + longevity + benefits > 0)
      order by code`,
  );
  return rows.map(({ code }) => code);
}
