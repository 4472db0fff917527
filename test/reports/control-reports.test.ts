import { afterAll, beforeAll, expect, test } from 'vitest';
import { correctBatch } from '../../activities/capabilities/batches/correct-batch.ts';
import { createBatch, deleteBatch } from '../../activities/capabilities/batches/keep-batches.ts';
import { releaseBatch } from '../../activities/capabilities/batches/release-batch.ts';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { type OpenBooks, openBooks } from '../support/accounting.ts';

let books: OpenBooks;

const run = async (name, parameters = {}) =>
  gridAsJson(await runReport(books.context, await books.user('auditor'), reportNamed(CATALOG, name), parameters));

const paid = (account, amount) => ({ code: '230', account, expenseObject: '7010', amount });

beforeAll(async () => {
  books = await openBooks('2026-09-15');
  const { context } = books;
  const keyer = await books.user('keyer');
  const enter = async (reference, enteredAmount, lines) => ({
    id: await createBatch(context, keyer, {
      source: 'STORES',
      reference,
      department: 'CHEM',
      description: 'Feed',
      enteredCount: lines.length,
      enteredAmount,
      lines,
    }),
  });
  const partly = await enter('1', '7.00', [paid('0010', '1.00'), paid('0010', '2.00'), paid('GONE', '4.00')]);
  await books.approveAndPost({ id: (await releaseBatch(context, keyer, partly)).documentId });
  const rejected = await enter('2', '8.00', [paid('0010', '8.00')]);
  await books.take('reject', (await releaseBatch(context, keyer, rejected)).documentId);
  await books.goTo('2026-09-16');
  const dropped = await enter('3', '50.00', [paid('0010', '16.00'), paid('0010', '32.00')]);
  await correctBatch(context, keyer, dropped, { change: [{ number: 1, account: 'CHEM-OPS' }], remove: [2] });
  await deleteBatch(context, keyer, dropped, 'Sent early');
});
afterAll(() => books.close());

test('transaction activity has the lines that posted, and agrees with the ledger by transaction code', async () => {
  const { rows, total } = await run('transaction-activity', { when: 'yesterday' });
  expect(rows.map(({ amount }) => amount)).toEqual(['1.00', '2.00']);
  expect((await run('transaction-activity', { when: 'today' })).rows).toEqual([]);
  expect((await run('trial-balance', { by: 'code' })).rows).toContainEqual({
    origin: 'Expense paid from cash (230)',
    gl: 'Operating expenses (5200)',
    debits: total.amount,
    credits: '0.00',
  });
});

test('the summary sets entered totals against computed ones', async () =>
  expect((await run('batch-summary', { when: 'today' })).rows).toMatchObject([
    { status: 'Deleted', enteredCount: '2', count: '1', variance: '34.00' },
  ]));

test('suspended and rejected lines come with their causes', async () =>
  expect((await run('suspended-lines')).rows.map(({ cause }) => cause)).toEqual([
    'There is no account "GONE". (unknown_code)',
    expect.stringMatching(/^BR-\d+ was rejected: So\.$/),
  ]));

test('corrections and deletions say who did what', async () => {
  expect((await run('corrections')).rows).toMatchObject([
    { by: 'Kofi Mensah', line: '1', field: 'Account', from: '0010', to: 'CHEM-OPS' },
  ]);
  expect((await run('deletions')).rows).toMatchObject([
    { line: '2', reason: 'Taken out', amount: '32.00' },
    { line: '1', reason: 'Batch deleted: Sent early', amount: '16.00' },
  ]);
});
