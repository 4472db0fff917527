import { openSync, readFileSync, renameSync, statSync } from 'node:fs';

const ROTATE_BYTES = 5_000_000;
const QUOTED_LINES = 3;
const QUOTED_CHARACTERS = 600;

/** Opens a log for one run of a service. `read` gives what that run has written so far. */
export function openServiceLog(path: string): { descriptor: number; read(): string } {
  if (sizeOf(path) > ROTATE_BYTES) renameSync(path, `${path}.1`);
  const start = sizeOf(path);
  return {
    descriptor: openSync(path, 'a', 0o600),
    read: () => (sizeOf(path) > start ? readFileSync(path).subarray(start).toString() : ''),
  };
}

/** Picks, as one line, the part of a program's output that best explains why it failed. */
export function quoteCause(output: string): string {
  const lines = output
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const complaints = lines.filter((line) => /error|fatal|panic|could not|invalid|unrecognized|detail|hint/i.test(line));
  const chosen = complaints.length > 0 ? complaints : lines;
  return chosen.slice(-QUOTED_LINES).join(' | ').slice(0, QUOTED_CHARACTERS) || 'it gave no reason';
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}
