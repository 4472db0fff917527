import { findActor } from '../../../db/engine/access/actors.ts';
import { requestsOwnedBy, updateRequest } from '../../../db/engine/delivery/requests.ts';
import { lockDocument } from '../../../db/engine/documents/store.ts';
import { documentsHeldBy } from '../../../db/engine/routing/requests.ts';
import { listRows } from '../../../db/engine/tables/rows.ts';
import { type Actor, can, requirePermission, takesPart, withReason } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import type { Alteration } from '../../../domain/engine/changes/alteration.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { isChangeRequest } from '../../../domain/engine/documents/outline.ts';
import { reference, requireValues, text } from '../../../domain/engine/fields.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { MAX_COMMENT_LENGTH } from '../../../domain/engine/routing/authority.ts';
import { isOpen } from '../../../domain/engine/routing/route.ts';
import { delegations, signers } from '../../../domain/engine/routing/tables.ts';
import { ACCESS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import type { RowOf } from '../../../domain/engine/tables/reference-table.ts';
import type { CommonRow } from '../../../domain/engine/tables/row.ts';
import { standingOf } from '../../../domain/engine/tables/row.ts';
import { enteredValues } from '../../../domain/engine/tables/row-rules.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { counted } from '../../../domain/engine/words.ts';
import { defineChange } from '../changes/change-kind.ts';
import { declare } from '../changes/declare.ts';
import { makeChange } from '../changes/make-change.ts';
import { type Context, lookupsOf, record } from '../context.ts';
import { mayRun } from '../delivery/access.ts';
import { REQUEST_SUBJECT } from '../delivery/save-request.ts';
import { readRow } from '../tables/read-rows.ts';
import { dropRow, saveRows } from '../tables/save-rows.ts';
import { advance } from './advance.ts';
import { delegationsWhere } from './delegate.ts';

export const HAND_OVER_FIELDS = { to: reference('Hand over to', 'users'), reason: text('Reason', MAX_COMMENT_LENGTH) };

type Seat = RowOf<typeof signers>;

async function seatsOf(context: Context, user: string): Promise<Seat[]> {
  return (await listRows(context, signers, { equal: { user } }, { limit: 10_000 })).items;
}

/** Everything that would be handed over. */
export async function holdingsOf(context: Context, user: string) {
  const { today } = await lookupsOf(context);
  const isCurrent = (row: Parameters<typeof standingOf>[0]) => standingOf(row, today) !== 'ended';
  const delegated = [
    ...(await delegationsWhere(context, 'user', user)),
    ...(await delegationsWhere(context, 'delegate', user)),
  ];
  return {
    seats: (await seatsOf(context, user)).filter(isCurrent),
    delegations: delegated.filter(isCurrent),
    documentIds: await documentsHeldBy(context.db, user),
    reportRequests: await requestsOwnedBy(context.db, user),
  };
}

export type Holdings = Awaited<ReturnType<typeof holdingsOf>>;

/** The successor keeps a seat that they already have, unless this one is better. */
async function moveSeats(tx: Context, actor: Actor, seats: readonly Seat[], to: string): Promise<void> {
  const { today } = await lookupsOf(tx);
  const theirs = await seatsOf(tx, to);
  for (const seat of seats) {
    const held = theirs.find(({ desk }) => desk === seat.desk);
    const isAsGood =
      held && standingOf(held, today) === 'active' && (held.capacity === 'signer' || seat.capacity !== 'signer');
    if (!isAsGood)
      await saveRows(tx, actor.user, signers, [
        { existing: held && { code: held.code }, input: { ...enteredValues(signers, seat), user: to } },
      ]);
    await dropRow(tx, actor.user, signers, seat.code);
  }
}

/** Nobody's bar is lifted, so a request that the successor may not answer goes to the exception queue instead. */
function handedOver(document: Document, from: string, to: string, by: Actor): Partial<Document> | undefined {
  const swap = (user: string | null) => (user === from ? to : user);
  // A change request is made by its requester's own rights, so it stays theirs.
  const canPass = document.finishedAt === null && !isChangeRequest(documentTypeNamed(by.vocabulary, document.type));
  const changes = {
    preparer: canPass && document.preparer === from ? to : document.preparer,
    route: document.route.map((step) =>
      isOpen(step)
        ? {
            ...step,
            ...(step.assignedTo === from && { assignedTo: to, assignedBy: by.user }),
            claimedBy: step.claimedBy === from ? null : step.claimedBy,
          }
        : step,
    ),
    adHoc: document.adHoc.map((one) =>
      isOpen(one) || one.status === 'pending' ? { ...one, to: swap(one.to), from: swap(one.from) } : one,
    ),
  };
  const before = [document.preparer, document.route, document.adHoc];
  if (JSON.stringify(Object.values(changes)) === JSON.stringify(before)) return undefined;
  return { ...changes, barred: unique([...document.barred, changes.preparer]) };
}

function requireAble(successor: Actor, able: boolean, what: string): void {
  if (!able)
    throw invalid(
      'successor_unable',
      'to',
      `${successor.name} has no role that lets them ${what}.`,
      'Give them one first.',
    );
}

async function moveDocument(tx: Context, actor: Actor, id: string, from: string, successor: Actor, reason: string) {
  const to = successor.user;
  const document = await lockDocument(tx.db, id);
  const changes = document && handedOver(document, from, to, actor);
  if (!document || !changes) return;
  if (changes.preparer !== document.preparer) {
    const { permission, title } = documentTypeNamed(tx.catalog, document.type);
    requireAble(successor, can(successor, 'documents.prepare'), 'prepare documents');
    requireAble(successor, !permission || can(successor, permission), `see a ${title.toLowerCase()}`);
  }
  if (document.route.some((step) => isOpen(step) && step.assignedTo === from))
    requireAble(successor, can(successor, 'documents.approve'), 'approve');
  await advance(
    tx,
    document,
    { changes, readers: [to], detail: { from, to } },
    { actor: actor.user, action: 'hand-over', comment: reason },
  );
}

/**
 * One that the successor may not run stays where it is.
 * It still reaches its recipients, and an administrator can stop it.
 */
async function moveReportRequests(tx: Context, actor: Actor, held: Holdings, successor: Actor): Promise<void> {
  for (const { id, owner, version } of held.reportRequests.filter((request) =>
    mayRun(tx.catalog, successor, request),
  )) {
    await updateRequest(tx.db, id, { owner: successor.user, version: version + 1 });
    const detail = { from: owner, to: successor.user, version: version + 1 };
    await record(tx, [{ actor: actor.user, subjectType: REQUEST_SUBJECT, subject: id, action: 'hand-over', detail }]);
  }
}

export async function endDelegations(tx: Context, actor: Actor, held: Holdings): Promise<void> {
  for (const { code } of held.delegations) await dropRow(tx, actor.user, delegations, code);
}

/** The documents that it moves may be others by the time that it is approved, so they are no part of what is compared. */
function alterationOfHandOver(from: Pick<CommonRow, 'code' | 'name'>, successor: Actor, held: Holdings): Alteration {
  const documents = `Their part in ${counted(held.documentIds.length, 'document')}`;
  return {
    request: ACCESS_REQUEST,
    needsSecond: true,
    title: `Hand the work of ${from.name} to ${successor.name}`,
    exactly: [from.code, successor.user],
    concerns: [from.code],
    favours: [successor.user],
    describe: () => [{ label: documents, from: from.name, to: successor.name }],
  };
}

async function moveWork(tx: Context, actor: Actor, from: string, to: string, reason: string): Promise<void> {
  const successor = to === from ? undefined : await findActor(tx, to);
  if (!successor)
    throw invalid('unknown_code', 'to', `"${to}" is not another active user.`, 'Choose one from the list.');
  requireAble(successor, takesPart(successor), 'act on documents');
  const held = await holdingsOf(tx, from);
  requireAble(successor, held.seats.length === 0 || can(successor, 'documents.approve'), 'approve');
  await declare(tx, [alterationOfHandOver(await readRow(tx, users, from), successor, held)]);
  await moveSeats(tx, actor, held.seats, to);
  await endDelegations(tx, actor, held);
  for (const id of held.documentIds) await moveDocument(tx, actor, id, from, successor, reason);
  await moveReportRequests(tx, actor, held, successor);
  const detail = { to, desks: held.seats.map(({ desk }) => desk), documents: held.documentIds.length };
  await record(tx, [
    { actor: actor.user, subjectType: users.name, subject: from, action: 'hand-over', comment: reason, detail },
  ]);
}

export const handingOver = defineChange<{ from: string; to: string; reason: string }>({
  name: 'hand-over',
  async apply(tx, actor, { from, to, reason }) {
    requirePermission(actor, 'routing.write', 'hand over someone’s work');
    await moveWork(tx, actor, from, to, reason);
  },
});

/** Gives another a person's desks, open requests, unfinished documents and report requests, and ends their delegations. */
export async function handOver(
  context: Context,
  actor: Actor,
  from: string,
  input: Record<string, unknown>,
  key?: string,
): Promise<void> {
  requirePermission(actor, 'routing.write', 'hand over someone’s work');
  const { to, reason } = requireValues(HAND_OVER_FIELDS, input);
  await readRow(context, users, from);
  await makeChange(context, withReason(actor, reason), handingOver, { from, to, reason }, key);
}
