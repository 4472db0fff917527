import { eq, sql } from 'drizzle-orm';
import type { Document } from '../../domain/documents/document.ts';
import type { Database } from '../connection.ts';
import type { StoredFile } from '../files.ts';
import type { ShownEvent } from '../history/events.ts';
import { ENTRY_JSON, type NumberedEntry } from '../ledger/lines.ts';
import { documents } from '../schema/documents.ts';
import { isoInstant } from '../sql.ts';
import { documentColumns } from './store.ts';

/** A document with everything that has happened to it. */
export interface Dossier extends Document {
  readonly waitingOn: readonly string[];
  readonly history: readonly Omit<ShownEvent, 'subjectType' | 'subject'>[];
  readonly entries: readonly NumberedEntry[];
  readonly attachments: readonly StoredFile[];
}

export const WAITING_ON = sql<string[]>`array(
  select distinct user_name from able_signers where document_id = documents.id order by 1)`;

const dossierColumns = {
  ...documentColumns,
  waitingOn: WAITING_ON,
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
};

/** One statement, so that its parts agree with each other. */
export async function findDossier(db: Database, id: string): Promise<Dossier | undefined> {
  const [dossier] = await db.select(dossierColumns).from(documents).where(eq(documents.id, id));
  return dossier;
}
