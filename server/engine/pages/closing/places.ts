import type { Link } from '../kit/link.ts';

export const CLOSING = '/closing';
export const RUNS = `${CLOSING}/runs`;

export const CLOSING_TRAIL: readonly Link[] = [{ label: 'Closing', href: CLOSING }];

export const runPath = (id: string): string => `${RUNS}/${id}`;
