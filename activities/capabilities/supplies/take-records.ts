import {
  findRecord,
  findSent,
  findTaken,
  insertRecord,
  updateRecord,
} from '../../../db/capabilities/supplies/records.ts';
import { lockItems } from '../../../db/capabilities/supplies/stock.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import {
  CORRECTION_FIELDS,
  DISCARD_FIELDS,
  digestOf,
  identityOf,
  MAX_RECORDS,
  RECORD_FIELDS,
  readRecord,
  SENT_FIELDS,
  type Sent,
  tidied,
  type WarehouseRecord,
} from '../../../domain/capabilities/supplies/records.ts';
import { warehouses } from '../../../domain/capabilities/supplies/tables.ts';
import { type Actor, scopeOf } from '../../../domain/engine/access/actor.ts';
import { isRecord, readValues, referencesIn, requireValues } from '../../../domain/engine/fields.ts';
import {
  conflict,
  invalid,
  notFound,
  type Problem,
  problem,
  Refusal,
  refuseErrors,
} from '../../../domain/engine/problem.ts';
import { changesBetween, unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, inTransaction, isId, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { applyRecord } from './apply-record.ts';
import { requireKeeperOf, requireStorekeeper } from './move-stock.ts';

/** The fields of a record that stand for those of the operation that it calls. */
const STANDS_FOR: Readonly<Record<string, string>> = {
  account: 'fundCode',
  follows: 'documentNumber',
  toWarehouse: 'to',
  code: 'item',
  name: 'description',
};

function atOwnField(found: Problem): Problem {
  const name = found.field?.replace(/^lines\.\d+\./, '') ?? '';
  return { ...found, field: STANDS_FOR[name] ?? (name in RECORD_FIELDS ? name : null) };
}

type Judged = Omit<WarehouseRecord, 'id' | 'sent' | 'comment' | 'revision' | 'sentBy' | 'sentAt'>;

interface Arrival {
  readonly importId?: string | undefined;
  /** When it first came, if that was not today. */
  readonly day?: string;
}

/** Takes a record, or undoes whatever it began and says why not. One of another's warehouse is refused outright. */
async function attempt(tx: Context, actor: Actor, fields: Sent, { importId, day }: Arrival): Promise<Judged> {
  const { values, problems } = readRecord(fields);
  const references = referencesIn(RECORD_FIELDS, values).filter(
    ({ field }) => field !== 'item' || values.type !== 'catalogue',
  );
  const lookups = await lookupsOf(tx, references);
  const warehouse = lookups.find(warehouses, values.warehouse)?.code ?? null;
  if (warehouse) requireKeeperOf(actor, lookups, warehouse);
  const date = values.date ?? day ?? lookups.today;
  if (date > lookups.today) problems.push(problem('future_date', 'date', 'The date is in the future.', 'Correct it.'));
  const identity = problems.length === 0 ? identityOf(values) : null;
  const judged = { fields, type: values.type, warehouse, date, identity, transaction: null, documentId: null };
  try {
    refuseErrors([...problems, ...unknownReferences(lookups, references)]);
    if (identity && (await findTaken(tx.db, identity))) {
      const message = `Another ${values.type} record of document ${values.documentNumber} was taken already.`;
      throw invalid(
        'record_differs',
        'documentNumber',
        message,
        'If this one is new, give it a suffix. If not, discard it.',
      );
    }
    const origin = { happenedOn: date, importId };
    const outcome = await inTransaction(tx, (within) => applyRecord({ tx: within, actor, values, origin }));
    return { ...judged, ...outcome, status: 'taken', problems: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...judged, status: 'suspended', problems: error.problems.map(atOwnField) };
  }
}

/** Records are taken one sender at a time, and lock all their stock first, in the order in which everyone does. */
export async function beginIntake(tx: Context, all: readonly Sent[]): Promise<void> {
  await lockNamed(tx.db, 'warehouse-records');
  await lockItems(
    tx.db,
    all.flatMap(({ item }) => item ?? []),
  );
}

/** It was sent before, just so or as it has since been corrected. */
async function findKnown({ db }: Context, sent: Sent): Promise<WarehouseRecord | undefined> {
  const { values, problems } = readRecord(sent);
  const identity = problems.length === 0 && identityOf(values);
  const taken = identity ? await findTaken(db, identity) : undefined;
  return taken && digestOf(taken.fields) === digestOf(sent) ? taken : findSent(db, digestOf(sent));
}

export type Received = WarehouseRecord & { readonly isRepeat: boolean };

/** After `beginIntake`. */
export async function takeRecord(tx: Context, actor: Actor, sent: Sent, importId?: string): Promise<Received> {
  const known = await findKnown(tx, sent);
  if (known?.warehouse) requireKeeperOf(actor, await lookupsOf(tx), known.warehouse);
  if (known) return { ...known, isRepeat: true };
  const judged = await attempt(tx, actor, sent, { importId });
  const kept = {
    ...judged,
    id: newId(),
    sent,
    comment: null,
    revision: 1,
    sentBy: actor.user,
    sentAt: tx.now().toISOString(),
  };
  await insertRecord(tx.db, kept, digestOf(sent));
  return { ...kept, isRepeat: false };
}

const asTyped = (input: Record<string, unknown>) =>
  Object.fromEntries(
    Object.entries(input).map(([name, value]) => [name, typeof value === 'number' ? String(value) : value]),
  );

/** In the order given. They need no key to be taken once, but a key that is used again with others is still refused. */
export function sendRecords(context: Context, actor: Actor, { records }: Record<string, unknown>, key?: string) {
  requireStorekeeper(actor);
  if (!Array.isArray(records) || records.length === 0 || records.length > MAX_RECORDS || !records.every(isRecord))
    throw invalid('invalid', 'records', `Send a list of 1 to ${counted(MAX_RECORDS, 'record')}.`, 'Correct it.');
  const read = records.map((given, index) => readValues(SENT_FIELDS, asTyped(given), `records.${index}.`));
  refuseErrors(read.flatMap(({ problems }) => problems));
  const all = read.map(({ values }) => tidied(values));
  return inTransaction(context, async (tx) => {
    await beginIntake(tx, all);
    await alreadyDone(tx, { user: actor.user, key, input: all }, newId());
    const received: Received[] = [];
    for (const sent of all) received.push(await takeRecord(tx, actor, sent));
    return received;
  });
}

type Change = (tx: Context, before: WarehouseRecord) => Promise<WarehouseRecord>;

function changeRecord(
  context: Context,
  actor: Actor,
  id: string,
  input: Record<string, unknown>,
  key: string | undefined,
  change: Change,
) {
  return inTransaction(context, async (tx) => {
    await beginIntake(tx, []);
    const before = isId(id) && (await findRecord(tx.db, id, scopeOf(actor, 'inventory.keep'), actor.user));
    if (!before) throw notFound('such warehouse record');
    if (await alreadyDone(tx, { user: actor.user, key, input: [id, input] }, id)) return before;
    if (before.status === 'taken')
      throw conflict('record_taken', 'This record has been taken.', 'Reverse its transaction.');
    if (input.revision !== null && input.revision !== before.revision)
      throw conflict('stale_revision', 'This record was changed while you had it open.', 'Reload it.');
    const after = { ...(await change(tx, before)), revision: before.revision + 1 };
    await updateRecord(tx.db, after);
    const detail = {
      status: after.status,
      changes: changesBetween({ fields: SENT_FIELDS }, before.fields, after.fields),
    };
    const action = after.status === 'discarded' ? 'discard' : 'resubmit';
    await record(tx, [
      { actor: actor.user, subjectType: 'warehouse-records', subject: id, action, comment: after.comment, detail },
    ]);
    return after;
  });
}

/**
 * Tries it again, with any fields that are given in place of its own.
 * If it fails again, it keeps them and its new causes.
 */
export function resubmitRecord(
  context: Context,
  actor: Actor,
  id: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requireStorekeeper(actor);
  const { revision, ...values } = requireValues(CORRECTION_FIELDS, asTyped(input));
  const corrections = Object.fromEntries(Object.entries(values).filter(([name]) => name in input));
  return changeRecord(context, actor, id, { revision, corrections }, key, async (tx, before) => {
    const fields = tidied({ ...before.fields, ...corrections });
    return { ...before, ...(await attempt(tx, actor, fields, { day: before.date })), comment: null };
  });
}

export function discardRecord(
  context: Context,
  actor: Actor,
  id: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requireStorekeeper(actor);
  const values = requireValues(DISCARD_FIELDS, input);
  return changeRecord(context, actor, id, values, key, async (_tx, before) => {
    return { ...before, status: 'discarded', comment: values.comment };
  });
}
