import { updateDocument } from '../../../db/engine/documents/store.ts';
import { type Announcement, notify } from '../../../db/engine/notices/notify.ts';
import { writeRequests } from '../../../db/engine/routing/requests.ts';
import { rolesWith } from '../../../domain/engine/access/roles.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { permissionsToSee } from '../../../domain/engine/documents/document.ts';
import { readerTerm } from '../../../domain/engine/documents/index-terms.ts';
import { documentDigest } from '../../../domain/engine/history/digest.ts';
import { type Request, requestsOf } from '../../../domain/engine/routing/requests.ts';
import { type Context, type Happening, hooksOf, record } from '../context.ts';
import type { Effect } from './effects/turn.ts';

/** A second visit to a desk has a new opening time, and so is a new request with a new notice. */
const identityOf = ({ id, desk, user, openedAt }: Request): string => [id, desk, user, openedAt].join();

function newlyAsked(before: Document, after: Document): Announcement['requests'] {
  // A request that only waited for a recommendation is not new when it resumes.
  const unpaused = before.adHoc.map((request) => ({ ...request, pauses: null }));
  const known = requestsOf({ ...before, adHoc: unpaused }).map(identityOf);
  return requestsOf(after).flatMap((request, position) =>
    known.includes(identityOf(request))
      ? []
      : [{ position, notice: request.escalated ? ('escalated' as const) : request.kind }],
  );
}

/** Saves what has happened to a locked document, with its requests, its notices and its history row. */
export async function advance(
  tx: Context,
  document: Document,
  { changes, detail, recordedAs, keepsVersion, tell = [], readers = [] }: Effect,
  { actor, action, comment = null }: Pick<Happening, 'actor' | 'action' | 'comment'>,
  reminders: Announcement['requests'] = [],
): Promise<Document> {
  const at = tx.now().toISOString();
  const { indexTerms = document.indexTerms } = changes;
  const added = readers.map(readerTerm).filter((one) => !indexTerms.includes(one));
  const version = document.version + (keepsVersion ? 0 : 1);
  const next = {
    ...document,
    ...changes,
    version,
    indexTerms: added.length > 0 ? unique([...indexTerms, ...added]) : indexTerms,
  };
  const happening = {
    actor,
    action: recordedAs ?? action,
    comment,
    detail: { ...detail, version, digest: documentDigest(next) },
  };
  await Promise.all([
    updateDocument(tx.db, document, next),
    writeRequests(tx.db, document, next, at),
    record(tx, [{ ...happening, subjectType: 'documents', subject: document.id }]),
  ]);
  if (next.status !== document.status || next.body !== document.body)
    await hooksOf(tx, next.type).onChange?.(tx, document, next);
  await notify(tx.db, {
    documentId: document.id,
    readers: rolesWith(tx.catalog, ...permissionsToSee(tx.catalog, next)),
    at,
    actor,
    comment,
    people: tell,
    requests: [...newlyAsked(document, next), ...reminders],
  });
  return next;
}
