import assert from 'node:assert';
import { createInterface } from 'node:readline';
import { runFileOf, surveyRunFile } from '../activities/capabilities/payables/payments/files.ts';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { measureHere } from './scaling.ts';

// Its argument is how many payments the run should make, and how many of them by check.
await measureHere(async (context, actor, argument) => {
  const { payments, checks } = JSON.parse(argument);
  const treasurer = await activeUser(context, 'treasurer');
  const id = await startPaymentRun(context, actor, { bank: 'BENCH' });
  assert.equal(await advancePaymentRun(context, id), 'ready');
  await releasePaymentRun(context, treasurer, id, { version: 1 });
  assert.equal(await advancePaymentRun(context, id), 'issued');

  const written = { entries: 0, cents: 0 };
  for await (const record of createInterface((await runFileOf(context, treasurer, id, 'ach')).content)) {
    if (!record.startsWith('6')) continue;
    written.entries++;
    written.cents += Number(record.slice(29, 39));
  }
  return async () => {
    const extentOf = async (kind: 'ach' | 'checks') => (await surveyRunFile(context, treasurer, id, kind)).extent;
    const cents = Number((await extentOf('ach')).total.replace('.', ''));
    assert.deepEqual(written, { entries: payments - checks, cents });
    assert.equal((await extentOf('checks')).count, checks);
  };
});
