import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Link } from '../kit/link.ts';

// No code begins with a dash, so these can never hide a path.
export const NEW_PATH = '/paths/-/new';
export const SIMULATOR = '/paths/-/simulator';

export const PATHS_LINK: Link = { label: 'Paths', href: '/paths' };

export const addressOf = (code: string): string => `/paths/${encodeURIComponent(code)}`;

/** The id of the card in the picture that a check is about. */
export function cardOf({ field }: Problem): string {
  const index = /^steps\.(\d+)\./.exec(field ?? '')?.[1];
  if (index !== undefined) return `step-${Number(index) + 1}`;
  return field === 'steps' ? 'steps' : field === 'postingDesk' ? 'ending' : 'settings';
}
