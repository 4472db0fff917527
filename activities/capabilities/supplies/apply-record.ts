import { type Candidate, findTaken, listReported } from '../../../db/capabilities/supplies/records.ts';
import { findTransaction } from '../../../db/capabilities/supplies/transactions.ts';
import { inventoryAdjustment } from '../../../domain/capabilities/supplies/documents.ts';
import type { OperationName } from '../../../domain/capabilities/supplies/operations.ts';
import { isOverLimit } from '../../../domain/capabilities/supplies/plans.ts';
import {
  identityOf,
  originOf,
  type RecordType,
  type RecordValues,
  readRecord,
  type WarehouseRecord,
} from '../../../domain/capabilities/supplies/records.ts';
import { stockFundCodes, stockItems, warehouses } from '../../../domain/capabilities/supplies/tables.ts';
import { isInTransit, isReturnable } from '../../../domain/capabilities/supplies/transaction.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { CodeIndex } from '../../../domain/engine/imports/code-index.ts';
import { accounts } from '../../../domain/engine/ledger/tables.ts';
import { invalid, refuseErrors } from '../../../domain/engine/problem.ts';
import { unusable } from '../../../domain/engine/tables/usable.ts';
import { type Context, inTransaction, lookupsOf } from '../../engine/context.ts';
import { writeDraft } from '../../engine/documents/create-draft.ts';
import { applyAction } from '../../engine/routing/act.ts';
import { saveRows } from '../../engine/tables/save-rows.ts';
import type { Origin } from './book-stock.ts';
import { carryOut } from './move-stock.ts';

// What each type of warehouse record does. All of it goes through what a storekeeper's own forms call.

export type Outcome = Partial<Pick<WarehouseRecord, 'transaction' | 'documentId'>>;

interface Taking {
  readonly tx: Context;
  readonly actor: Actor;
  readonly values: RecordValues;
  readonly origin: Pick<Origin, 'happenedOn' | 'importId'>;
}

const referenceOf = ({ documentNumber, suffix }: RecordValues): string =>
  [documentNumber, suffix].filter(Boolean).join(' ');

const placeOf = ({ warehouse, owner }: RecordValues) => ({ warehouse, owner });
const unitsOf = ({ item, quantity, condition }: RecordValues) => ({ item, quantity, condition });

async function run({ tx, actor, values, origin }: Taking, name: OperationName, body: object): Promise<Outcome> {
  const input = { ...(name !== 'reversal' && { reference: referenceOf(values) }), description: values.description };
  return { transaction: (await carryOut(tx, actor, name, { ...input, ...body }, origin)).number };
}

const unmatched = (message: string) =>
  invalid('record_unmatched', 'documentNumber', message, 'Correct it, or resubmit it after the earlier record.');

/** What a record follows: something that an earlier record reported, or a transaction by our own number. */
async function earlierOf({ tx, values }: Taking, fits: (found: Candidate) => boolean): Promise<Candidate | undefined> {
  const own = await findTransaction(tx.db, values.documentNumber ?? '', 'everything');
  const ofOwn = own?.lines.map(({ item }) => ({ ...own, item })).filter(({ item }) => item === (values.item ?? item));
  const found = (ofOwn ?? (await listReported(tx.db, values))).filter(fits);
  const [first] = found;
  if (found.every(({ number, item }) => number === first?.number && item === first.item)) return first;
  throw unmatched(
    `Document ${values.documentNumber} could mean more than one line, without its stock number and suffix.`,
  );
}

const arrive = (taking: Taking, { number, item }: Candidate) =>
  run(taking, 'arrival', { follows: number, lines: [{ item, quantity: taking.values.quantity }] });

/** Above the owner's limit, it becomes a document in the name of whoever sent it. */
async function adjusting(taking: Taking, line: object, atOnce: (tx: Context) => Promise<Outcome>): Promise<Outcome> {
  const { tx, actor, values, origin } = taking;
  try {
    return await inTransaction(tx, atOnce);
  } catch (error) {
    if (!isOverLimit(error)) throw error;
    const description = values.description ?? `Reported by the warehouse as ${referenceOf(values)}`;
    const input = { type: inventoryAdjustment.name, ...placeOf(values), description, lines: [line] };
    const draft = await writeDraft(tx, actor, input, { importId: origin.importId });
    return { documentId: (await applyAction(tx, actor, draft, { action: 'submit', comment: null })).id };
  }
}

async function reverseReceipt(taking: Taking): Promise<Outcome> {
  const { tx, values } = taking;
  const receipt = await findTaken(tx.db, identityOf({ ...values, reason: null }) ?? '');
  if (!receipt?.transaction) throw unmatched(`No receipt ${referenceOf(values)} of ${values.item} has been posted.`);
  if (receipt.fields.quantity !== String(values.quantity)) {
    const message = `The receipt was of ${receipt.fields.quantity}, and is reversed whole.`;
    throw invalid('record_differs', 'quantity', message, 'Reverse it all, and send the right one with a suffix.');
  }
  const description = values.description ?? 'Reversed by the warehouse';
  return run(taking, 'reversal', { follows: receipt.transaction, description });
}

async function receipt(taking: Taking): Promise<Outcome> {
  const { values } = taking;
  if (values.reason === 'reversal') return reverseReceipt(taking);
  const transfer = await earlierOf(
    taking,
    ({ kind, toWarehouse }) => kind === 'transfer' && toWarehouse === values.warehouse,
  );
  const origin = originOf(values);
  const saysBought = origin === 'purchase' && values.assignedId !== null;
  if (transfer && !saysBought) return arrive(taking, transfer);
  const line = {
    ...unitsOf(values),
    unitCost: origin === 'receipt' ? null : values.unitCost,
    expiresOn: values.expiresOn,
  };
  return adjusting(taking, { ...unitsOf(values), reason: 'gain' }, (tx) =>
    run({ ...taking, tx }, 'receipt', { ...placeOf(values), origin, lines: [line] }),
  );
}

