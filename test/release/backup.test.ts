import { readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withSnapshot } from '../../db/engine/backup.ts';
import { writeBackup } from '../../formats/engine/backup.ts';
import { everyItemOf, succeeded } from '../support/api-client.ts';
import { openInstallation } from '../support/command-line.ts';
import { KEY } from '../support/databases.ts';
import { CHECKOUT } from '../support/environment.ts';
import { forTest, openStore } from '../support/site.ts';
import { approve } from '../support/vouchers.ts';

// A release's backup is of its demo, which has records of every capability and documents at every kind of desk.

const RELEASES = join(CHECKOUT, 'test/fixtures/releases');

test.runIf(process.env.RECORD_RELEASE)('the demo is kept as this release’s backup', async () => {
  const { databaseUrl } = await forTest(openStore({ template: 'demo' }));
  const file = join(RELEASES, process.env.RECORD_RELEASE, 'backup.zip');
  await withSnapshot(databaseUrl, (snapshot) => writeFile(file, writeBackup(snapshot), { flag: 'wx' }));
  expect(readdirSync(join(file, '..'))).toContain('backup.zip');
});

test.each(readdirSync(RELEASES))('the backup of release %s restores, verifies and carries on', async (release) => {
  const copy = await forTest(openInstallation({ COUNTERSIGN_KEY: KEY.toString('base64') }));
  const env = { COUNTERSIGN_KEY: KEY.toString('base64') };
  expect((await copy.run(['restore', join(RELEASES, release, 'backup.zip'), '--json'], env)).json.hasKey).toBe(true);
  const { checks } = (await copy.run(['verify', '--json'], env)).json;
  expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  expect(checks.length).toBeGreaterThanOrEqual(19);
  expect(checks.find(({ name }) => name === 'rows-sealed').detail).toMatch(
    /rows were sealed as found by an upgrade, on /,
  );

  const server = await copy.start();
  const admin = server.as('admin');
  const types = await server.sql`select distinct on (type, status) id, type, status from documents`;
  expect(types.length).toBeGreaterThan(30);
  for (const { id, type, status } of types.filter((one) => one.status === 'posted')) {
    expect(await succeeded(admin.get(`/documents/${id}`))).toMatchObject({ type, status });
  }

  const { items } = await succeeded(admin.get('/documents?status=routing&type=voucher&desk=CHAIR-CHEM'));
  const approved = await approve(server, items[0]);
  expect(approved.version).toBe(items[0].version + 1);

  // No voucher that is owed is held up by the upgrade, and the paths that it has can take change requests.
  const owed = await everyItemOf(admin, '/payments/-/owed?status=outstanding');
  const payees = await Promise.all(
    owed.map(async ({ documentId }) => (await admin.get(`/documents/${documentId}`)).body.payee),
  );
  expect(payees.filter((payee) => payee?.approved.bank).length).toBeGreaterThan(0);
  expect(payees.filter((payee) => payee?.change)).toEqual([]);
  expect(await succeeded(admin.post('/go-live'))).toMatchObject({ live: true });
});
