import { beforeEach, describe, expect, test } from 'vitest';
import { acceptRows } from '../../activities/engine/accept-rows.ts';
import { takeHead } from '../../activities/engine/audit/head.ts';
import { sealHistory } from '../../activities/engine/keep-house.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { connect } from '../../db/engine/connection.ts';
import { eventsOf } from '../../db/engine/history/events.ts';
import { countersign } from '../support/command-line.ts';
import { arrange } from '../support/databases.ts';
import { changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { eventfulVoucher, failuresOf, openFolder, submitted, take, tamper } from './support.ts';

let store: Store;

// V-000001 has posted, and is owed to ACME.
beforeEach(async () => {
  store = await forTest(openStore());
  await eventfulVoucher(store.context);
});

const failures = async () => failuresOf(await verifyBooks(store.context));
const detailOf = async (check: string) =>
  (await verifyBooks(store.context)).checks.find(({ name }) => name === check).detail;
const imitate = (statement: string) => arrange(store, (own) => own.unsafe(statement));

describe('a write from outside', () => {
  test('fails verify even when it has been put back', async () => {
    await store.sql`update payables set due_on = due_on + 1`;
    await store.sql`update payables set due_on = due_on - 1`;
    expect(await failures()).toEqual({
      'rows-sealed': expect.stringMatching(/^Row [\w-]{36},1 of payables was written outside Countersign.$/),
    });
  });

  test.each([
    [
      'an insert',
      "insert into identities values ('dean', 'issuer', 'x', now())",
      'Row dean of identities was written outside',
    ],
    ['a delete', 'delete from payables', 'of payables was written outside'],
    ['a truncation', 'truncate payables', 'of payables was deleted outside'],
    ['a dropped table', 'drop table bank_matches', 'The table bank_matches is missing.'],
    ['a table taken off the list', "delete from sealed_tables where name = 'roles'", 'Row roles of sealed_tables'],
  ])('is named if it is %s', async (_, statement, words) => {
    await store.sql.unsafe(statement);
    expect((await failures())['rows-sealed']).toContain(words);
  });

  test('is not hidden by Countersign’s next write to the row', async () => {
    const id = await submitted(store.context, 'PHYS-OPS', '40.00');
    await tamper(store, `update documents set body = body || '{"invoiceNumber": "OTHER"}' where id = '${id}'`);
    await take(store.context, id, 'phys-head', 'approve');
    expect(await failures()).toEqual({
      'rows-sealed': `Row ${id} of documents was altered outside Countersign, and has been written since.`,
    });
  });

  test('is not hidden by replacing the function that digests', async () => {
    await tamper(store, 'update payables set due_on = due_on + 1');
    await store.sql`create or replace function row_digest(content jsonb, left_out text[]) returns bytea
      return (select digest from row_seals where table_name = 'payables')`;
    expect((await failures())['rows-sealed']).toContain('of payables was changed');
  });

  test('shows only the start of a secret’s hash', async () => {
    await store.sql`insert into sessions values (repeat('ab', 32), 'dean', now())`;
    expect((await failures())['rows-sealed']).toBe('Row abababab… of sessions was written outside Countersign.');
  });

  test('is no fault if it changes nothing, or only bookkeeping', async () => {
    await store.sql`update payables set vendor = vendor`;
    expect((await store.sql`update notices set read_at = now()`).count).toBeGreaterThan(0);
    await expectSoundBooks(store);
  });
});

describe('Countersign’s own writes', () => {
  test('are its own whatever name the database’s URL gives', async () => {
    const { db, close } = connect(`${store.databaseUrl}?application_name=finance`);
    await submitted({ ...store.context, db }, 'PHYS-OPS', '40.00').finally(close);
    await expectSoundBooks(store);
  });

  test('are sealed alike in any time zone', async () => {
    await imitate("set local timezone = 'Asia/Tokyo'; update notices set comment = 'Moved'");
    await expectSoundBooks(store);
  });
});

describe('the chain', () => {
  test('takes in a seal that commits after later ones were linked', async () => {
    await arrange(store, async (slow) => {
      await slow`insert into identities values ('dean', 'issuer', 'x', now())`;
      await submitted(store.context, 'CHEM-OPS', '5.00');
      await sealHistory(store.context);
    });
    await expectSoundBooks(store);
    expect(await store.sql`select from row_seals where batch is null`).toHaveLength(0);
  });

  test('shows a row that was rewritten with its seal, and a kept head shows it when the chain was too', async () => {
    const head = await takeHead(store.context);
    await tamper(
      store,
      `update payables set due_on = due_on + 1;
      update row_seals set digest = (select row_digest(to_jsonb(payables), '{}') from payables) where table_name = 'payables'`,
    );
    expect(await failures()).toEqual({ 'hash-chain': expect.stringMatching(/^Batch \S+ of row_seals was changed.$/) });

    await tamper(
      store,
      `delete from seals where record_id in (select batch from row_seals);
      update row_seals set batch = null; update seals set position = null, hash = null`,
    );
    expect(Object.keys(failuresOf(await verifyBooks(store.context, [head])))).toEqual(['kept-head']);
  });

  test.each(['delete from row_seals', "update row_seals set origin = 'found'", 'truncate row_seals'])(
    'refuses "%s"',
    (statement) => expect(store.sql.unsafe(statement)).rejects.toThrow('never changed or deleted'),
  );
});

describe('passing for Countersign is not enough to', () => {
  test.each([
    [
      'change a vendor',
      "update vendors set address = '1 Side Street' where code = 'ACME'",
      /^Row ACME of vendors is not as its history says, in address.$/,
    ],
    [
      'grant a role',
      "insert into roles (code, name, user_name, role) values ('extra', 'Extra', 'clerk', 'treasurer')",
      /^Row extra of roles is not in the history.$/,
    ],
    [
      'remove a signer',
      "delete from signers where user_name = 'dean'",
      /^Row \S+ of signers is in the history, but has been deleted.$/,
    ],
  ])('%s', async (_, statement, words) => {
    await imitate(statement);
    expect(await failures()).toEqual({ 'tables-match-history': expect.stringMatching(words) });
  });

  test('change a vendor for a while, and have someone change it back', async () => {
    await imitate("update vendors set address = '1 Side Street' where code = 'ACME'");
    await changeRow(store.context, 'vendors', 'ACME', { address: '2 Main Street' });
    expect(await failures()).toEqual({
      'tables-match-history': 'Row ACME of vendors once had a change to address that is not in its history.',
    });
    await acceptRows(store.context, 'Looked into');
    await expectSoundBooks(store);
  });
});

describe('a migration', () => {
  const RESHAPE = `call reseal_table('payables', 'outside');
    alter table payables add column remark text not null default 'None';
    call seal_table('payables')`;

  test('can add a nullable column, and nothing changes', async () => {
    await imitate('alter table payables add column remark text');
    await expectSoundBooks(store);
    expect(await detailOf('rows-sealed')).not.toContain('as found');
  });

  test('can reshape rows, and verify says that they were sealed as found', async () => {
    await imitate(RESHAPE);
    await expectSoundBooks(store);
    expect(await detailOf('rows-sealed')).toMatch(/ 1 row was sealed as found by an upgrade, on \d{4}-\d\d-\d\d.$/);
  });

  test('does not hide what was altered before it', async () => {
    await tamper(store, 'update payables set due_on = due_on + 1');
    await imitate(RESHAPE);
    expect((await failures())['rows-sealed']).toContain('of payables was written outside');
  });

  test('cannot seal a table that has no primary key', () =>
    expect(imitate("create table notes (note text); call seal_table('notes')")).rejects.toThrow('no primary key'));
});

describe('accepting rows as found', () => {
  test('makes verify pass, records which and why, and is said from then on', async () => {
    await store.sql`update vendors set address = '1 Side Street' where code = 'ACME'`;
    await tamper(
      store,
      "insert into identities values ('dean', 'issuer', 'x', now()); delete from signers where user_name = 'dean'",
    );
    const folder = await forTest(openFolder());
    const { code, json } = await countersign(
      ['verify', '--accept', 'Repair 7', '--json', '--data', folder.path('data')],
      {
        DATABASE_URL: store.databaseUrl,
      },
    );
    expect([code, failuresOf(json)]).toEqual([0, {}]);
    expect(await detailOf('rows-sealed')).toMatch(/ 3 rows were accepted as found by an operator, on [\d-]{10}.$/);
    expect(await eventsOf(store.context.db, 'row-seals', 'identities')).toMatchObject([
      { action: 'accept', comment: 'Repair 7', detail: { rows: ['dean'] } },
    ]);
    expect((await eventsOf(store.context.db, 'vendors', 'ACME')).at(-1)).toMatchObject({
      action: 'change',
      comment: 'Repair 7',
      detail: { changes: { address: { to: '1 Side Street' } } },
    });
    expect(await acceptRows(store.context, 'Again')).toEqual({});

    await store.sql`update identities set subject = 'y' where user_name = 'dean'`;
    expect((await failures())['rows-sealed']).toMatch(
      /^Row dean of identities was written outside.* 3 rows were accepted/,
    );
  });

  test('needs a reason', () => expect(acceptRows(store.context, ' ')).rejects.toThrow('Reason'));

  test('does not excuse a payable that differs from its document', async () => {
    await store.sql`update payables set vendor = 'ZURICH'`;
    await acceptRows(store.context, 'No reason');
    expect(Object.keys(await failures())).toEqual(['payables-match-documents']);
  });
});
