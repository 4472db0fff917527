import { findActor } from '../../../db/engine/access/actors.ts';
import { deleteEveryTicket } from '../../../db/engine/access/tickets.ts';
import { isLive, lockLive, readLiveSince, readSignersByDesk, writeLiveSince } from '../../../db/engine/changes/live.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { can, MAX_REASON_LENGTH, requirePermission, withReason } from '../../../domain/engine/access/actor.ts';
import type { Readiness } from '../../../domain/engine/changes/readiness.ts';
import { readinessOf } from '../../../domain/engine/changes/readiness.ts';
import { isPresent, unique } from '../../../domain/engine/collections.ts';
import { isChangeRequest } from '../../../domain/engine/documents/outline.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { conflict, refuseErrors } from '../../../domain/engine/problem.ts';
import { INSTITUTION_CODE, institution } from '../../../domain/engine/tables/organization.ts';
import { ACCESS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import { requireOwnKey } from '../access/vault.ts';
import type { Context } from '../context.ts';
import { inTransaction, lookupsOf, record } from '../context.ts';
import { defineChange } from './change-kind.ts';
import { declare } from './declare.ts';
import { makeChange } from './make-change.ts';

export const LEAVING_FIELDS = { reason: text('Reason', MAX_REASON_LENGTH) };

/** Each type of change request, with who would approve it and what is missing. */
export async function readReadiness(context: Context): Promise<Readiness[]> {
  const [lookups, signersByDesk] = await Promise.all([lookupsOf(context), readSignersByDesk(context.db)]);
  const loneSigners = unique([...signersByDesk.values()].flatMap((signers) => (signers.length === 1 ? signers : [])));
  const people = (await Promise.all(loneSigners.map((user) => findActor(context, user)))).filter(isPresent);
  return context.catalog.documentTypes.filter(isChangeRequest).map((type) => {
    const able = people.filter((person) => type.requestedWith?.some((permission) => can(person, permission)));
    return readinessOf(lookups, type, { signersByDesk, requesters: able.map(({ user }) => user) });
  });
}

export async function readLiveState(context: Context, actor: Actor) {
  requirePermission(actor, 'books.audit', 'see who approves changes');
  const since = await readLiveSince(context.db);
  return { live: since !== null, since, requests: await readReadiness(context) };
}

const recordOnInstitution = (tx: Context, actor: string | null, action: string, comment: string | null = null) =>
  record(tx, [{ actor, subjectType: institution.name, subject: INSTITUTION_CODE, action, comment }]);

/** It only takes a freedom away, so one administrator may do it. Doing it again changes nothing. */
export async function goLive(context: Context, actor: Actor): Promise<void> {
  requirePermission(actor, 'people.write', 'go live');
  await inTransaction(context, async (tx) => {
    await lockLive(tx.db);
    if (await isLive(tx.db)) return;
    refuseErrors((await readReadiness(tx)).flatMap(({ problems }) => problems));
    // One person made each of these, and could still use it to become another.
    await deleteEveryTicket(tx.db, 'password');
    // So that only this key signs from now on.
    await requireOwnKey(tx);
    await writeLiveSince(tx.db, tx.now().toISOString());
    await recordOnInstitution(tx, actor.user, 'go-live');
  });
}

async function requireLive(tx: Context): Promise<string> {
  await lockLive(tx.db);
  const since = await readLiveSince(tx.db);
  if (since === null) throw conflict('not_live', 'The institution is not live.', 'Nothing need be done.');
  return since;
}

export const leavingLive = defineChange<{ reason: string }>({
  name: 'leave-live',
  async apply(tx, actor, { reason }) {
    requirePermission(actor, 'people.write', 'leave live');
    const since = await requireLive(tx);
    const change = {
      label: 'Changes to payees, budgets and access',
      from: 'Need a second person',
      to: 'Need only one',
    };
    await declare(tx, [
      { request: ACCESS_REQUEST, needsSecond: true, title: 'Leave live', exactly: since, describe: () => [change] },
    ]);
    await writeLiveSince(tx.db, null);
    await recordOnInstitution(tx, actor.user, 'leave-live', reason);
  },
});

export function leaveLive(context: Context, actor: Actor, input: Record<string, unknown>, key?: string) {
  requirePermission(actor, 'people.write', 'leave live');
  const { reason } = requireValues(LEAVING_FIELDS, input);
  return makeChange(context, withReason(actor, reason), leavingLive, { reason }, key);
}

/** The way back for an institution that has lost its second person. It takes whoever has the server, and is flagged. */
export function leaveLiveFromServer(context: Context, input: Record<string, unknown>): Promise<void> {
  const { reason } = requireValues(LEAVING_FIELDS, input);
  return inTransaction(context, async (tx) => {
    await requireLive(tx);
    await writeLiveSince(tx.db, null);
    await recordOnInstitution(tx, null, 'leave-live', reason);
  });
}
