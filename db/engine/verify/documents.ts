import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../connection.ts';
import { FULLY_APPROVED } from '../documents/store.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { findingOf } from './finding.ts';

/** The history's one `post` row says which entries a document made. The ledger must have those and no others. */
export const checkPostedOnce = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`documents where status = 'posted'`,
    sql`
      select format('%s is %s, with %s postings in its history and %s entries in the ledger.',
        number, status, coalesce(times, 0), coalesce(jsonb_array_length(posted), 0))
      from documents
      left join (
        select subject, count(*) as times, jsonb_agg(detail -> 'entries') -> 0 as recorded
        from history where subject_type = 'documents' and action = 'post' group by subject
      ) as postings on subject = id::text
      left join (
        select document_id, jsonb_agg(id order by number) as posted from entries where kind <> 'hold' group by document_id
      ) as ledger on document_id = id
      where coalesce(times, 0) <> (status = 'posted')::int or coalesce(recorded, '[]') <> coalesce(posted, '[]')`,
  );

/** Its desk has a signer who may decide; or it only waits to post; or an administrator has it in the exception queue. */
export const checkSomeoneCanAct = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`documents where status = 'routing'`,
    sql`
      select format('%s %s.', number, fault) from (
        select number, case
          when status <> 'routing' then case when asked then 'is not routing, but is in an inbox' end
          when not asked then case when not ${FULLY_APPROVED} then 'is routing, but nobody is asked about it' end
          when not exists (select from asks where document_id = id and ${IS_BLOCKING})
            and not exists (select from active_roles where role = 'administrator')
            then 'has nobody who can act, and there is no administrator to name someone'
          end as fault
        from documents, lateral (select exists (select from requests where document_id = id and ${IS_BLOCKING}) as asked) as request
        where status = 'routing' or id in (select document_id from requests where ${IS_BLOCKING})
      ) as examined where fault is not null`,
  );

export const checkHoldsReleased = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`documents where status <> 'routing'`,
    sql`
      select format('%s is %s, but still holds %s on account %s.', documents.number, status, sum(amount), account)
      from documents
      join entries on document_id = documents.id and entries.kind = 'hold'
      join lines on entry_id = entries.id and account is not null
      where status <> 'routing'
      group by documents.id, lines.fiscal_year, account, object having sum(amount) <> 0`,
  );
