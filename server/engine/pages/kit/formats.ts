import { counted } from '../../../../domain/engine/words.ts';

/** How long ago, roughly: "3 days". */
export function ageOf(since: string, now: Date): string {
  const minutes = Math.floor((now.getTime() - Date.parse(since)) / 60_000);
  if (minutes < 1) return 'under a minute';
  if (minutes < 60) return counted(minutes, 'minute');
  return minutes < 24 * 60
    ? counted(Math.floor(minutes / 60), 'hour')
    : counted(Math.floor(minutes / (24 * 60)), 'day');
}

export function initialsOf(name: string): string {
  const words = name.split(/\s+/);
  return [words[0], words.slice(1).at(-1)]
    .map((word = '') => [...word][0] ?? '')
    .join('')
    .toUpperCase();
}

export const sizeOf = (bytes: number): string =>
  bytes < 2 ** 20 ? `${Math.ceil(bytes / 2 ** 10)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
