import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { correctBatch } from '../../activities/capabilities/batches/correct-batch.ts';
import { createBatch, deleteBatch } from '../../activities/capabilities/batches/keep-batches.ts';
import { readBatch } from '../../activities/capabilities/batches/read-batches.ts';
import { editBatch, releaseBatch } from '../../activities/capabilities/batches/release-batch.ts';
import { releaseDatedDocuments } from '../../activities/engine/routing/post-document.ts';
import { readPendingLines } from '../../db/capabilities/batches/lines.ts';
import { findBatch } from '../../db/capabilities/batches/store.ts';
import { waitsOf } from '../../domain/capabilities/batches/inquiry.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import { type OpenBooks, openBooks } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { batchOf, paid } from './support.ts';

let books: OpenBooks;
let keyer: Actor;
beforeAll(async () => {
  books = await openBooks('2026-09-15');
  keyer = await books.user('keyer');
});
afterAll(() => books.close());

const enter = async (lines, header = {}) => ({ id: await createBatch(books.context, keyer, batchOf(lines, header)) });

const now = async ({ id }) => findBatch(books.context.db, id);
const release = (batch) => releaseBatch(books.context, keyer, { id: batch.id });
const correct = (batch, corrections, actor = keyer) =>
  correctBatch(books.context, actor, { id: batch.id }, corrections);
const releaseAndPost = async (batch) => books.approveAndPost({ id: (await release(batch)).documentId });

async function causesIn(batch) {
  const edited = await editBatch(books.context, keyer, { id: batch.id });
  const lines = await readPendingLines(
    books.context.db,
    edited,
    Array.from({ length: 20 }, (_, index) => index + 1),
  );
  return lines.map(({ problems }) => problems?.map(({ code }) => code).join() ?? '');
}

test('a malformed line refuses its whole part, though those before it were being stored', async () => {
  const batch = await enter([paid('0010', '5.00')]);
  const sound = Array(3000).fill(paid('0010', '1.00'));
  await expect(correct(batch, { add: [...sound, paid('0010', 'ten'), ...sound] })).rejects.toMatchObject({
    problems: [{ field: 'add.3000.amount' }],
  });
  expect(await refusalCodes(correct(batch, { add: [paid('0010', 'ten')] }))).toHaveLength(1);
  expect(await books.sql`select from batch_lines where batch_id = ${batch.id}`).toHaveLength(1);
  expect(await correct(batch, { add: sound })).toMatchObject({ count: 3001, amount: '3005.00' });
});

test('a batch is released only once its header agrees with its lines', async () => {
  const batch = await enter([paid('0010', '5.00'), paid('0010', '7.00')], { enteredCount: 3, enteredAmount: '21.00' });
  expect(await refusalCodes(release(batch))).toEqual(['count_mismatch', 'amount_mismatch']);
  await correct(batch, { header: { enteredAmount: '15.00' }, add: [paid('0010', '3.00', { reverse: true })] });
  expect(books.linesOf(await releaseAndPost(batch))).toEqual(['5200 9.00', '1100 -9.00']);
  expect(await now(batch)).toMatchObject({ status: 'posted', postedCount: 3 });
  expect(await refusalCodes(correct(batch, { remove: [1] }))).toEqual(['wrong_status']);
});

test('a repeated batch is refused, unless the first was deleted', async () => {
  const first = await enter([paid('0010', '1.00')], { reference: 'R-1' });
  expect(await refusalCodes(enter([paid('0010', '1.00')], { reference: 'r-1' }))).toEqual(['batch_repeated']);
  await deleteBatch(books.context, keyer, first, 'Sent early');
  expect(await refusalCodes(enter([paid('0010', '1.00')], { reference: 'R-1' }))).toEqual([]);
});

test('a malformed line refuses the whole batch', async () => {
  expect(await refusalCodes(enter([paid('0010', '-1.00'), { amount: '2.00' }]))).toEqual(['invalid', 'required']);
});

