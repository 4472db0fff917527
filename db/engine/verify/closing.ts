import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import { totalsOfPeriod } from '../closing/periods.ts';
import type { Database } from '../connection.ts';
import type { BooksCheck } from './finding.ts';
import { findingOf } from './finding.ts';

const checkClosedPeriods = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`closed_periods`,
    sql`
      select format('%s %s.', name, case
        when closed.code is null then 'is closed for good, but no totals were kept'
        when status <> 'final' then 'was closed for good, and has been reopened'
        else format('was closed with debits of %s, and its totals have changed', closed.debits) end)
      from periods left join closed_periods as closed using (code)
      where (status = 'final' or closed.code is not null)
        and (status <> 'final' or closed.digest is distinct from (select digest from (${totalsOfPeriod}) as now))`,
  );

export const closedTotalsStand: BooksCheck = {
  name: 'closed-totals',
  find: checkClosedPeriods,
  passed: 'No closed period’s totals have changed.',
  unit: 'Periods',
};
