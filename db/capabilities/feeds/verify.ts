import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { reconciliation } from './reconciliation.ts';

const checkFeeds = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`feed_results`,
    sql`
      select format('The %ss of GL account %s in fund %s for %s come to %s, but %s was sent and %s was not.',
        side, gl, fund, fiscal_year, abs(ledger), abs(sent), abs(waiting + outside))
      from (${reconciliation()}) as compared where difference <> 0
      union all
      select format('The control totals of feed run %s are not those of the lines that it claimed.', run_id)
      from feed_results full join (
        select run_id, count(*) as lines, sum(greatest(amount, 0)) as debits, -sum(least(amount, 0)) as credits
        from feed_claims join lines using (entry_id, fund) group by run_id
      ) as claimed using (run_id)
      where (feed_results.lines, feed_results.debits, feed_results.credits)
        is distinct from (coalesce(claimed.lines, 0), coalesce(claimed.debits, 0), coalesce(claimed.credits, 0))
      union all
      select format('The file of feed run %s is not as its history has it.', run_id)
      from (
        select subject as run_id, detail from history where subject_type = 'feed-runs' and action = 'make-file'
      ) as recorded full join (
        select run_id::text, files.sha256, jsonb_build_object(
          'number', number, 'records', records, 'lines', lines, 'debits', debits::text, 'credits', credits::text,
          'name', files.name, 'sha256', (
            select encode(sha256(string_agg(content, '' order by position)), 'hex')
            from file_chunks where file_chunks.file_id = files.id)) as detail
        from feed_results join files on files.id = file_id
      ) as stored using (run_id)
      where (stored.detail, stored.sha256) is distinct from (recorded.detail, recorded.detail ->> 'sha256')`,
  );

export const feedsMatchLedger: BooksCheck = {
  name: 'feed-reconciliation',
  find: checkFeeds,
  passed: 'What feeds have sent and what waits equal the ledger, and each file is as it was made.',
  unit: 'Runs',
};
