import { countLines, insertLines, lastLineNumber } from '../../../db/capabilities/batches/lines.ts';
import { findRepeated, insertBatch, lockBatch, updateBatch } from '../../../db/capabilities/batches/store.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { lockDocument, nextDocumentNumber } from '../../../db/engine/documents/store.ts';
import {
  BATCH_FIELDS,
  BATCH_STATUSES,
  type Batch,
  type BatchHeader,
  isOpenToChange,
  MAX_BATCH_LINES,
  type Release,
} from '../../../domain/capabilities/batches/batch.ts';
import { type Lines, readLines } from '../../../domain/capabilities/batches/read-lines.ts';
import { type Actor, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { referencesIn, requireValues } from '../../../domain/engine/fields.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { conflict, forbidden, invalid, notFound, refuseErrors } from '../../../domain/engine/problem.ts';
import { changesBetween, unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, type Happening, inTransaction, isId, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { closeDocument } from '../../engine/routing/close-document.ts';

type Input = Record<string, unknown>;

/** For an idempotency key. Putting the fields of thousands of lines in order would cost more than storing them. */
export const withLinesDigested = (input: object, name: string): Input => ({
  ...input,
  [name]: sha256(JSON.stringify(Reflect.get(input, name) ?? null)),
});

export function requireKeeper(actor: Actor, department?: string): void {
  requirePermission(actor, 'batches.enter', 'work on batches');
  if (department === undefined || covers(scopeOf(actor, 'batches.enter'), department)) return;
  throw forbidden('outside_departments', 'The batch is outside your departments.', 'Ask an administrator for access.');
}

export function requireOpen(batch: Batch): void {
  if (isOpenToChange(batch)) return;
  const remedy = batch.status === 'routing' ? 'Recall its release first.' : 'Start a new batch.';
  throw conflict('wrong_status', `${batch.number} is ${BATCH_STATUSES[batch.status].toLowerCase()}.`, remedy);
}

export async function readHeader(tx: Context, actor: Actor, id: string, input: Input): Promise<BatchHeader> {
  const header = requireValues(BATCH_FIELDS, input);
  const references = referencesIn(BATCH_FIELDS, header);
  refuseErrors(unknownReferences(await lookupsOf(tx, references), references));
  requireKeeper(actor, header.department);
  await lockNamed(tx.db, `batches/${header.source}/${header.reference}`.toUpperCase());
  const earlier = await findRepeated(tx.db, { ...header, id });
  if (!earlier) return header;
  const message = `${header.source} has already sent ${header.reference}, as batch ${earlier.number}.`;
  throw conflict('batch_repeated', message, 'Use that one, or give this one its own reference.');
}

/** Returns the number of the line that they follow. `saveBatch` then brings the totals up to date. */
export async function appendLines(tx: Context, batch: Batch, lines: Lines): Promise<number> {
  const last = await lastLineNumber(tx.db, batch.id);
  if (last + lines.length > MAX_BATCH_LINES)
    throw invalid(
      'too_many_lines',
      'lines',
      `A batch can have ${counted(MAX_BATCH_LINES, 'line')}.`,
      'Split it in two.',
    );
  if (lines.length > 0) await insertLines(tx.db, batch, last + 1, lines);
  return last;
}

/** Saves what has happened to a locked batch, with its history row. Without a `release`, the one that it has is kept. */
export async function saveBatch(
  tx: Context,
  before: Batch,
  changes: Partial<Batch>,
  happening: Pick<Happening, 'actor' | 'action' | 'comment' | 'detail'>,
  release?: Release | null,
): Promise<Batch> {
  const { status = before.status } = changes;
  // Being worked on does not restart its wait, or a neglected batch could be made to look fresh.
  const staysPut = status === before.status || (isOpenToChange(before) && isOpenToChange({ status }));
  const since = staysPut ? before.since : tx.now().toISOString();
  const batch = { ...before, ...changes, since, revision: before.revision + 1 };
  await updateBatch(tx.db, batch, release);
  await record(tx, [{ ...happening, subjectType: 'batches', subject: batch.id }]);
  return batch;
}

interface Origin {
  readonly id?: string | undefined;
  readonly number?: string | undefined;
  readonly importId?: string | undefined;
}

/** Within a transaction. `fill` adds its lines. */
export async function writeBatch(
  tx: Context,
  actor: Actor,
  input: Input,
  fill: (batch: Batch) => Promise<unknown>,
  { id = newId(), number, importId }: Origin = {},
) {
  requireKeeper(actor);
  const header = await readHeader(tx, actor, id, input);
  const at = tx.now().toISOString();
  const batch: Batch = {
    ...header,
    id,
    number: number ?? (await nextDocumentNumber(tx.db, 'B')),
    status: 'held',
    revision: 0,
    round: 1,
    count: 0,
    amount: '0.00',
    postedCount: 0,
    suspended: 0,
    authors: [actor.user],
    documentId: null,
    createdAt: at,
    since: at,
  };
  await insertBatch(tx.db, batch);
  await fill(batch);
  const totals = await countLines(tx.db, id);
  const detail = {
    changes: changesBetween({ fields: BATCH_FIELDS }, undefined, header),
    ...totals,
    ...(importId && { importId }),
  };
  return saveBatch(tx, batch, totals, { actor: actor.user, action: 'add', detail });
}

/** `input` is the header, and any `lines`. Returns the batch's id. It starts on hold. */
export async function createBatch(context: Context, actor: Actor, input: Input, id?: string): Promise<string> {
  requireKeeper(actor);
  const { lines: given = [], ...header } = input;
  const lines = readLines(given);
  const write = (tx: Context) => writeBatch(tx, actor, header, (batch) => appendLines(tx, batch, lines), { id });
  return (await inTransaction(context, write)).id;
}

/** Names a batch as someone saw it. */
export interface Seen {
  readonly id: string;
  /** If given, a batch that has changed since is refused. */
  readonly revision?: number | null | undefined;
  readonly key?: string | undefined;
}

/**
 * Does some work on a batch that is neither routing nor finished, once for each key.
 * A release that came back is closed.
 */
export function workOnBatch(
  context: Context,
  actor: Actor,
  { id, revision, key }: Seen,
  input: unknown,
  work: (tx: Context, batch: Batch) => Promise<Batch>,
): Promise<Batch> {
  requireKeeper(actor);
  return inTransaction(context, async (tx) => {
    const batch = isId(id) ? await lockBatch(tx.db, id) : undefined;
    if (!batch) throw notFound('such batch');
    requireKeeper(actor, batch.department);
    if (await alreadyDone(tx, { user: actor.user, key, input: [id, input] }, id)) return batch;
    requireOpen(batch);
    if ((revision ?? batch.revision) !== batch.revision)
      throw conflict('stale_revision', `${batch.number} has changed since you saw it.`, 'Look at it again.');
    const returned = batch.documentId === null ? undefined : await lockDocument(tx.db, batch.documentId);
    if (returned?.status === 'draft') await closeDocument(tx, returned, 'Its batch is being worked on again.');
    return work(tx, batch);
  });
}

/** Says that an edited batch is not to be released yet. */
export const holdBatch = (context: Context, actor: Actor, seen: Seen, reason: string | null): Promise<Batch> =>
  workOnBatch(context, actor, seen, ['hold', reason], (tx, batch) =>
    saveBatch(tx, batch, { status: 'held' }, { actor: actor.user, action: 'set-aside', comment: reason }, null),
  );

/** Gives up whatever has not posted. The lines stay, to be read. */
export function deleteBatch(context: Context, actor: Actor, seen: Seen, reason: string | null): Promise<Batch> {
  return workOnBatch(context, actor, seen, ['delete', reason], async (tx, batch) => {
    if (!reason?.trim()) throw invalid('reason_required', 'reason', 'Deleting a batch needs a reason.', 'Say why.');
    return saveBatch(
      tx,
      batch,
      { status: 'deleted' },
      { actor: actor.user, action: 'delete', comment: reason.trim() },
      null,
    );
  });
}
