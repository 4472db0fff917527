import {
  deleteAttachment,
  insertAttachment,
  listAttachments,
  lockDocument,
} from '../../../db/engine/documents/store.ts';
import { storeFile } from '../../../db/engine/files.ts';
import { readAsks } from '../../../db/engine/routing/requests.ts';
import { type Actor, takesPart } from '../../../domain/engine/access/actor.ts';
import { type Document, requireSight } from '../../../domain/engine/documents/document.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { conflict, forbidden, invalid, notFound } from '../../../domain/engine/problem.ts';
import { MAX_COMMENT_LENGTH } from '../../../domain/engine/routing/authority.ts';
import { type Context, type Happening, inTransaction, isId, newId, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { fileNameOf, type Upload } from '../upload.ts';

// Notes and attachments add to a document without changing what is asked, so they leave its version alone.

export const MAX_ATTACHMENT_BYTES = 25 * 1024 * 1024;
const MAX_ATTACHMENTS = 50;

async function annotating(
  context: Context,
  actor: Actor,
  id: string,
  attempt: { key: string | undefined; input: unknown },
  work: (tx: Context, document: Document) => Promise<Pick<Happening, 'action' | 'comment' | 'detail'>>,
): Promise<void> {
  await inTransaction(context, async (tx) => {
    const document = isId(id) ? await lockDocument(tx.db, id) : undefined;
    if (!document) throw notFound('such document');
    requireSight(actor, document, await readAsks(tx.db, id));
    if (!takesPart(actor)) throw forbidden('read_only', 'Your role can only read documents.', 'Ask its preparer.');
    if (await alreadyDone(tx, { user: actor.user, key: attempt.key, input: [id, attempt.input] }, id)) return;
    await record(tx, [
      { actor: actor.user, subjectType: 'documents', subject: document.id, ...(await work(tx, document)) },
    ]);
  });
}

export const NOTE_FIELDS = { note: text('Note', MAX_COMMENT_LENGTH) };

export function addNote(context: Context, actor: Actor, id: string, input: Record<string, unknown>, key?: string) {
  return annotating(context, actor, id, { key, input }, async () => {
    return { action: 'note', comment: requireValues(NOTE_FIELDS, input).note };
  });
}

export function attach(context: Context, actor: Actor, id: string, upload: Upload, key?: string) {
  return annotating(context, actor, id, { key, input: [upload.name, sha256(upload.content)] }, async (tx, document) => {
    const name = fileNameOf(upload, MAX_ATTACHMENT_BYTES);
    if (document.finishedAt !== null) {
      throw conflict(
        'wrong_status',
        `${document.number} is finished, so its attachments are final.`,
        'Add a note instead.',
      );
    }
    if ((await listAttachments(tx.db, id)).length >= MAX_ATTACHMENTS) {
      throw invalid(
        'too_many_attachments',
        'file',
        `A document can have ${MAX_ATTACHMENTS} attachments.`,
        'Combine some.',
      );
    }
    const file = await storeFile(tx.db, newId(), name, upload.content);
    await insertAttachment(tx.db, id, file.id);
    return { action: 'attach', detail: { file } };
  });
}

export function detach(context: Context, actor: Actor, id: string, fileId: string, key?: string) {
  return annotating(context, actor, id, { key, input: ['detach', fileId] }, async (tx, document) => {
    const file = (await listAttachments(tx.db, id)).find((attached) => attached.id === fileId);
    if (!file) throw notFound('such attachment');
    if (document.status !== 'draft' || document.preparer !== actor.user) {
      throw forbidden('not_preparer', 'Only a draft’s preparer can remove an attachment.', 'Add a note about it.');
    }
    await deleteAttachment(tx.db, id, fileId);
    return { action: 'detach', detail: { file } };
  });
}
