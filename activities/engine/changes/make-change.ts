import { isLive } from '../../../db/engine/changes/live.ts';
import type { Database } from '../../../db/engine/connection.ts';
import { tentatively } from '../../../db/engine/connection.ts';
import { findDocument, insertAttachment } from '../../../db/engine/documents/store.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Requested, ShownFile } from '../../../domain/engine/changes/request.ts';
import { UNGUARDED } from '../../../domain/engine/changes/request.ts';
import { Witness } from '../../../domain/engine/changes/witness.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import type { Context } from '../context.ts';
import { inTransaction, lookupsOf, newId, record } from '../context.ts';
import { saveDraft } from '../documents/create-draft.ts';
import { examineAsItStands } from '../documents/examine.ts';
import { alreadyDone } from '../idempotency.ts';
import { applyAction } from '../routing/act.ts';
import type { ChangeKind } from './change-kind.ts';

export type SentRequest = Pick<Document, 'id' | 'number'>;

/** Thrown, so that no caller can take the change for made. The request is saved, and each edge says so in its own way. */
export class SentForApproval extends Error {
  override readonly name = 'SentForApproval';
  readonly request: SentRequest;
  /** What the person must have now, since it is not kept. */
  readonly link: string | undefined;

  constructor({ id, number }: SentRequest, link?: string) {
    super(`Nothing changes until a second person approves ${number}.`);
    this.request = { id, number };
    this.link = link;
  }
}

async function attachFile(tx: Context, { id, preparer }: Document, { stored: file }: ShownFile): Promise<void> {
  await insertAttachment(tx.db, id, file.id);
  await record(tx, [{ actor: preparer, subjectType: 'documents', subject: id, action: 'attach', detail: { file } }]);
}

async function sendRequest(tx: Context, actor: Actor, id: string, typeName: string, requested: Requested) {
  const type = documentTypeNamed(tx.catalog, typeName);
  const body = withDerived({ reason: actor.proposal?.reason ?? null, lines: [] }, requested);
  const draft = await saveDraft(tx, actor.user, await examineAsItStands(tx, type, body, id, { stage: 'entry' }), {
    id,
  });
  if (requested.file && !requested.file.isSealed) await attachFile(tx, draft, requested.file);
  return applyAction(tx, actor, draft, { action: 'submit', comment: null });
}

/** `result` is what the work returned, even if it was rolled back to wait for `request`. A repeat has none. */
interface Outcome<Result> {
  readonly result?: Result;
  readonly request?: SentRequest | undefined;
}

/**
 * Does some work, and keeps it if one person may do it. Otherwise it is rolled back, and what it changed becomes a change
 * request. `work` is for a caller that must do it in a way of its own, such as with progress.
 */
export async function applyOrRequest<Input, Result>(
  tx: Context,
  actor: Actor,
  { kind, input, id = newId() }: { kind: ChangeKind<Input, Result>; input: Input; id?: string },
  work = (watched: Context) => kind.apply(watched, actor, input),
): Promise<Outcome<Result>> {
  // Asked before, since the work may be to leave, and after, since a long load may have begun before it went live.
  const wasLive = await isLive(tx.db);
  const witness = new Witness({ sumsPostings: wasLive || actor.proposal?.byChoice === true });
  const rehearse = async (db: Database) => {
    const watched = { ...tx, db, witness };
    const result = await work(watched);
    const waits = actor.proposal?.byChoice || (witness.needsSecond && (wasLive || (await isLive(db))));
    // Described now, while the rows that it added are there to be named.
    const proposed = waits && witness.request && witness.proposed(await lookupsOf(watched, witness.references));
    return { result, proposed };
  };
  const { result, proposed } = await tentatively(tx.db, rehearse, (rehearsed) => !rehearsed.proposed);
  if (proposed && witness.request) {
    const requested = { ...proposed, change: kind.name, input };
    return { result, request: await sendRequest(tx, actor, id, witness.request, requested) };
  }

  if (witness.needsSecond) {
    const detail = { title: witness.title, request: witness.request, amount: witness.amount };
    await record(tx, [{ actor: actor.user, subjectType: UNGUARDED, subject: kind.name, action: 'alone', detail }]);
  }
  return { result };
}

/** Within a transaction. A repeat of its key answers with the request that the first made, if it made one. */
export async function changeOnce<Input, Result>(
  tx: Context,
  actor: Actor,
  kind: ChangeKind<Input, Result>,
  input: Input,
  key?: string,
): Promise<Outcome<Result>> {
  const id = newId();
  const earlier = await alreadyDone(tx, { user: actor.user, key, input: [kind.name, input] }, id);
  if (earlier) return { request: await findDocument(tx.db, earlier) };
  return applyOrRequest(tx, actor, { kind, input, id });
}

/** Makes a change in a transaction of its own, or throws `SentForApproval`. A repeat returns nothing. */
export async function makeChange<Input, Result>(
  context: Context,
  actor: Actor,
  kind: ChangeKind<Input, Result>,
  input: Input,
  key?: string,
): Promise<Result | undefined> {
  const { result, request } = await inTransaction(context, (tx) => changeOnce(tx, actor, kind, input, key));
  if (request) throw new SentForApproval(request);
  return result;
}
