import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { requireOwnKey } from '../../activities/engine/access/vault.ts';
import { mailingTheHead } from '../../activities/engine/audit/mail-head.ts';
import { publishKey } from '../../activities/engine/audit/signing-key.ts';
import { sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import { readSettings } from '../../cli/engine/settings/settings.ts';
import { readHead } from '../../domain/engine/audit/head.ts';
import { provenanceOf, readPublicKey } from '../../domain/engine/audit/signature.ts';
import { openMailServer } from '../notices/mail-server.ts';
import { openInstallation } from '../support/command-line.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openStore, type SiteOptions } from '../support/site.ts';

const HOUR_MS = 3_600_000;

const readersIn = (COUNTERSIGN_MAIL_HEAD: string, SMTP_URL = 'smtp://127.0.0.1') =>
  readSettings({ COUNTERSIGN_MAIL_HEAD, SMTP_URL }, CATALOG.limits).headReaders;

async function openMailing(setting: string, template: SiteOptions['template'] = 'fixture') {
  // Morning in the fixture's time zone, so that an hour later is the same day.
  let now = new Date().setUTCHours(16);
  const store = await forTest(openStore({ template, now: () => new Date(now) }));
  const server = await forTest(openMailServer());
  await requireOwnKey(store.context);
  const workerWith = (context = store.context) => {
    const mailing = mailingTheHead(context, readersIn(setting));
    return () => sendDueMail(mailing, server.mailer('http://127.0.0.1'));
  };
  return {
    ...store,
    server,
    workerWith,
    round: workerWith(),
    recipients: () => server.received.flatMap(({ recipients }) => recipients).sort(),
    rows: () => store.sql`select action, detail from history where subject_type = 'chain-heads' order by sequence`,
    wait(ms: number) {
      now += ms;
    },
  };
}

test('goes, signed, to each active auditor with an address and to each address in the setting', async () => {
  const mail = await openMailing('auditors, state@example.gov, Auditor@example.edu');
  const { context } = mail;
  await changeRow(context, 'users', 'auditor', { email: 'auditor@example.edu' });
  await changeRow(context, 'users', 'clerk', { email: 'clerk@example.edu' });
  await addTables(context, {
    users: [
      { code: 'gone', name: 'Gone', email: 'gone@example.edu' },
      { code: 'unlisted', name: 'No address' },
    ],
    roles: ['gone', 'unlisted'].map((user) => ({ user, role: 'auditor' })),
  });
  await changeRow(context, 'users', 'gone', { frozen: true });
  await mail.round();
  expect(mail.recipients()).toEqual(['auditor@example.edu', 'state@example.gov']);

  const { publicKey, fingerprint } = await publishKey(context);
  const [{ json, text }] = mail.server.to('auditor');
  const head = readHead(json);
  expect(provenanceOf(head, readPublicKey(publicKey)).status).toBe('trusted');
  expect(text).toContain(fingerprint);
  expect((await mail.rows())[0]).toMatchObject({ action: 'mail', detail: { hash: head.hash, fingerprint } });
  await expectSoundBooks(mail);
});

test('goes once a day, whichever worker has the round, and to auditors only if the setting says so', async () => {
  const mail = await openMailing('state@example.gov');
  await changeRow(mail.context, 'users', 'auditor', { email: 'auditor@example.edu' });
  expect(await mail.round()).toBeNull();
  await mail.workerWith()();
  expect(mail.recipients()).toEqual(['state@example.gov']);
  mail.wait(24 * HOUR_MS);
  await mail.round();
  expect(mail.recipients()).toHaveLength(2);
});

test('is tried again later for a mailbox that defers it, and not that day for one that refuses it', async () => {
  const mail = await openMailing('busy@example.edu, closed@example.edu, fine@example.edu');
  mail.server.refusing.set('busy@example.edu', 451).set('closed@example.edu', 550);
  expect(await mail.round()).toBeGreaterThan(0);
  mail.server.refusing.clear();
  await mail.round();
  expect(mail.recipients()).toEqual(['fine@example.edu']);
  mail.wait(HOUR_MS);
  expect(await mail.round()).toBeNull();
  expect(mail.recipients()).toEqual(['busy@example.edu', 'fine@example.edu']);
  expect((await mail.rows()).map(({ action }) => action)).toEqual(['mail-refused', 'mail', 'mail']);
});

test('waits for a mail server that is down', async () => {
  const mail = await openMailing('one@example.edu, two@example.edu');
  await mail.server.close();
  await mail.round();
  expect([mail.server.logged.length, await mail.rows()]).toEqual([1, []]);
  await mail.server.reopen();
  mail.wait(HOUR_MS);
  await mail.round();
  expect(mail.recipients()).toHaveLength(2);
});

test('says that it is unsigned if the worker has another key', async () => {
  const mail = await openMailing('state@example.gov');
  await mail.workerWith({ ...mail.context, key: Buffer.alloc(32, 9) })();
  const [{ headers, text }] = mail.server.received;
  expect(headers).toContain('Subject: Unsigned head');
  expect(text).toContain('NOT SIGNED');
});

test.each([
  ['without the setting', '', 'fixture'],
  ['before the institution is set up', 'state@example.gov', 'empty'],
] as const)('is not sent %s', async (_, setting, template) => {
  const mail = await openMailing(setting, template);
  await mail.round();
  expect(mail.recipients()).toEqual([]);
});

test('is sent by a real server as soon as it starts with the setting', async () => {
  const [store, server] = await Promise.all([forTest(openStore()), forTest(openMailServer())]);
  const installation = await forTest(
    openInstallation({
      DATABASE_URL: store.databaseUrl,
      SMTP_URL: `smtp://127.0.0.1:${server.port}`,
      COUNTERSIGN_MAIL_HEAD: 'state@example.edu',
    }),
  );
  await installation.start();
  await expect.poll(() => server.to('state')).toHaveLength(1);
  expect(provenanceOf(readHead(server.to('state')[0].json), null).status).toBe('unchecked');
});

test('has a setting that takes only addresses, and needs a mail server', () => {
  for (const setting of ['yes', 'a@example.edu,', Array(51).fill('a@example.edu').join()])
    expect(() => readersIn(setting)).toThrow('is not a list');
  expect(() => readersIn('auditors', '')).toThrow('needs SMTP_URL');
});
