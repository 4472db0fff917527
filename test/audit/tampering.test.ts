import { buffer } from 'node:stream/consumers';
import { beforeEach, describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { takeHead } from '../../activities/engine/audit/head.ts';
import { packetOf } from '../../activities/engine/audit/packet.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { eventsOf } from '../../db/engine/history/events.ts';
import { eventDigest } from '../../domain/engine/history/digest.ts';
import { countersign } from '../support/command-line.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { eventfulVoucher, failuresOf, openFolder, submitted, tamper } from './support.ts';

let store: Store;
let postedId: string;

// V-000001 has posted, as entry 5, and V-000002 is routing.
beforeEach(async () => {
  store = await forTest(openStore());
  postedId = await eventfulVoucher(store.context);
  await submitted(store.context, 'CHEM-OPS', '40.00');
  await expectSoundBooks(store);
});

const OF_THE_POSTING = 'entry_id = (select id from entries where number = 5)';

describe('verify names the record when', () => {
  test.each([
    [
      'a history row is changed',
      "update history set actor = 'dean' where actor = 'phys-head'",
      'hash-chain',
      /approve on documents V-000001\) was changed/,
    ],
    [
      'a ledger line is changed',
      `update lines set amount = 99 where ${OF_THE_POSTING} and number = 1`,
      'hash-chain',
      /Entry 5 \(V-000001.*Its line 1 \(.*PHYS-OPS.*now 99.00\)[^(]*$/,
    ],
    [
      'a body is changed',
      `update documents set body = body || '{"vendor": "ZURICH"}' where status = 'posted'`,
      'documents-intact',
      /^V-000001 is not as/,
    ],
    [
      'a desk is taken off a route',
      "update documents set route = route - 1 where status = 'routing'",
      'documents-intact',
      /^V-000002 is not as/,
    ],
    ['a request is sent elsewhere', "update requests set desk = 'PHYS'", 'documents-intact', /requests of V-000002/],
    ['a document is deleted', "delete from documents where status = 'posted'", 'documents-intact', /has been deleted/],
    [
      'an attachment is changed',
      "update file_chunks set content = 'Page 9' where content = 'Page 1'",
      'attachments-intact',
      /^The attachment invoice\?.txt of V-000001 was changed.$/,
    ],
    [
      'an attachment is changed with its hash',
      "update file_chunks set content = 'Page 9'; update files set sha256 = encode(sha256('Page 9'), 'hex')",
      'attachments-intact',
      /of V-000001 was changed/,
    ],
    ['an attachment is removed', 'delete from attachments', 'attachments-intact', /of V-000001 is missing/],
    [
      'a removed attachment is put back',
      "insert into attachments select documents.id, files.id from documents, files where name = 'mistake.txt' and status = 'posted'",
      'attachments-intact',
      /mistake.txt of V-000001 is not in its history/,
    ],
    [
      'a published path is changed',
      `update path_versions set definition = definition || '{"steps": []}' where path = 'PHYS'`,
      'paths-intact',
      /Version 1 of the path PHYS was changed/,
    ],
    [
      'a path is switched off',
      "update paths set live_version = null where code = 'PHYS'",
      'paths-intact',
      /path PHYS does not follow/,
    ],
  ])('%s', async (_, statement, check, words) => {
    await tamper(store, statement);
    expect(failuresOf(await verifyBooks(store.context))[check]).toMatch(words);
  });
});

test('no packet is completed with an attachment that was changed', async () => {
  await tamper(store, "update file_chunks set content = 'Page 9'");
  const { content } = await packetOf(store.context, await activeUser(store.context, 'auditor'), postedId);
  await expect(buffer(content)).rejects.toThrow('does not match its hash');
});

describe('a head that was kept', () => {
  test('passes on honest books that have grown since', async () => {
    const head = await takeHead(store.context);
    await submitted(store.context, 'CHEM-OPS', '5.00');
    expect(failuresOf(await verifyBooks(store.context, [head]))).toEqual({});
  });

  test('shows a rewrite in which every hash was recomputed', async () => {
    const folder = await forTest(openFolder());
    const run = (...args: string[]) =>
      countersign([...args, '--json', '--data', folder.path('data')], { DATABASE_URL: store.databaseUrl });
    await run('export', 'head', '--out', folder.path('head.json'));

    await tamper(store, "update history set comment = 'Never delivered.' where action = 'note'");
    for (const event of await eventsOf(store.context.db, 'documents', postedId))
      await tamper(store, `update seals set digest = '${eventDigest(event)}' where record_id = '${event.id}'`);
    await tamper(store, 'update seals set position = null, hash = null');
    await expectSoundBooks(store);

    const { code, json } = await run('verify', '--head', folder.path('head.json'));
    expect([code, failuresOf(json)]).toEqual([1, { 'kept-head': expect.stringContaining('was rewritten') }]);
  });

  test('shows that the latest records were cut off', async () => {
    const earlier = await forTest(openStore());
    const failures = failuresOf(await verifyBooks(earlier.context, [await takeHead(store.context)]));
    expect(failures).toEqual({ 'kept-head': expect.stringContaining('cut short') });
  });
});
