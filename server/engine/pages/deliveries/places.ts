import type { Link } from '../kit/link.ts';

export const REQUESTS = '/reports/-/requests';
export const RUNS = '/reports/-/runs';

export const requestPath = (id: string): string => `${REQUESTS}/${id}`;
export const runPath = (id: string): string => `${RUNS}/${id}`;

const runs: Link = { label: 'Deliveries', href: RUNS };
const requests: Link = { label: 'Saved requests', href: REQUESTS };

export const TRAIL: readonly Link[] = [{ label: 'Reports', href: '/reports' }];
export const RUNS_TRAIL = [...TRAIL, runs];
export const REQUESTS_TRAIL = [...TRAIL, requests];

/** What the two lists share. */
export const LIST_FRAME = {
  trail: TRAIL,
  tabs: [runs, requests],
  actions: [{ label: 'New request', href: `${REQUESTS}/new` }],
};
