import { findActor } from '../../../db/engine/access/actors.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { findDocument, lockDocument } from '../../../db/engine/documents/store.ts';
import { hasEvent } from '../../../db/engine/history/events.ts';
import { readAsks } from '../../../db/engine/routing/requests.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { type Document, requireSight } from '../../../domain/engine/documents/document.ts';
import { conflict, forbidden, notFound, Refusal } from '../../../domain/engine/problem.ts';
import { refusalOf, type Situation } from '../../../domain/engine/routing/authority.ts';
import type { Action, Command, Intent, Outcome, RoutingState } from '../../../domain/engine/routing/command.ts';
import { routingStateOf } from '../../../domain/engine/routing/requests.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, hooksOf, inTransaction, lookupsOf, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { advance } from './advance.ts';
import { acknowledge, revoke, send } from './effects/ad-hoc.ts';
import { adjust } from './effects/adjust.ts';
import { approve } from './effects/approve.ts';
import { overrideFunds } from './effects/override-funds.ts';
import { edit, submit } from './effects/prepare.ts';
import { claim, override, reassign, release } from './effects/redirect.ts';
import { cancel, recall, reject, sendBack } from './effects/stop.ts';
import type { Effect, Turn } from './effects/turn.ts';

const EFFECTS: Readonly<Record<Action, (turn: Turn) => Promise<Effect>>> = {
  submit,
  edit,
  adjust,
  approve,
  reject,
  return: sendBack,
  recall,
  cancel,
  fyi: send('fyi'),
  fya: send('fya'),
  fra: send('fra'),
  acknowledge,
  revoke,
  claim,
  release,
  reassign,
  override,
  'override-funds': overrideFunds,
};

async function take(tx: Context, situation: Situation, lookups: Lookups, intent: Intent): Promise<Document> {
  const { action, comment } = intent;
  const refusal = refusalOf(situation, action);
  if (refusal) throw refusal;
  const effect = await EFFECTS[action]({ ...situation, tx, lookups, intent, at: tx.now().toISOString() });
  return advance(tx, situation.document, effect, { actor: situation.actor.user, action, comment });
}

/** For callers whose transaction already has the document to itself. */
export async function applyAction(tx: Context, actor: Actor, document: Document, intent: Intent): Promise<Document> {
  const [asks, lookups] = await Promise.all([readAsks(tx.db, document.id), lookupsOf(tx)]);
  return take(tx, { actor, document, asks }, lookups, intent);
}

/** Rival drafts are submitted one at a time. Otherwise each could lock itself, and then wait to cancel the other. */
async function waitForRivals(tx: Context, documentId: string): Promise<void> {
  const document = await findDocument(tx.db, documentId);
  const rivalKey = document && hooksOf(tx, document.type).rivalKeyOf?.(document.body);
  if (rivalKey) await lockNamed(tx.db, rivalKey);
}

async function carryOut(tx: Context, command: Command): Promise<Document> {
  const { documentId, user, idempotencyKey: key, ...input } = command;
  if (command.action === 'submit') await waitForRivals(tx, documentId);
  const document = await lockDocument(tx.db, documentId);
  if (!document) throw notFound('such document');
  const [actor, repeated, asks, lookups] = await Promise.all([
    findActor(tx, user),
    alreadyDone(tx, { user, key, input: [documentId, input] }, documentId),
    readAsks(tx.db, documentId),
    lookupsOf(tx),
  ]);
  if (!actor) throw forbidden('user_inactive', `The user ${user} is not active.`, 'Ask an administrator.');
  if (repeated) return document;
  requireSight(actor, document, asks);
  // To acknowledge is to decide nothing, so it does not matter which version was seen.
  if (command.version !== document.version && command.action !== 'acknowledge') {
    throw conflict(
      'stale_version',
      `${document.number} has changed since you saw it.`,
      'Look at it again, then decide.',
    );
  }
  return take(tx, { actor, document, asks }, lookups, command);
}

/** Once for each person, action, cause and version, so that nobody can fill a history by trying again and again. */
async function recordRefusal(
  context: Context,
  document: Document,
  { user, action }: Command,
  refusal: Refusal,
): Promise<void> {
  const detail = {
    attempted: action,
    codes: refusal.problems.map(({ code }) => code).slice(0, 10),
    version: document.version,
  };
  const happening = { actor: user, subjectType: 'documents', subject: document.id, action: 'refused', detail };
  if (!(await hasEvent(context.db, happening)))
    await record(context, [{ ...happening, comment: refusal.problems[0]?.message ?? null }]);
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
    const document = await findDocument(context.db, command.documentId);
    if (document) await recordRefusal(context, document, command, error);
    return { state: routingStateOf(document), refusal: { kind: error.kind, problems: error.problems } };
  }
}
