import { insertDocument, nextDocumentNumber } from '../../db/documents/store.ts';
import { type Actor, requirePermission } from '../../domain/access/actor.ts';
import { unique } from '../../domain/collections.ts';
import { summaryOf } from '../../domain/documents/body.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import type { Document } from '../../domain/documents/document.ts';
import { refuseErrors } from '../../domain/problem.ts';
import { type Context, inTransaction, newId, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { examine, requireOwnDepartment } from './examine.ts';

interface DraftOrigin {
  readonly id?: string;
  /** For work that will be rolled back, which should not use up a number. */
  readonly number?: string | undefined;
  readonly importId?: string | undefined;
}

/** Within a transaction. `input` is `{type, …body}`. */
export async function writeDraft(tx: Context, actor: Actor, input: Record<string, unknown>, origin: DraftOrigin = {}) {
  requirePermission(actor, 'documents.prepare', 'prepare documents');
  const { type: typeName, ...body } = input;
  const { id = newId(), importId } = origin;
  const type = documentTypeNamed(typeName);
  const examined = await examine(tx, type, body, id);
  requireOwnDepartment(actor, examined);
  const warnings = refuseErrors(examined.problems);
  const document: Document = {
    ...summaryOf(type, examined.body, examined.books),
    id,
    number: origin.number ?? (await nextDocumentNumber(tx.db, type.prefix)),
    type: type.name,
    status: 'draft',
    version: 1,
    preparer: actor.user,
    barred: unique([actor.user, ...examined.facts.payees]),
    route: [],
    warnings,
    postingProblems: [],
    createdAt: tx.now().toISOString(),
    submittedAt: null,
    finishedAt: null,
  };
  const detail = { version: 1, body: document.body, ...(importId && { importId }) };
  await Promise.all([
    insertDocument(tx.db, document),
    record(tx, [{ actor: actor.user, subjectType: 'documents', subject: id, action: 'create', detail }]),
  ]);
  return document;
}

/** Returns the draft's id. */
export function createDraft(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  return inTransaction(context, async (tx) => {
    const id = newId();
    return (
      (await alreadyDone(tx, { user: actor.user, key, input }, id)) ?? (await writeDraft(tx, actor, input, { id })).id
    );
  });
}
