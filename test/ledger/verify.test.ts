import { beforeEach, describe, expect, test } from 'vitest';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { activitiesOn } from '../support/activities.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

let store: Store;

// V-000001 has posted, as entry 5, and V-000002 is routing.
beforeEach(async () => {
  store = await forTest(openStore());
  const lookups = activitiesOn(store.context);
  await lookups.spend(voucher([line('PHYS-OPS', '100.00')]));
  await lookups.submit(voucher([line('CHEM-OPS', '40.00')]));
  await expectSoundBooks(store);
});

/** With the triggers off, as only the database's owner could. Returns the detail of each check that then fails. */
async function failuresAfter(statement) {
  await store.sql.unsafe(`set local session_replication_role = replica; ${statement}`);
  const { ok, checks } = await verifyBooks(store.context);
  expect(ok).toBe(false);
  return Object.fromEntries(checks.filter((check) => !check.ok).map(({ name, detail }) => [name, detail]));
}

const OF_THE_POSTING = 'entry_id = (select id from entries where number = 5)';

describe('verify names the record when', () => {
  test.each([
    [
      'a line is changed',
      `update lines set amount = 99 where ${OF_THE_POSTING} and number = 1`,
      'entries-balance',
      'Entry 5 does not balance',
    ],
    [
      'a line is deleted',
      `delete from lines where ${OF_THE_POSTING} and number = 1`,
      'entries-balance',
      'Entry 5 has 1 of its 2 lines',
    ],
    [
      'both sides of an entry are changed',
      `update lines set amount = amount * 2 where ${OF_THE_POSTING}`,
      'hash-chain',
      'Entry 5 (',
    ],
    [
      'a balance is changed',
      "update balances set debit = 101 where kind = 'actual' and account = 'PHYS-OPS'",
      'balances-match-lines',
      'PHYS-OPS / 7010 / 5200',
    ],
    [
      'a total of the funds check is changed',
      "update control_totals set held = 0 where key = 'account:CHEM-OPS'",
      'funds-match-lines',
      'account:CHEM-OPS',
    ],
    [
      'an approver is changed',
      "update history set actor = 'dean' where actor = 'phys-head'",
      'hash-chain',
      '(approve on documents',
    ],
    [
      'an approval is deleted',
      "delete from history where actor = 'phys-head'",
      'hash-chain',
      'was sealed, but has been deleted',
    ],
    [
      'a link is taken out of the chain',
      'delete from seals where position = 3',
      'hash-chain',
      'Link 3 of the chain is missing',
    ],
    [
      'a link is rewritten',
      "update seals set hash = 'other' where position = 3",
      'hash-chain',
      'Link 3 of the chain was changed',
    ],
    [
      'a document is marked as posted',
      "update documents set status = 'posted'",
      'posted-once',
      'V-000002 is posted, with 0 postings',
    ],
    [
      'a document has a second posting',
      'update entries set document_id = (select document_id from entries where number = 5) where number = 2',
      'posted-once',
      'V-000001 is posted, with 1 postings in its history and 2 entries',
    ],
    [
      'a document is at no desk',
      'delete from requests',
      'someone-can-act',
      'V-000002 is routing, but nobody is asked about it',
    ],
    [
      'nobody can act or name someone who can',
      'delete from roles',
      'someone-can-act',
      'V-000002 has nobody who can act',
    ],
    [
      'a finished document keeps its hold',
      "update documents set status = 'cancelled' where status = 'routing'",
      'holds-released',
      'V-000002 is cancelled, but still holds 40.00 on account CHEM-OPS',
    ],
  ])('%s', async (_, statement, check, words) => {
    expect(await failuresAfter(statement)).toMatchObject({ [check]: expect.stringContaining(words) });
  });
});
