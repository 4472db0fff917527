import { expect, test } from 'vitest';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { expectSoundBooks, forTest, openStore } from '../support/site.ts';
import { addTransferFixture, move, transfer, transfersOn } from './pct-support.ts';

test.each([
  [
    'pay is put on another account',
    "update payroll_lines set account = 'PAY-CHEM-2' where account = 'PAY-PHYS'",
    'PAY-CHEM-2 / 6010 are off the ledger by 1250.00',
  ],
  [
    'a benefit is changed',
    `update payroll_lines set benefits = jsonb_set(benefits, '{0,charged}', '"81.00"') where document_id is null`,
    'PAY-CHEM / 6040 are off the ledger by 1.00',
  ],
  [
    'a transfer takes more than there was',
    'update payroll_lines set gross = gross * 5 where document_id is not null',
    'More was moved from a payroll line on PAY-CHEM',
  ],
  [
    'a posted transfer’s lines are back in process',
    'update payroll_lines set completed = false where document_id is not null',
    'PCT-000001, which is posted',
  ],
])('PostgreSQL refuses, and verify finds, a change by which %s', async (_, statement, fault) => {
  const store = await forTest(openStore());
  await addTransferFixture(store);
  const { pay, post } = transfersOn(store);
  await post(transfer(await pay(), [move('PAY-PHYS', '25')]));
  await expectSoundBooks(store);

  await expect(store.sql.unsafe(statement)).rejects.toThrow('never changed or deleted');
  await store.sql.unsafe(`set local session_replication_role = replica; ${statement}`);
  const { checks } = await verifyBooks(store.context);
  expect(checks.filter(({ ok }) => !ok)).toMatchObject([
    { name: 'rows-sealed', detail: expect.stringContaining('of payroll_lines was changed') },
    { name: 'payroll-matches-ledger', detail: expect.stringContaining(fault) },
  ]);
});
