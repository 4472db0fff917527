import type { Link } from '../kit/lists.ts';

export const CLOSING = '/closing';
export const RUNS = `${CLOSING}/runs`;
export const RETENTION = `${CLOSING}/retention`;

export const CLOSING_TABS: readonly Link[] = [
  { label: 'Periods', href: CLOSING },
  { label: 'Runs', href: RUNS },
  { label: 'Retention', href: RETENTION },
];

export const CLOSING_TRAIL: readonly Link[] = [{ label: 'Closing', href: CLOSING }];

export const runPath = (id: string): string => `${RUNS}/${id}`;
