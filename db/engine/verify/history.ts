import { gt, sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { canonicalJson, documentDigest } from '../../../domain/engine/history/digest.ts';
import { type Request, requestsOf } from '../../../domain/engine/routing/requests.ts';
import type { Database } from '../connection.ts';
import { documentColumns } from '../documents/store.ts';
import { documents } from '../schema/documents.ts';
import { isoInstant, when } from '../sql.ts';
import { findingOf, firstFaults, inKeyOrder } from './finding.ts';

// The chain protects the history. These checks tie the tables that people read to that history.

const LAST_DIGEST = sql<string | null>`(
  select detail ->> 'digest' from history
  where subject_type = 'documents' and subject = documents.id::text and detail ? 'digest'
  order by sequence desc limit 1)`;

const REQUESTS = sql<Request[]>`(
  select coalesce(json_agg(json_build_object('id', request, 'kind', kind, 'desk', desk, 'user', user_name,
    'escalated', escalated, 'claimedBy', claimed_by, 'settled', settled, 'openedAt', ${isoInstant(sql`opened_at`)})
    order by position), '[]')
  from requests where document_id = documents.id)`;

async function* alteredDocuments(db: Database): AsyncGenerator<string> {
  const stored = inKeyOrder<Document & { digest: string | null; requests: Request[] }>((last) =>
    db
      .select({ ...documentColumns, digest: LAST_DIGEST, requests: REQUESTS })
      .from(documents)
      .where(when(last, ({ id }) => gt(documents.id, id)))
      .orderBy(documents.id)
      // A document can have a thousand lines.
      .limit(200),
  );
  for await (const { digest, requests, ...document } of stored) {
    const { number } = document;
    if (digest === null) yield `${number} has no history.`;
    else if (digest !== documentDigest(document))
      yield `${number} is not as its history left it: its content, status or route was changed.`;
    else if (canonicalJson(requests) !== canonicalJson(requestsOf(document)))
      yield `The requests of ${number} do not match its route.`;
  }
}

export async function checkDocuments(db: Database): Promise<Finding> {
  const unmatched = await findingOf(
    db,
    sql`documents`,
    sql`
      select format('Document %s has a history, but has been deleted.', subject) from history
      where subject_type = 'documents' and action = 'create'
        and not exists (select from documents where documents.id::text = subject)
      union all
      select format('The rows of requests for document %s are misnumbered, or it does not exist.', document_id) from requests
      group by document_id
      having min(position) <> 0 or max(position) <> count(*) - 1 or not exists (select from documents where id = document_id)`,
  );
  return { ...unmatched, faults: [...unmatched.faults, ...(await firstFaults(alteredDocuments(db)))] };
}

/** Postgres hashes the content, one file at a time, so none of it travels. */
export const checkAttachments = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`attachments`,
    sql`
      select format('The attachment %s of %s %s.', name, coalesce(number, subject), fault) from (
        select subject, coalesce(recorded.file ->> 'name', stored.name) as name, case
          when recorded.file is null then 'is not in its history'
          when stored.name is null then 'is missing'
          when not stored.file @> recorded.file or stored.sha256 is distinct from (
            select encode(sha256(string_agg(content, '' order by position)), 'hex')
            from file_chunks where file_chunks.file_id = stored.id) then 'was changed'
          end as fault
        from (
          select subject, detail #>> '{file,id}' as file_id, detail -> 'file' as file from history
          where subject_type = 'documents' and action in ('attach', 'detach')
          group by 1, 2, 3 having every(action = 'attach')
        ) as recorded full join (
          select document_id::text as subject, file_id::text, files.*, to_jsonb(files) as file
          from attachments join files on files.id = file_id
        ) as stored using (subject, file_id)
      ) as compared left join documents on documents.id::text = subject
      where fault is not null`,
  );

export const checkPaths = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`path_versions`,
    sql`
      select format('Version %s of the path %s %s.', version, path, case
        when recorded.definition is null then 'is not in the history'
        when stored.definition is null then 'has been deleted' else 'was changed' end)
      from (select path, version::text, definition, published_by from path_versions) as stored full join (
        select subject as path, detail ->> 'version' as version, detail -> 'definition' as definition, actor
        from history where subject_type = 'paths' and action = 'publish'
      ) as recorded using (path, version)
      where (stored.definition, published_by) is distinct from (recorded.definition, actor)
      union all
      select format('The path %s does not follow the version that was published last.', code) from paths
      where live_version is distinct from (select max(version) from path_versions where path = code)`,
  );
