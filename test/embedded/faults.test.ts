import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '../../cli/engine/embedded/ports.ts';
import { env, open, postmasterPid, processesIn, query, spawnOwner, startWorkflow, temporaryFolder } from './harness.ts';

vi.mock('../../cli/engine/embedded/ports.ts', { spy: true });

describe.runIf(process.platform === 'linux')('embedded services under faults', () => {
  test('kill -9 leaves no process, and the next start need not wait', async () => {
    const dataDir = temporaryFolder();
    const first = await spawnOwner(dataDir, ['--temporal']);
    await query(first, 'create table kept as select 1 as one');
    expect(processesIn(dataDir)).not.toEqual([]);
    process.kill(-first.pid, 'SIGKILL');
    await expect.poll(() => processesIn(dataDir)).toEqual([]);

    const second = await spawnOwner(dataDir, ['--temporal']);
    process.kill(second.pid, 'SIGKILL');
    const third = await open(dataDir, { temporal: true });
    expect(await query(third, 'select one from kept')).toEqual([{ one: 1 }]);
    expect(await startWorkflow(third, 'voucher-1')).toBe(true);
    await third.close();
    await expect.poll(() => processesIn(dataDir)).toEqual([]);
  });

  test('Ctrl-C lets the owner finish its work before the services go', async () => {
    const dataDir = temporaryFolder();
    const owner = await spawnOwner(dataDir);
    process.kill(-owner.pid, 'SIGINT');
    expect(await owner.exited).toEqual([0, null]);

    // As after a power cut, when the number in the pid file has gone to another process.
    writeFileSync(join(dataDir, 'postgres', 'postmaster.pid'), `${process.pid}\n`);
    expect(await query(await open(dataDir), 'table written_during_shutdown')).toEqual([]);
  });

  test('a service that dies comes back at the same address, and is lost only if it cannot', async () => {
    const dataDir = temporaryFolder();
    const services = await open(dataDir, { temporal: true });
    const temporal = processesIn(dataDir).find(({ name }) => name.startsWith('temporal'));
    assert(temporal);

    process.kill(temporal.pid, 'SIGKILL');
    process.kill(postmasterPid(dataDir), 'SIGKILL');
    await expect.poll(() => query(services, 'select 1')).toHaveLength(1);
    await expect.poll(() => startWorkflow(services, 'voucher-1').then(() => 'started')).toBe('started');

    appendFileSync(join(dataDir, 'postgres', 'postgresql.conf'), 'work_mem = plenty\n');
    process.kill(postmasterPid(dataDir), 'SIGKILL');
    expect((await services.lost).message).toMatch(/PostgreSQL stopped for good.*work_mem/);
  });

  test('a port that is taken at the last moment is replaced', async () => {
    const rival = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void rival.close());
    await once(rival, 'listening');
    const taken = (rival.address() as AddressInfo).port;

    const dataDir = temporaryFolder();
    vi.mocked(freePort).mockResolvedValueOnce(taken);
    const database = await open(dataDir);
    expect(await query(database, 'select 1 as one')).toEqual([{ one: 1 }]);

    vi.mocked(freePort).mockResolvedValueOnce(taken);
    const temporal = await open(temporaryFolder(), {
      temporal: true,
      env: { ...env, DATABASE_URL: database.databaseUrl },
    });
    expect(await startWorkflow(temporal, 'voucher-1')).toBe(true);
  });
});
