import { sql } from 'drizzle-orm';
import type { EncumbranceKey } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import type { Waiting } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import type { Database } from '../../../engine/connection.ts';
import { json, textArray } from '../../../engine/sql.ts';
import { positionQueue } from '../schema/positions.ts';

/** The longest waiting come first. */
export function readQueue(db: Database): Promise<EncumbranceKey[]> {
  const { position, account, fiscalYear, queuedAt } = positionQueue;
  return db.select({ position, account, fiscalYear }).from(positionQueue).orderBy(queuedAt, position, account);
}

/** Leaves these positions with only `waiting` in the queue. What was there already keeps its place. */
export async function replaceQueued(
  db: Database,
  positions: readonly string[],
  waiting: readonly Waiting[],
  at: Date,
): Promise<void> {
  const rows = waiting.map(({ position, account, fiscalYear, needed, problem }) => ({
    position,
    account,
    fiscal_year: fiscalYear,
    needed,
    problem_code: problem.code,
    problem: problem.message,
    queued_at: at,
    tried_at: at,
  }));
  await db.execute(sql`
    with waiting as (select * from jsonb_populate_recordset(null::position_queue, ${json(rows)})),
    served as (
      delete from position_queue as queued where position = any(${textArray(positions)}) and not exists (
        select from waiting
        where (position, account, fiscal_year) = (queued.position, queued.account, queued.fiscal_year))
    )
    insert into position_queue select * from waiting
    on conflict (position, account, fiscal_year) do update set
      needed = excluded.needed, problem_code = excluded.problem_code, problem = excluded.problem,
      tried_at = excluded.tried_at`);
}
