import { sql } from 'drizzle-orm';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { CONFIDENTIAL_TERM } from '../../../domain/engine/documents/index-terms.ts';
import type { Ask } from '../../../domain/engine/routing/requests.ts';
import { type Database, query } from '../connection.ts';
import type { StoredFile } from '../files.ts';
import type { ShownEvent } from '../history/events.ts';
import { ENTRY_JSON, type NumberedEntry } from '../ledger/lines.ts';
import { ASK_JSON } from '../routing/requests.ts';
import { isoInstant, objectOf } from '../sql.ts';
import { documentColumns } from './store.ts';

/** Another document, and how the later of the two came from the earlier: as its `copy` or its `duplicate`. */
export interface DocumentLink {
  readonly id: string;
  readonly number: string;
  readonly relation: string;
  readonly direction: 'earlier' | 'later';
}

/** A document with everything that has happened to it. */
export interface Dossier extends Document {
  readonly asks: readonly Ask[];
  readonly links: readonly DocumentLink[];
  readonly history: readonly Omit<ShownEvent, 'subjectType' | 'subject'>[];
  readonly entries: readonly NumberedEntry[];
  readonly attachments: readonly StoredFile[];
}

export const ASKS = sql<Ask[]>`(
  select coalesce(json_agg(${ASK_JSON} order by position, user_name), '[]') from asks where document_id = documents.id)`;

const DOSSIER = objectOf<Dossier>({
  ...documentColumns,
  asks: ASKS,
  links: sql<DocumentLink[]>`(
    select coalesce(json_agg(json_build_object('id', other.id, 'number', other.number, 'relation', relation,
      'direction', direction) order by other.number), '[]')
    from (
      select earlier_id as id, relation, 'earlier' as direction from document_links where document_id = documents.id
      union all select document_id, relation, 'later' from document_links where earlier_id = documents.id
      union all select twin.id, 'duplicate', case when twin.id < documents.id then 'earlier' else 'later' end
        from documents as twin where twin.duplicate_key = documents.duplicate_key and twin.id <> documents.id
        -- The likeness would tell whom a confidential one pays.
        and ${sql.raw(`'${CONFIDENTIAL_TERM}'`)} <> all(twin.index_terms)
    ) as link join documents as other on other.id = link.id)`,
  history: sql<Dossier['history']>`(
    select coalesce(json_agg(json_build_object('id', history.id, 'at', ${isoInstant(sql`at`)}, 'actor', actor,
      'actorName', (select name from users where code = actor), 'action', action, 'comment', comment,
      'detail', detail) order by sequence), '[]')
    from history where subject_type = 'documents' and subject = documents.id::text)`,
  entries: sql<Dossier['entries']>`(
    select coalesce(json_agg(${ENTRY_JSON} order by entries.number), '[]') from entries where document_id = documents.id)`,
  attachments: sql<Dossier['attachments']>`(
    select coalesce(json_agg(files order by files.id), '[]')
    from attachments join files on files.id = file_id where document_id = documents.id)`,
});

/** One statement, so that its parts agree with each other. */
export async function findDossier(db: Database, id: string): Promise<Dossier | undefined> {
  return (await query<{ dossier: Dossier }>(db, sql`select ${DOSSIER} as dossier from documents where id = ${id}`))[0]
    ?.dossier;
}
