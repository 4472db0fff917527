import { renameSync, writeFileSync } from 'node:fs';

/** Writes a file that only this user can read, and that nobody ever sees half written. */
export function writePrivateFile(path: string, text: string): void {
  const draft = `${path}.new`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameSync(draft, path);
}
