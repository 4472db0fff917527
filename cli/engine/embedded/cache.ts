import { accessSync, constants, existsSync, lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** This user's cache folder, or a temporary one if their home cannot be written. */
export function userCache(env: NodeJS.ProcessEnv): string {
  const base = env.XDG_CACHE_HOME || (env.HOME && join(env.HOME, '.cache'));
  const fallback = join(env.TMPDIR || tmpdir(), `countersign-${process.getuid?.()}`);
  return firstOwnFolder(base ? [join(base, 'countersign'), fallback] : [fallback]);
}

/** The first candidate that exists or can be made, and that no other user could have put a program in. */
export function firstOwnFolder(candidates: string[]): string {
  const folder = candidates.find(isOwnFolder);
  if (folder) return folder;
  throw new Error(`Countersign needs a cache folder that only this user can write: ${candidates.join(' or ')}.`);
}

function isOwnFolder(path: string): boolean {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
    const stats = lstatSync(path);
    return stats.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o022) === 0;
  } catch {
    return false;
  }
}

/**
 * Fills a cache entry unless it is there. `build` works in a scratch folder and returns what it made, which appears
 * at `entry` in one step: processes may race, and none sees a partial entry.
 */
export async function fillOnce(entry: string, build: (scratch: string) => Promise<string>): Promise<string> {
  if (existsSync(entry)) return entry;
  const scratch = mkdtempSync(`${entry}.partial-`);
  try {
    renameSync(await build(scratch), entry);
  } catch (error) {
    const builtByAnother = existsSync(entry);
    if (!builtByAnother) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return entry;
}
