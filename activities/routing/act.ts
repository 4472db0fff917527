import { findActor } from '../../db/access/actors.ts';
import { findDocument, lockDocument, updateDocument } from '../../db/documents/store.ts';
import type { Actor } from '../../domain/access/actor.ts';
import { type Document, requireSight } from '../../domain/documents/document.ts';
import { conflict, forbidden, notFound, Refusal } from '../../domain/problem.ts';
import { refusalOf, routingStateOf } from '../../domain/routing/authority.ts';
import type { Command, Outcome, RoutingState } from '../../domain/routing/command.ts';
import { type Context, type Happening, inTransaction, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { EFFECTS, type Turn } from './actions.ts';

/** Saves the next version of a locked document, with its requests and its history row. */
export async function advance(
  tx: Context,
  document: Document,
  changes: Partial<Document>,
  happening: Omit<Happening, 'subjectType' | 'subject'>,
): Promise<Document> {
  const next = { ...document, ...changes, version: document.version + 1 };
  const detail = { ...happening.detail, version: next.version };
  await Promise.all([
    updateDocument(tx.db, document, next),
    record(tx, [{ ...happening, subjectType: 'documents', subject: document.id, detail }]),
  ]);
  return next;
}

/** Within a transaction that has the document locked. */
export async function applyAction(
  tx: Context,
  actor: Actor,
  document: Document,
  command: Turn['command'],
): Promise<Document> {
  const refusal = refusalOf(actor, document, command.action);
  if (refusal) throw refusal;
  const { changes, detail = {} } = await EFFECTS[command.action]({
    tx,
    actor,
    document,
    command,
    at: tx.now().toISOString(),
  });
  return advance(tx, document, changes, {
    actor: actor.user,
    action: command.action,
    comment: command.comment,
    detail,
  });
}

async function carryOut(tx: Context, command: Command): Promise<Document> {
  const { documentId, user, idempotencyKey: key, ...input } = command;
  const [document, actor, repeated] = await Promise.all([
    lockDocument(tx.db, documentId),
    findActor(tx.db, user),
    alreadyDone(tx, { user, key, input: [documentId, input] }, documentId),
  ]);
  if (!document) throw notFound('such document');
  if (!actor) throw forbidden('user_inactive', `The user ${user} is not active.`, 'Ask an administrator.');
  if (repeated) return document;
  requireSight(actor, document);
  if (command.version !== document.version) {
    throw conflict(
      'stale_version',
      `${document.number} has changed since you saw it.`,
      'Look at it again, then decide.',
    );
  }
  return applyAction(tx, actor, document, command);
}

export async function readRoutingState(context: Context, documentId: string): Promise<RoutingState> {
  return routingStateOf(await findDocument(context.db, documentId));
}

/** A person's action, in one transaction. A refusal is a result, so that Temporal does not retry it. */
export async function act(context: Context, command: Command): Promise<Outcome> {
  try {
    return { state: routingStateOf(await inTransaction(context, (tx) => carryOut(tx, command))), refusal: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      state: await readRoutingState(context, command.documentId),
      refusal: { kind: error.kind, problems: error.problems },
    };
  }
}