test('bad lines wait in suspense with their documents, and post in a later release', async () => {
  const moved = (code, account, amount, document) => ({ code, account, expenseObject: '7010', amount, document });
  const batch = await enter([
    paid('PHYS-OPS', '1.00'),
    paid('PHYS-OLD', '2.00'),
    paid('PHYS-OLD', '4.00', { document: 'A' }),
    paid('PHYS-OPS', '8.00', { document: 'A' }),
    moved('410', 'PHYS-OPS', '16.00', 'B'),
    moved('411', '0010', '15.00', 'B'),
  ]);
  expect(await causesIn(batch)).toEqual([
    '',
    'unknown_code',
    'unknown_code',
    'document_suspended',
    'unbalanced',
    'unbalanced',
  ]);
  await releaseAndPost(batch);
  expect(await now(batch)).toMatchObject({ status: 'edited', postedCount: 1, suspended: 5, round: 2 });
  expect(await refusalCodes(release(batch))).toEqual(['nothing_to_release']);
  expect(await refusalCodes(correct(batch, { remove: [1] }))).toEqual(['unknown_line']);
  await correct(batch, {
    replace: { field: 'account', from: 'PHYS-OLD', to: 'PHYS-OPS' },
    change: [{ number: 6, amount: '16.00' }],
    header: { enteredAmount: '47.00' },
  });
  await releaseAndPost(batch);
  expect(await now(batch)).toMatchObject({ status: 'posted', postedCount: 6, suspended: 0 });
  expect((await books.funds('PHYS-OPS')).actual).toBe('31.00');
});

test('a budget serves documents in their order, and suspends those that no longer fit', async () => {
  const batch = await enter([
    paid('CHEM-SEED', '300.00'),
    paid('CHEM-SEED', '300.00'),
    paid('CHEM-SEED', '200.00'),
    paid('CAFE', '301.00'),
  ]);
  expect(await causesIn(batch)).toEqual(['', 'insufficient_funds', '', 'insufficient_cash']);
  await release(batch);
  expect(await books.funds('CHEM-SEED')).toMatchObject({ held: '500.00', available: '0.00' });
});

test('a billing is paid once, and the seller collects it in the same line', async () => {
  const bill = {
    type: 'billing',
    sellerAccount: 'CAFE',
    revenueObject: '4400',
    description: 'Lunch',
    billNumber: 'L1',
    paidLater: true,
  };
  await books.spend({ ...bill, lines: [{ account: 'CHEM-OPS', object: '7050', amount: '9.00' }] });
  const payment = { code: '270', account: 'CHEM-OPS', billing: 'L1', secondAccount: 'CAFE', amount: '9.00' };
  const batch = await enter([payment, payment]);
  expect(await causesIn(batch)).toEqual(['', 'open_item_exceeded,open_item_exceeded']);
  expect(books.linesOf(await releaseAndPost(batch), true)).toEqual([
    'GENERAL 2502 9.00',
    'GENERAL 1100 -9.00',
    'AUX 1100 9.00',
    'AUX 1502 -9.00',
  ]);
});

test('the member’s default coding fills what a code needs', async () => {
  await addTables(books.context, {
    'organization-controls': [
      { member: '01', fiscalYear: 2027, defaultAccount: 'CHEM-GIFTS', defaultExpenseObject: '7390' },
    ],
  });
  await releaseAndPost(await enter([{ code: '230', amount: '6.00' }]));
  expect((await books.funds('CHEM-GIFTS')).actual).toBe('6.00');
});

test('a batch is locked while it routes, and whoever corrected it does not approve it', async () => {
  await addTables(books.context, { roles: [{ user: 'chem-head', role: 'batch-clerk', department: 'CHEM' }] });
  const batch = await enter([paid('0010', '1.00')]);
  await correct(batch, { change: [{ number: 1, description: 'Pens' }] }, await books.user('chem-head'));
  const { documentId } = await release(batch);
  expect((await books.read(documentId)).waitingOn).toEqual(['chem-deputy']);
  expect(await refusalCodes(correct(batch, { remove: [1] }))).toEqual(['wrong_status']);
  await books.actAs('chem-deputy', 'return', documentId);
  await correct(batch, { change: [{ number: 1, account: 'CHEM-OPS' }] });
  expect((await books.read(documentId)).status).toBe('cancelled');
  expect((await releaseAndPost(batch)).status).toBe('posted');
});

