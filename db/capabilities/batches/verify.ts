import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import { totalsOfPeriod } from '../../engine/closing/periods.ts';
import type { Database } from '../../engine/connection.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { LINES_DIGEST } from './lines.ts';

/** A release is in the hash chain, and holds the digest of its lines. */
export const checkBatches = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`documents where type = 'batch-release' and status in ('routing', 'posted')`,
    sql`
      select format('The lines of batch %s are not those that %s released.', body ->> 'batch', documents.number)
      from documents
      where type = 'batch-release' and status in ('routing', 'posted') and body #>> '{worked,digest}' is distinct from (
        select ${LINES_DIGEST} from batch_lines
        where batch_id = (body #>> '{worked,batchId}')::uuid and round = (body #>> '{worked,round}')::int and problems is null)`,
  );

export const checkClosedPeriods = (db: Database): Promise<Finding> =>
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