async function acknowledgement(taking: Taking): Promise<Outcome> {
  const sent = await earlierOf(taking, isInTransit);
  if (!sent) throw unmatched(`Nothing was shipped under document ${referenceOf(taking.values)}.`);
  return arrive(taking, sent);
}

async function accountFor(tx: Context, code: string | null): Promise<string> {
  if (code === null) throw invalid('required', 'fundCode', 'Fund code is required.', 'It says which account pays.');
  const lookups = await lookupsOf(
    tx,
    [stockFundCodes, accounts].map(({ name }) => ({ table: name, code })),
  );
  const known = lookups.find(stockFundCodes, code);
  refuseErrors(known ? unusable(stockFundCodes.noun, known, lookups.today, 'fundCode') : []);
  const account = known?.account ?? lookups.find(accounts, code)?.code;
  if (account) return account;
  throw invalid(
    'unknown_code',
    'fundCode',
    `There is no fund code or account "${code}".`,
    'Correct it, or have it added.',
  );
}

/** If the other end reported first, its receipt was taken for a gain, and the same units would now be counted twice. */
async function requireNotReceived({ tx, values }: Taking, warehouse: string): Promise<void> {
  const taken = await findTaken(tx.db, identityOf({ ...values, warehouse }, 'receipt') ?? '');
  const made = await findTransaction(tx.db, taken?.transaction ?? '', 'everything');
  if (made?.kind !== 'receipt' || made.followers.length > 0) return;
  const message = `${warehouse} has already received document ${referenceOf(values)}, at no cost, as ${made.number}.`;
  throw invalid('record_differs', 'documentNumber', message, 'Reverse that, resubmit this, and record its arrival.');
}

/** An issue and its shipment notice tell of the same units. The first to come moves them, and the second confirms it. */
async function dispatch(taking: Taking): Promise<Outcome> {
  const { tx, values } = taking;
  const other = await findTaken(tx.db, identityOf(values, values.type === 'issue' ? 'shipment' : 'issue') ?? '');
  if (other) {
    const told = readRecord(other.fields).values;
    const differs = (['quantity', 'condition', 'owner', 'fundCode'] as const).find(
      (name) => told[name] !== null && values[name] !== null && told[name] !== values[name],
    );
    if (!differs) return { transaction: other.transaction };
    const message = `The ${told.type} record of ${referenceOf(values)} gave ${told[differs]}, not ${values[differs]}.`;
    throw invalid('record_differs', differs, message, 'Correct it, or discard it.');
  }
  const body = { ...placeOf(values), lines: [unitsOf(values)] };
  const toWarehouse = new CodeIndex((await lookupsOf(tx)).all(warehouses)).matches(values.to ?? '')[0]?.code;
  if (toWarehouse) {
    await requireNotReceived(taking, toWarehouse);
    return run(taking, 'transfer', { ...body, toWarehouse });
  }
  const delivery = values.mode ?? (values.type === 'issue' ? 'counter' : 'carrier');
  return run(taking, 'issue', { ...body, account: await accountFor(tx, values.fundCode), unit: values.to, delivery });
}

async function adjustment(taking: Taking): Promise<Outcome> {
  const { values } = taking;
  if (values.reason === 'return') {
    const issue = await earlierOf(taking, isReturnable);
    if (!issue) throw unmatched(`Nothing of ${values.item} was issued under document ${referenceOf(values)}.`);
    return run(taking, 'return', { follows: issue.number, lines: [unitsOf(values)] });
  }
  const line = { ...unitsOf(values), reason: values.reason, toCondition: values.toCondition };
  const description = values.description ?? 'Reported by the warehouse';
  return adjusting(taking, line, (tx) =>
    run({ ...taking, tx }, 'adjustment', { ...placeOf(values), description, lines: [line] }),
  );
}

/** What it leaves blank stays as it was. */
async function catalogue({ tx, actor, values }: Taking): Promise<Outcome> {
  requirePermission(actor, 'inventory.manage', 'change the catalogue');
  const { item: code, description: name, unit, shelfLifeMonths } = values;
  const { assetType, category, managementCode, serviceYears } = values;
  const existing = (await lookupsOf(tx, [{ table: stockItems.name, code: code ?? '' }])).find(stockItems, code);
  const given = Object.entries({
    code,
    name,
    unit,
    shelfLifeMonths,
    assetType,
    category,
    managementCode,
    serviceYears,
  });
  const input = { unit: existing?.unit ?? 'each', ...Object.fromEntries(given.filter(([, value]) => value !== null)) };
  await saveRows(tx, actor.user, stockItems, [{ input, existing: existing && { code: existing.code } }]);
  return {};
}

/** It changes nothing, and is compared with our own figure when someone asks. */
const figure = async (): Promise<Outcome> => ({});

const APPLIERS: Readonly<Record<RecordType, (taking: Taking) => Promise<Outcome>>> = {
  catalogue,
  receipt,
  acknowledgement,
  issue: dispatch,
  shipment: dispatch,
  adjustment,
  count: figure,
  balance: figure,
};

export const applyRecord = (taking: Taking): Promise<Outcome> => APPLIERS[taking.values.type](taking);