const waitsIn = async ({ id }) => waitsOf(await readBatch(books.context, keyer, id)).map(({ text }) => text);

test('removing the last of its suspense finishes a batch, once the header agrees', async () => {
  const batch = await enter([paid('0010', '1.00'), paid('GONE', '2.00')]);
  await releaseAndPost(batch);
  await correct(batch, { remove: [2] });
  expect(await waitsIn(batch)).toEqual(['Out of balance', 'On hold']);
  expect((await correct(batch, { header: { enteredCount: 1, enteredAmount: '1.00' } })).status).toBe('posted');
});

test('a replacement for one cause leaves the other suspended lines alone', async () => {
  const batch = await enter([{ code: '101', account: 'CAFE', amount: '1.00' }, paid('GONE', '2.00')]);
  expect(await causesIn(batch)).toEqual(['required', 'unknown_code']);
  await correct(batch, { replace: { field: 'revenueObject', to: '4400', cause: 'required' } });
  const lines = await readPendingLines(books.context.db, await now(batch), [1, 2]);
  expect(lines.map(({ revenueObject }) => revenueObject)).toEqual(['4400', null]);
});

test('tabs, line breaks and backslashes in a line are stored as they were sent', async () => {
  const description = 'a\tb\r\n\\.\n\\N é';
  const batch = await enter([paid('0010', '1.00', { description, document: '\\N' })]);
  const lines = await readPendingLines(books.context.db, await now(batch), [1]);
  expect(lines).toMatchObject([{ description, document: '\\N', fund: null }]);
});

test('a batch says that its release was rejected, or could not post', async () => {
  const batch = await enter([paid('MARINE-OPS', '1.00')]);
  await books.take('reject', (await release(batch)).documentId);
  expect(await waitsIn(batch)).toEqual(['Release rejected']);
  const { documentId: id } = await release(batch);
  expect(await waitsIn(batch)).toEqual(['At Head of Chemistry']);
  while ((await books.read(id)).waitingOn.length > 0) await books.take('approve', id);
  await changeRow(books.context, 'accounts', 'MARINE-OPS', { frozen: true });
  await books.approveAndPost({ id });
  expect(await waitsIn(batch)).toEqual(['Posting failed']);
});

test('a batch that is dated ahead waits for its day, and posts on it', async () => {
  const batch = await enter([paid('0010', '1.00')], { accountingDate: '2026-09-22' });
  const approved = await releaseAndPost(batch);
  expect(await waitsIn(batch)).toEqual(['Posts on Sep 22, 2026']);
  await books.goTo('2026-09-22');
  await releaseDatedDocuments(books.context);
  const { entries } = await books.approveAndPost(approved);
  expect(entries.find(({ kind }) => kind === 'actual').date).toBe('2026-09-22');
  expect(await waitsIn(batch)).toEqual([]);
});

test('working on a batch does not restart its wait, and releasing it does', async () => {
  const batch = await enter([paid('0010', '1.00')]);
  const { since } = await now(batch);
  await books.goTo('2026-09-25');
  await causesIn(batch);
  expect((await correct(batch, { change: [{ number: 1, description: 'Ink' }] })).since).toBe(since);
  expect((await release(batch)).since).toMatch(/^2026-09-25/);
});

test('verify finds a posted line that was changed', async () => {
  expect(await books.faults()).toEqual([]);
  await books.context.db.execute(sql`update batch_lines set description = 'Other' where description = 'Pens'`);
  expect(await books.faults()).toEqual([expect.stringContaining('are not those that')]);
});
