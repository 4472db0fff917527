import assert from 'node:assert';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { type Context, inTransaction, lookupsOf, newId } from '../activities/engine/context.ts';
import { createDraft } from '../activities/engine/documents/create-draft.ts';
import { sealHistory } from '../activities/engine/keep-house.ts';
import { post } from '../activities/engine/ledger/post.ts';
import { act } from '../activities/engine/routing/act.ts';
import { postDocument } from '../activities/engine/routing/post-document.ts';
import { addRows } from '../activities/engine/tables/save-rows.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { vendors } from '../domain/capabilities/payees/vendors.ts';
import { addDays } from '../domain/engine/calendar.ts';
import { inBatches } from '../domain/engine/collections.ts';
import { chargeLine, entryOf, offsetAgainst } from '../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../domain/engine/ledger/references.ts';
import { ACCOUNTS, APPROVERS, OBJECT } from './institution.ts';
import { type Results, ratePerSecond } from './measure.ts';
import { addPayers } from './payments.ts';
import { compareSizes } from './scaling.ts';

// These books must verify, so all of them is written by the activities, and none inserted in bulk.

const ENTRIES_PER_VENDOR = 4;
const ENTRIES_PER_VOUCHER = 100;
const AT_ONCE = 1000;
const CALLERS = 4;

const accountFor = (n: number) => ACCOUNTS[n % ACCOUNTS.length] as string;

async function addEntries(context: Context, numbers: readonly number[]): Promise<void> {
  const lookups = await lookupsOf(context, referencesOfLines(ACCOUNTS.map((account) => ({ account, object: OBJECT }))));
  const entries = numbers.map((n) => {
    const charge = chargeLine(lookups, { account: accountFor(n), object: OBJECT, amount: '12.34', memo: null });
    const lines = offsetAgainst(lookups, 'cash', [charge]);
    return entryOf(lookups, { kind: 'actual', date: lookups.today, description: `Supplies ${n}`, lines });
  });
  await post(context, lookups, entries, { key: `bench/${newId()}`, isFact: true });
}

async function addVendors(context: Context, numbers: readonly number[]): Promise<void> {
  const rows = numbers.map((n) => ({ code: `P${n}`, name: `Payee ${n}`, address: `${n} Main Street` }));
  await inTransaction(context, (tx) => addRows(tx, 'admin', vendors, rows));
}

async function postVoucher(context: Context, n: number): Promise<void> {
  const documentId = await createDraft(context, await activeUser(context, 'clerk'), {
    type: 'voucher',
    vendor: `P${n}`,
    invoiceNumber: `I-${n}`,
    invoiceDate: addDays((await lookupsOf(context)).today, -30),
    description: 'Supplies',
    lines: [{ account: accountFor(n / ENTRIES_PER_VOUCHER), object: OBJECT, amount: '100.00' }],
  });
  for (const [step, user] of ['clerk', ...Object.keys(APPROVERS)].entries()) {
    const action = step === 0 ? 'submit' : 'approve';
    const command = { documentId, user, action, version: step + 1, comment: null, idempotencyKey: newId() } as const;
    assert.equal((await act(context, command)).refusal ?? null, null);
  }
  await postDocument(context, documentId);
}

async function payAll(context: Context): Promise<void> {
  const id = await startPaymentRun(context, await activeUser(context, 'admin'), { bank: 'BENCH' });
  assert.equal(await advancePaymentRun(context, id), 'ready');
  await releasePaymentRun(context, await activeUser(context, 'treasurer'), id, { version: 1 });
  assert.equal(await advancePaymentRun(context, id), 'issued');
}

export async function benchVerify(runtime: Runtime): Promise<Results> {
  const { context } = runtime;
  await addPayers(context);
  let added = 0;
  return compareSizes(runtime, {
    name: 'verify',
    unit: 'entries',
    small: 10_000,
    runner: new URL('verify-run.ts', import.meta.url),
    async prepare(size) {
      const numbers = Array.from({ length: size - added }, () => added++);
      const every = (step: number) => numbers.filter((n) => n % step === 0);
      for (const some of inBatches(every(ENTRIES_PER_VENDOR), AT_ONCE)) await addVendors(context, some);
      await refreshStatistics(context.db);
      const vouchers = every(ENTRIES_PER_VOUCHER);
      await ratePerSecond(vouchers.length, CALLERS, (index) => postVoucher(context, vouchers[index] as number));
      await payAll(context);
      for (const some of inBatches(numbers, AT_ONCE)) await addEntries(context, some);
      // Upkeep does this every minute, so `verify` finds little to link.
      await refreshStatistics(context.db);
      await sealHistory(context);
      return String(size);
    },
  });
}
