import { closeSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';

// Version 1.5.0 ships no types, and 1.6.0 crashes Node 20 as it loads.
const native: { tryLock(descriptor: number, options: { shared: boolean }): boolean } = createRequire(import.meta.url)(
  'fs-native-extensions',
);

/**
 * A lock that the kernel keeps for as long as any process has `descriptor` open. Unlike a pid file it cannot go
 * stale, and a child that inherits the descriptor keeps it alive.
 */
export interface FileLock {
  descriptor: number;
  release(): void;
}

export function tryLock(path: string, { shared = false } = {}): FileLock | undefined {
  const descriptor = openSync(path, 'a+', 0o600);
  let open = true;
  const release = () => {
    if (open) closeSync(descriptor);
    open = false;
  };
  if (native.tryLock(descriptor, { shared })) return { descriptor, release };
  release();
  return undefined;
}

export function isLocked(path: string): boolean {
  // Shared, so that two processes that are only looking do not take each other for the holder.
  const probe = tryLock(path, { shared: true });
  probe?.release();
  return probe === undefined;
}
