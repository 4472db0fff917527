import { and, eq, getTableColumns, ne, notInArray, type SQL, sql } from 'drizzle-orm';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { searchTextOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { type Database, query } from '../connection.ts';
import type { StoredFile } from '../files.ts';
import { dayOf } from '../local-time.ts';
import { attachments, documentLinks, documents } from '../schema/documents.ts';
import { files } from '../schema/files.ts';
import { nextNumber } from '../serials.ts';
import { isAnyOf, objectOf, when } from '../sql.ts';

const { searchText: _searchText, ...documentColumns } = getTableColumns(documents);

export { documentColumns };

export const nextDocumentNumber = (db: Database, prefix: string) => nextNumber(db, 'document_numbers', prefix);

const DOCUMENT = objectOf<Document>(documentColumns);

async function readDocument(db: Database, id: string, locking: SQL): Promise<Document | undefined> {
  return (
    await query<{ document: Document }>(
      db,
      sql`select ${DOCUMENT} as document from documents where id = ${id} ${locking}`,
    )
  )[0]?.document;
}

export const findDocument = (db: Database, id: string) => readDocument(db, id, sql``);

export async function findDocumentNumbered(db: Database, number: string): Promise<Document | undefined> {
  return (
    await query<{ document: Document }>(
      db,
      sql`select ${DOCUMENT} as document from documents where number = ${number.toUpperCase()}`,
    )
  )[0]?.document;
}

/** Whoever acts next on this document waits here until the transaction ends. */
export const lockDocument = (tx: Database, id: string) => readDocument(tx, id, sql`for no key update`);

export async function insertDocument(tx: Database, document: Document): Promise<void> {
  await tx.insert(documents).values({ ...document, searchText: searchTextOf(document) });
}

/** Writes what differs from `before`. */
export async function updateDocument(tx: Database, before: Document, after: Document): Promise<void> {
  const changed: Partial<Document> = Object.fromEntries(
    Object.entries(after).filter(([name, value]) => value !== before[name as keyof Document]),
  );
  await tx
    .update(documents)
    .set(changed.body ? { ...changed, searchText: searchTextOf(after) } : changed)
    .where(eq(documents.id, after.id));
}

export async function linkDocuments(tx: Database, link: typeof documentLinks.$inferInsert): Promise<void> {
  await tx.insert(documentLinks).values(link).onConflictDoNothing();
}

/** Other live documents that look like the same thing entered again. */
export function findDuplicates(db: Database, key: string, id: string | null) {
  return db
    .select({ number: documents.number, indexTerms: documents.indexTerms })
    .from(documents)
    .where(
      and(
        eq(documents.duplicateKey, key),
        when(id, (own) => ne(documents.id, own)),
        notInArray(documents.status, ['rejected', 'cancelled']),
      ),
    )
    .orderBy(documents.number)
    .limit(5);
}

export async function insertAttachment(tx: Database, documentId: string, fileId: string): Promise<void> {
  await tx.insert(attachments).values({ documentId, fileId });
}

/** The file itself stays, since the history names its hash. */
export async function deleteAttachment(tx: Database, documentId: string, fileId: string): Promise<void> {
  await tx.delete(attachments).where(and(eq(attachments.documentId, documentId), eq(attachments.fileId, fileId)));
}

export function listAttachments(db: Database, documentId: string): Promise<StoredFile[]> {
  return db
    .select(getTableColumns(files))
    .from(attachments)
    .innerJoin(files, eq(files.id, attachments.fileId))
    .where(eq(attachments.documentId, documentId))
    .orderBy(files.id);
}

/** The same rule as `isFullyApproved`. */
export const FULLY_APPROVED = sql`(route @> '[{"stage": "posting", "status": "open"}]' and posting_problems = '[]')`;

export function listInFlight(db: Database): Promise<{ id: string; postingOwed: boolean }[]> {
  return query(
    db,
    sql`
      select id, ${FULLY_APPROVED} and posts_on is null as "postingOwed"
      from documents where status = 'routing' order by 2 desc, id`,
  );
}

/** Drafts and routing documents of some types that were started before a date, and not dated for it or later. */
export async function listUnfinishedBefore(
  db: Database,
  types: readonly string[],
  date: CalendarDate,
): Promise<string[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`
      select id from documents
      where status in ('draft', 'routing') and ${isAnyOf(sql`type`, types)}
        and ${dayOf(sql`created_at`)} < ${date}::date
        and coalesce(body ->> 'accountingDate', '') < ${date}::text`,
  );
  return rows.map((row) => row.id);
}

export async function listDueToPost(db: Database, today: CalendarDate): Promise<string[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`select id from documents where status = 'routing' and posts_on <= ${today}`,
  );
  return rows.map((row) => row.id);
}

/** The posted documents that came from one in some way. */
export async function listPostedFrom(db: Database, earlierId: string, relation: string): Promise<Document[]> {
  const rows = await query<{ document: Document }>(
    db,
    sql`
      select ${DOCUMENT} as document from documents
      where status = 'posted'
        and id in (select document_id from document_links where earlier_id = ${earlierId} and relation = ${relation})`,
  );
  return rows.map((row) => row.document);
}

/** Posted journals whose day for reversal has come, and which nothing has reversed. */
export async function listDueToReverse(db: Database, today: CalendarDate): Promise<string[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`
      select id from documents
      where body ->> 'reverseOn' <= ${today} and status = 'posted'
        and not exists (select from document_links where earlier_id = documents.id and relation = 'reverses')`,
  );
  return rows.map((row) => row.id);
}
