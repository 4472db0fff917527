import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../connection.ts';
import { DUES } from '../ledger/dues.ts';
import { findingOf } from './finding.ts';

const IS_DUE = sql`gl in (select code from gl_accounts where purpose in ('due-from', 'due-to'))`;

/** A line does not say whom it is owed to, so a difference is traced to the funds of the entries that left one. */
export const checkDues = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`lines where ${IS_DUE}`,
    sql`
      with totals as (${DUES})
      select format('Funds are due %s from others, but owe others %s: a difference of %s.', due_from, due_to, due_from - due_to)
      from totals where due_from <> due_to
      union all
      select format('Entries that have no equal other side left %s of it in %s / %s.', sum(amount), member, fund)
      from (
        select member, fund, amount, sum(amount) over (partition by entry_id) as unmatched
        from lines where kind = 'actual' and ${IS_DUE} and (select due_from <> due_to from totals)
      ) as dues
      where unmatched <> 0 group by member, fund having sum(amount) <> 0`,
  );
