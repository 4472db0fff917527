import { sql } from 'drizzle-orm';
import type { Range } from '../../../domain/capabilities/allocation/range.ts';
import type { Spent } from '../../../domain/capabilities/allocation/step-down.ts';
import { type Database, query } from '../../engine/connection.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { NAMES_A_POOL } from './runs.ts';

/**
 * What some accounts spent, leaving out what allocations and their reversals posted. One statement, so that a run
 * which posts meanwhile is in both parts or in neither.
 */
export const readDirectSpending = (db: Database, accounts: readonly string[], range: Range): Promise<Spent[]> =>
  query(
    db,
    sql`
      select account, category, period, sum(amount) as amount
      from (
        select kind, fiscal_year, period, account, object, gl, debit - credit as amount from balances
        union all
        select kind, fiscal_year, period, account, object, gl, -amount from lines
        where entry_id = any(array(
          select entries.id from documents join entries on document_id = documents.id
          where ${NAMES_A_POOL} and fiscal_year = ${range.fiscalYear}
        ))
      ) as posted
        join objects on objects.code = object
        join gl_accounts on gl_accounts.code = posted.gl
      where kind = 'actual' and gl_accounts.type = 'expense' and ${isAnyOf(sql`account`, accounts)}
        and fiscal_year = ${range.fiscalYear} and period between ${range.from} and ${range.to}
      group by 1, 2, 3`,
  );
