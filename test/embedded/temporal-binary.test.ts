import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findOnPath } from '../../cli/engine/embedded/programs.ts';
import { findTemporal } from '../../cli/engine/embedded/temporal-binary.ts';
import { ARCHIVE_NAME } from '../../cli/engine/embedded/temporal-downloads.ts';
import { temporaryFolder } from './harness.ts';

const find = (env: NodeJS.ProcessEnv) => findTemporal({ env, onProgress() {} });

function writeFakeTemporal(folder: string): string {
  const path = join(folder, 'temporal');
  writeFileSync(path, '#!/bin/sh\necho fake temporal\n', { mode: 0o755 });
  return path;
}

/** A machine with neither Python nor Temporal, whose release mirror is a local server. */
async function bareMachine({ damaged = false } = {}) {
  const archive = execFileSync('tar', ['-czf', '-', 'temporal'], {
    cwd: dirname(writeFakeTemporal(temporaryFolder())),
  });
  const files = new Map<string | undefined, string | Buffer>([
    ['/checksums.txt', `${createHash('sha256').update(archive).digest('hex')}  ${ARCHIVE_NAME}\n`],
    [`/${ARCHIVE_NAME}`, damaged ? archive.subarray(1) : archive],
  ]);
  const mirror = createServer(({ url }, response) =>
    response.writeHead(files.has(url) ? 200 : 404).end(files.get(url)),
  );
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void mirror.close());

  const PATH = temporaryFolder();
  for (const tool of ['tar', 'gzip']) {
    const path = findOnPath(tool, process.env);
    assert(path);
    symlinkSync(path, join(PATH, tool));
  }
  const COUNTERSIGN_TEMPORAL_MIRROR = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`;
  return { files, env: { PATH, HOME: temporaryFolder(), TMPDIR: temporaryFolder(), COUNTERSIGN_TEMPORAL_MIRROR } };
}

describe('finding Temporal', () => {
  test('prefers the setting, then the PATH', async () => {
    const { env } = await bareMachine();
    const onPath = writeFakeTemporal(env.PATH);
    const configured = writeFakeTemporal(env.HOME);

    expect(await find({ ...env, COUNTERSIGN_TEMPORAL_BIN: configured })).toBe(configured);
    expect(await find(env)).toBe(onPath);
    await expect(find({ ...env, COUNTERSIGN_TEMPORAL_BIN: env.HOME })).rejects.toThrow('not an executable file');
  });

  test('caches the release archive, even when two starts download it at once', async () => {
    const { env, files } = await bareMachine();
    const [binary, again] = await Promise.all([find(env), find(env)]);
    expect(again).toBe(binary);
    expect(execFileSync(binary, { encoding: 'utf8' })).toBe('fake temporal\n');
    expect(readdirSync(dirname(binary))).toHaveLength(1);

    files.clear();
    expect(await find(env)).toBe(binary);
  });

  test('refuses an archive that fails its checksum, and says in one line what to do', async () => {
    const { env } = await bareMachine({ damaged: true });
    await expect(find(env)).rejects.toThrow(/^Install the Temporal CLI.*does not match its checksum.*$/);
    expect(readdirSync(join(env.HOME, '.cache', 'countersign'))).toEqual([]);
  });

  test('falls back to a temporary cache, unless other users can write to it', async () => {
    const { env } = await bareMachine();
    const homeless = { ...env, HOME: '/dev/null' };
    expect(await find(homeless)).toContain(env.TMPDIR);

    const TMPDIR = temporaryFolder();
    const shared = join(TMPDIR, `countersign-${process.getuid?.()}`);
    mkdirSync(shared);
    chmodSync(shared, 0o777);
    await expect(find({ ...homeless, TMPDIR })).rejects.toThrow('only this user can write');
  });
});
