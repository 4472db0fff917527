import { spawnSync } from 'node:child_process';
import { appendFileSync, chownSync, copyFileSync, existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTemporal } from '../../cli/engine/embedded/temporal-binary.ts';
import { CHECKOUT, env, open, query, spawnOwner, startWorkflow, temporaryFolder } from './harness.ts';

const NOBODY = 65534;
const canBecomeNobody =
  process.getuid?.() === 0 &&
  spawnSync('test', ['-r', join(CHECKOUT, 'package.json')], { uid: NOBODY, gid: NOBODY }).status === 0;

describe('embedded services', () => {
  test('keep their data across restarts, and survive the loss of the Temporal store and the password', async () => {
    const dataDir = temporaryFolder();
    const first = await open(dataDir, { temporal: true });
    await query(first, `create table notes as select 'Nguyễn'::text as body`);
    expect(await startWorkflow(first, 'voucher-1')).toBe(true);
    await Promise.all([first.close(), first.close()]);

    const second = await open(dataDir, { temporal: true });
    expect(await startWorkflow(second, 'voucher-1')).toBe(false);
    await second.close();

    rmSync(join(dataDir, 'temporal'), { recursive: true });
    rmSync(join(dataDir, 'postgres-password'));
    const third = await open(dataDir, { temporal: true });
    expect(await startWorkflow(third, 'voucher-1')).toBe(true);
    expect(await query(third, 'select upper(body) from notes')).toEqual([{ upper: 'NGUYỄN' }]);
  });

  test('are durable and private', async () => {
    const dataDir = temporaryFolder();
    const services = await open(dataDir);
    const settings = { fsync: 'on', jit: 'off', listen_addresses: '127.0.0.1', max_connections: '200' };
    for (const [name, value] of Object.entries(settings)) {
      expect(await query(services, `show ${name}`)).toEqual([{ [name]: value }]);
    }

    const guess = new URL(services.databaseUrl);
    guess.password = 'wrong';
    await expect(query({ databaseUrl: guess.href }, 'select 1')).rejects.toThrow('password authentication failed');
    expect(statSync(join(dataDir, 'postgres-password')).mode & 0o777).toBe(0o600);
    expect(statSync(dataDir).mode & 0o777).toBe(0o700);
    expect(services.temporalAddress).toBeNull();
  });

  test('give way to external ones, each on its own', async () => {
    const provider = await open(temporaryFolder());
    const dataDir = temporaryFolder();
    const settings = { DATABASE_URL: provider.databaseUrl, COUNTERSIGN_TEMPORAL_UI: '1' };
    const withOwnTemporal = await open(dataDir, { temporal: true, env: { ...env, ...settings } });
    expect(withOwnTemporal.databaseUrl).toBe(provider.databaseUrl);
    expect(existsSync(join(dataDir, 'postgres'))).toBe(false);
    expect((await fetch(`${withOwnTemporal.temporalUiUrl}`)).status).toBe(200);

    const TEMPORAL_ADDRESS = `${withOwnTemporal.temporalAddress}`;
    const withNeither = await open(temporaryFolder(), { temporal: true, env: { ...settings, TEMPORAL_ADDRESS } });
    await withNeither.close();
    expect(await startWorkflow(withNeither, 'still-running')).toBe(true);
  });

  test('quote the cause of a failed start, and leave the directory free', async () => {
    const dataDir = temporaryFolder();
    await (await open(dataDir)).close();
    const configuration = join(dataDir, 'postgres', 'postgresql.conf');

    appendFileSync(configuration, 'work_mem = plenty\n');
    await expect(open(dataDir, { temporal: true })).rejects.toThrow(
      /PostgreSQL could not start.*work_mem.*postgres\.log/,
    );

    appendFileSync(configuration, 'work_mem = 4MB\n');
    await open(dataDir, { temporal: true });
  });

  test.runIf(canBecomeNobody)('run as an ordinary user who has no home', async () => {
    const dataDir = temporaryFolder();
    const temporal = join(dataDir, 'temporal-cli');
    copyFileSync(await findTemporal({ onProgress() {} }), temporal);
    for (const path of [dataDir, temporal]) chownSync(path, NOBODY, NOBODY);

    const settings = { HOME: '/nonexistent', COUNTERSIGN_TEMPORAL_BIN: temporal };
    await spawnOwner(dataDir, ['--temporal', `--user=${NOBODY}`], settings);
    const command = await open(dataDir, { role: 'command', temporal: true });
    expect(await query(command, 'show server_encoding')).toEqual([{ server_encoding: 'UTF8' }]);
    expect(await startWorkflow(command, 'voucher-1')).toBe(true);
    expect(statSync(join(dataDir, 'postgres')).uid).toBe(NOBODY);
  });
});
