import {
  insertRequest,
  lockRequest,
  type RequestChanges,
  updateRequest,
} from '../../../db/engine/delivery/requests.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { ReportRequest } from '../../../domain/engine/delivery/request.ts';
import { nextDate, type Timing } from '../../../domain/engine/delivery/timing.ts';
import { integer, requireValues } from '../../../domain/engine/fields.ts';
import type { Detail } from '../../../domain/engine/history/event.ts';
import { conflict, forbidden, notFound } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, isId, lookupsOf, newId, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { mayManage, maySee, requireReports } from './access.ts';
import { checkRequest } from './check-request.ts';

export const REQUEST_SUBJECT = 'report-requests';

export const VERSION_FIELD = { version: integer('Version', 1, 1_000_000, { hint: 'The one that you changed.' }) };

type Input = Record<string, unknown>;

/** From now on: nothing is owed for the dates and closes before. */
async function timedFromNow(tx: Context, timing: Timing) {
  const { today, institution } = await lookupsOf(tx);
  return { nextOn: nextDate(timing, today, institution.firstMonth), timedAt: tx.now().toISOString() };
}

export async function lockManaged(tx: Context, actor: Actor, id: string): Promise<ReportRequest> {
  const request = await lockRequest(tx.db, id);
  if (!request || !maySee(actor, request)) throw notFound('such request');
  requireManaging(actor, request);
  return request;
}

export function requireManaging(actor: Actor, request: ReportRequest): void {
  if (!mayManage(actor, request))
    throw forbidden('not_owner', `“${request.name}” is someone else’s request.`, 'Ask its owner or an administrator.');
}

/** Returns its id. */
export async function addRequest(context: Context, actor: Actor, input: Input, key?: string): Promise<string> {
  requireReports(actor);
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['add-request', input] }, id);
    if (earlier) return earlier;
    const { order, timing } = await checkRequest(tx, actor, input);
    const standing = { id, owner: actor.user, version: 1, isPaused: false, ...(await timedFromNow(tx, timing)) };
    await insertRequest(tx.db, { ...order, ...timing, ...standing });
    const detail = { ...order, ...timing, version: 1 };
    await record(tx, [{ actor: actor.user, subjectType: REQUEST_SUBJECT, subject: id, action: 'add', detail }]);
    return id;
  });
}

interface Amendment {
  readonly action: string;
  readonly input?: Input;
  /** Null if it is so already. */
  plan(tx: Context, request: ReportRequest): Promise<{ changes: RequestChanges; detail?: Detail } | null>;
}

async function amend(context: Context, actor: Actor, id: string, key: string | undefined, amendment: Amendment) {
  requireReports(actor);
  if (!isId(id)) throw notFound('such request');
  const { action, input, plan } = amendment;
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: [REQUEST_SUBJECT, action, id, input] }, id)) return;
    const planned = await plan(tx, await lockManaged(tx, actor, id));
    if (!planned) return;
    const { changes, detail = {} } = planned;
    await updateRequest(tx.db, id, changes);
    await record(tx, [{ actor: actor.user, subjectType: REQUEST_SUBJECT, subject: id, action, detail }]);
  });
}

/** Replaces the whole of it. */
export const changeRequest = (context: Context, actor: Actor, id: string, input: Input, key?: string) =>
  amend(context, actor, id, key, {
    action: 'change',
    input,
    async plan(tx, request) {
      const { version, ...entered } = input;
      if (requireValues(VERSION_FIELD, { version }).version !== request.version)
        throw conflict('stale_version', 'This request has been changed since you opened it.', 'Open it again.');
      const { order, timing, isRetimed } = await checkRequest(tx, actor, entered, request);
      const detail = { ...order, ...timing, version: request.version + 1 };
      return { changes: { ...detail, ...(isRetimed && (await timedFromNow(tx, timing))) }, detail };
    },
  });

export const pauseRequest = (context: Context, actor: Actor, id: string, key?: string) =>
  amend(context, actor, id, key, {
    action: 'pause',
    plan: async (_tx, { isPaused }) => (isPaused ? null : { changes: { isPaused: true } }),
  });

/** What fell due while it was paused is not made up. */
export const resumeRequest = (context: Context, actor: Actor, id: string, key?: string) =>
  amend(context, actor, id, key, {
    action: 'resume',
    plan: async (tx, request) =>
      request.isPaused ? { changes: { isPaused: false, ...(await timedFromNow(tx, request)) } } : null,
  });

/** Its runs are kept. */
export const deleteRequest = (context: Context, actor: Actor, id: string, key?: string) =>
  amend(context, actor, id, key, {
    action: 'delete',
    plan: async (tx) => ({ changes: { deletedAt: tx.now().toISOString() } }),
  });
