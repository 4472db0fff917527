import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMigrations } from '../../db/engine/migrate.ts';
import { CHECKOUT } from '../support/environment.ts';

const RELEASES = join(CHECKOUT, 'test/fixtures/releases');

/** The SHA-256 of each file, which is also what a database and a backup know it by. */
const hashes = readMigrations().map(({ hash }) => hash);

if (process.env.RECORD_RELEASE) {
  const file = join(RELEASES, process.env.RECORD_RELEASE, 'migrations.txt');
  writeFileSync(file, `${hashes.join('\n')}\n`, { flag: 'wx' });
}

test.each(readdirSync(RELEASES))('the migrations of release %s are unchanged, and still come first', (release) => {
  const released = readFileSync(join(RELEASES, release, 'migrations.txt'), 'utf8')
    .trimEnd()
    .split('\n');
  expect(hashes.slice(0, released.length)).toEqual(released);
});
