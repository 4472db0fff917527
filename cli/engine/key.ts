import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { invalid } from '../../domain/engine/problem.ts';

const KEY_BYTES = 32;

function decoded(text: string, source: string): Buffer {
  const key = Buffer.from(text.trim(), 'base64');
  if (key.length === KEY_BYTES) return key;
  throw invalid(
    'invalid_setting',
    null,
    `${source} is not ${KEY_BYTES} bytes in base64.`,
    'Make one with "openssl rand -base64 32".',
  );
}

export const keyFileOf = (dataDir: string): string => join(dataDir, 'secret-key');

export function readKey(file: string): Buffer {
  if (!existsSync(file)) throw invalid('file_unreadable', null, `There is no file ${file}.`, 'Check its name.');
  return decoded(readFileSync(file, 'utf8'), file);
}

function writeBeside(dataDir: string, key: Buffer): string {
  const draft = `${keyFileOf(dataDir)}.${process.pid}`;
  mkdirSync(dataDir, { recursive: true });
  writeFileSync(draft, `${key.toString('base64')}\n`, { mode: 0o600, flush: true });
  return draft;
}

/** In place of any that it has, so only for an installation that has sealed nothing with that one. */
export const keepKey = (dataDir: string, key: Buffer): void =>
  renameSync(writeBeside(dataDir, key), keyFileOf(dataDir));

export const givenKeyOf = ({ COUNTERSIGN_KEY }: NodeJS.ProcessEnv): Buffer | null =>
  COUNTERSIGN_KEY ? decoded(COUNTERSIGN_KEY, 'COUNTERSIGN_KEY') : null;

/** The key that seals tax ids and bank numbers: COUNTERSIGN_KEY, or else a file that is made on first use. */
export function keyFor(dataDir: string, given: Buffer | null): Buffer {
  if (given) return given;
  const file = keyFileOf(dataDir);
  if (!existsSync(file)) {
    const draft = writeBeside(dataDir, randomBytes(KEY_BYTES));
    try {
      // Unlike a rename, this cannot replace the key of a process that started at the same moment.
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readKey(file);
}
