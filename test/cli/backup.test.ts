import { randomBytes } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { restoreSnapshot, withSnapshot } from '../../db/engine/backup.ts';
import { readMigrations } from '../../db/engine/migrate.ts';
import { readingBackup, writeBackup } from '../../formats/engine/backup.ts';
import { failuresOf, tamper } from '../audit/support.ts';
import { refusalCodes } from '../support/activities.ts';
import { formOf, succeeded } from '../support/api-client.ts';
import { openInstallation } from '../support/command-line.ts';
import { KEY } from '../support/databases.ts';
import { CHECKOUT } from '../support/environment.ts';
import { addBank } from '../support/payments.ts';
import { expectSoundBooks, forTest, openStore, useSite } from '../support/site.ts';
import { approve, approveToEnd, draft, reread, submit } from '../support/vouchers.ts';

const KEPT = join(CHECKOUT, 'test/fixtures/backups');
const SCAN = randomBytes(3000);

const site = useSite();
const made = { folder: '', file: '', waiting: { id: '' }, attached: '' };

const restoreInto = ({ databaseUrl }, file = made.file, migrations?) =>
  readingBackup(file, (snapshot) => restoreSnapshot(databaseUrl, snapshot, migrations));

beforeAll(async () => {
  made.folder = await mkdtemp(join(tmpdir(), 'countersign-backup-'));
  made.file = join(made.folder, 'books.zip');
  await addBank(site.context);
  await approveToEnd(site, await submit(site));
  made.waiting = await approve(site, await submit(site));
  const { id } = await draft(site);
  const { attachments } = await succeeded(
    site.as('clerk').post(`/documents/${id}/attachments`, formOf('scan.bin', SCAN)),
  );
  made.attached = `/documents/${id}/attachments/${attachments[0].id}`;
  await withSnapshot(site.databaseUrl, async ({ tables, ...about }) => {
    // A voucher posts after the entries have been copied and before their lines are.
    const interrupted = tables.map((table) => ({
      ...table,
      async rows() {
        if (table.name === 'lines') await approveToEnd(site, await submit(site));
        return table.rows();
      },
    }));
    await writeFile(made.file, writeBackup({ ...about, tables: interrupted }));
  });
});
afterAll(() => rm(made.folder, { recursive: true }));

test('a restored installation is sound, has its attachments, and carries on from where the backup began', async () => {
  const copy = await forTest(openInstallation());
  const key = join(made.folder, 'key');
  await writeFile(key, randomBytes(32).toString('base64'));
  expect((await copy.run(['restore', made.file, '--key', key, '--json'])).json.problems).toMatchObject([
    { code: 'wrong_key' },
  ]);
  await writeFile(key, Buffer.from(KEY).toString('base64'));
  expect((await copy.run(['restore', made.file, '--key', key, '--json'])).json.hasKey).toBe(true);

  const server = await copy.start();
  expect((await server.as('auditor').get('/documents?status=posted')).body.items).toHaveLength(1);
  expect((await server.as('clerk').get(made.attached)).status).toBe(200);
  expect((await approveToEnd(server, await reread(server, made.waiting))).status).toBe('posted');
  expect((await approveToEnd(server, await submit(server))).status).toBe('posted');
  await expectSoundBooks(server);
  await expect(server.sql`delete from lines`).rejects.toThrow('never changed');
  expect((await copy.run(['backup', join(made.folder, 'again.zip'), '--json'])).json).toMatchObject({ needsKey: true });
});

test('a row that was altered before a backup still fails verify after a restore', async () => {
  const [store, copy] = [await forTest(openStore()), await forTest(openStore({ template: 'empty' }))];
  await tamper(store, "update passwords set hash = 'other' where user_name = 'dean'");
  const file = join(made.folder, 'altered.zip');
  await withSnapshot(store.databaseUrl, (snapshot) => writeFile(file, writeBackup(snapshot)));
  await restoreInto(copy, file);
  expect(failuresOf(await verifyBooks(copy.context))).toEqual({
    'rows-sealed': 'Row dean of passwords was changed outside Countersign.',
  });
});

test('a release with more migrations applies them after loading, and one with fewer refuses', async () => {
  const store = await forTest(openStore({ template: 'empty' }));
  expect(await refusalCodes(restoreInto(store, made.file, readMigrations().slice(0, -1)))).toEqual(['other_release']);
  const renaming = {
    sql: ['alter table vendors rename column address to street'],
    hash: 'later',
    folderMillis: Date.now(),
  };
  await restoreInto(store, made.file, [...readMigrations(), renaming]);
  expect(await store.sql`select street from vendors`).toHaveLength(3);
});

test('a damaged backup, or a database with data, is refused and nothing changes', async () => {
  const store = await forTest(openStore({ template: 'empty' }));
  const whole = await readFile(made.file);
  const at = whole.indexOf('tables/history.tsv') + 200;
  const damaged = join(made.folder, 'damaged.zip');
  for (const content of [whole.subarray(0, -50), Buffer.from(whole).fill(0, at, at + 4), Buffer.from('text')]) {
    await writeFile(damaged, content);
    expect(await refusalCodes(restoreInto(store, damaged))).toEqual(['backup_damaged']);
  }
  expect(await store.sql`select from institution`).toHaveLength(0);
  expect(await refusalCodes(restoreInto(site))).toEqual(['not_empty']);
});

test('every backup that was kept from a release still restores', async () => {
  const names = await readdir(KEPT);
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    const store = await forTest(openStore({ template: 'empty' }));
    await restoreInto(store, join(KEPT, name));
    await expectSoundBooks(store);
    expect(await store.sql`select from documents where status = 'routing'`).toHaveLength(1);
  }
});
