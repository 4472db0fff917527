import { insertDocument, linkDocuments, nextDocumentNumber } from '../../../db/engine/documents/store.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { secretFieldsOf } from '../../../domain/engine/catalog.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { officeFieldProblems } from '../../../domain/engine/documents/adjustment.ts';
import { barredBy, summaryOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { generatedOnly } from '../../../domain/engine/documents/document-type.ts';
import { isBlank } from '../../../domain/engine/fields.ts';
import { documentDigest } from '../../../domain/engine/history/digest.ts';
import { invalid, refuseErrors } from '../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { sealSecrets } from '../access/vault.ts';
import { type Context, inTransaction, newId, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { applyAction } from '../routing/act.ts';
import { type Examined, examine, requireOwnDepartment } from './examine.ts';
import { readDossier } from './read-document.ts';

interface DraftOrigin {
  readonly id?: string;
  /** For work that will be rolled back, which should not use up a number. */
  readonly number?: string | undefined;
  readonly importId?: string | undefined;
  /** Countersign itself is writing it, in the actor's name. */
  readonly isGenerated?: boolean;
}

/** Within a transaction. `input` is `{type, …body}`. */
export async function writeDraft(tx: Context, actor: Actor, input: Record<string, unknown>, origin: DraftOrigin = {}) {
  requirePermission(actor, 'documents.prepare', 'prepare documents');
  const { type: typeName, ...body } = input;
  const { id = newId() } = origin;
  const type = documentTypeNamed(tx.catalog, typeName);
  if (type.generated && !origin.isGenerated) throw generatedOnly(type);
  const examined = await examine(tx, type, body, id, { stage: 'entry', reader: actor });
  requireOwnDepartment(actor, examined);
  return saveDraft(tx, actor.user, examined, { ...origin, id });
}

/** For callers that have already settled who may. */
export async function saveDraft(
  tx: Context,
  preparer: string,
  examined: Examined,
  origin: DraftOrigin & { id: string },
) {
  const { type } = examined;
  const { id, importId } = origin;
  const warnings = refuseErrors([...officeFieldProblems(type, undefined, examined.body), ...examined.problems]);
  const document: Document = {
    ...summaryOf(type, examined.body, examined.lookups),
    id,
    number: origin.number ?? (await nextDocumentNumber(tx.db, type.prefix)),
    type: type.name,
    status: 'draft',
    version: 1,
    preparer,
    barred: unique([preparer, ...barredBy(examined.facts)]),
    signed: null,
    fundsOverride: null,
    route: [],
    adHoc: [],
    warnings,
    postingProblems: [],
    createdAt: tx.now().toISOString(),
    submittedAt: null,
    finishedAt: null,
  };
  const detail = { version: 1, body: document.body, digest: documentDigest(document), ...(importId && { importId }) };
  await Promise.all([
    insertDocument(tx.db, document),
    record(tx, [{ actor: preparer, subjectType: 'documents', subject: id, action: 'create', detail }]),
  ]);
  return document;
}

const MAX_FYI = 20;

async function informed(tx: Context, actor: Actor, draft: Document, fyi: unknown): Promise<void> {
  if (!Array.isArray(fyi) || fyi.length > MAX_FYI || !fyi.every((to) => typeof to === 'string')) {
    throw invalid('invalid', 'fyi', `fyi must be a list of at most ${MAX_FYI} user names.`, 'Correct it.');
  }
  let document = draft;
  for (const to of unique(fyi)) document = await applyAction(tx, actor, document, { action: 'fyi', comment: null, to });
}

/** Returns the draft's id. Beside its type and body, `input` may name `fyi` recipients and what it is a `copyOf`. */
export function createDraft(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  const { fyi, copyOf, ...content } = input;
  return inTransaction(context, async (tx) => {
    const id = newId();
    requirePermission(actor, 'documents.prepare', 'prepare documents');
    const sealed = await sealSecrets(tx, secretFieldsOf(tx.catalog), input);
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: sealed }, id);
    if (earlier) return earlier;
    const draft = await writeDraft(tx, actor, content, { id });
    if (copyOf)
      await linkDocuments(tx.db, {
        documentId: id,
        earlierId: (await readDossier(tx, actor, String(copyOf))).id,
        relation: 'copy',
      });
    if (!isBlank(fyi)) await informed(tx, actor, draft, fyi);
    return id;
  });
}
