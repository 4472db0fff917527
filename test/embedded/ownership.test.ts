import { describe, expect, test, vi } from 'vitest';
import type { ServiceOptions } from '../../cli/engine/embedded/services.ts';
import { env, open, query, temporaryFolder } from './harness.ts';

const SERVER_URL = 'http://127.0.0.1:8000';

/** Opens the directory, and returns once that call has said that it is waiting. */
async function queueFor(dataDir: string, role: ServiceOptions['role']) {
  const onProgress = vi.fn();
  const turn = open(dataDir, { role, onProgress });
  await expect.poll(() => onProgress).toHaveBeenCalledWith(expect.stringContaining('Waiting'));
  return { turn };
}

describe('a data directory', () => {
  test('has one server, and a second is told where the first is', async () => {
    const dataDir = temporaryFolder();
    const server = await open(dataDir);
    await expect(open(dataDir)).rejects.toThrow('already starting');

    await server.announce(SERVER_URL);
    await expect(open(dataDir)).rejects.toThrow(`already running at ${SERVER_URL}`);
  });

  test('lets a command attach once its server is ready', async () => {
    const dataDir = temporaryFolder();
    const server = await open(dataDir);
    const { turn } = await queueFor(dataDir, 'command');
    await server.announce(SERVER_URL);

    const command = await turn;
    expect(command).toMatchObject({ attached: true, databaseUrl: server.databaseUrl });
    await command.close();
    expect(await query(server, 'select 1 as one')).toEqual([{ one: 1 }]);

    const elsewhere = { ...env, DATABASE_URL: `${server.databaseUrl}_other` };
    await expect(open(dataDir, { role: 'command', env: elsewhere })).rejects.toThrow('different DATABASE_URL');

    await server.close();
    expect((await open(dataDir, { role: 'command' })).attached).toBe(false);
  });

  test('makes commands and servers wait for a command that owns it', async () => {
    const dataDir = temporaryFolder();
    let owner = await open(dataDir, { role: 'command' });
    for (const role of ['command', 'server'] as const) {
      const { turn } = await queueFor(dataDir, role);
      await owner.close();
      owner = await turn;
      expect(owner.attached).toBe(false);
    }
  });
});
