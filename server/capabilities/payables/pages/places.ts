import type { Link } from '../../../engine/pages/kit/link.ts';

export const PAYMENTS = '/payments';
export const OWED = `${PAYMENTS}/-/owed`;
export const RUNS = `${PAYMENTS}/-/runs`;
export const RECONCILIATION = `${PAYMENTS}/-/bank`;

export const paymentPath = (id: string): string => `${PAYMENTS}/${id}`;
export const runPath = (id: string): string => `${RUNS}/${id}`;

export const PAYMENTS_TRAIL: readonly Link[] = [{ label: 'Payments', href: PAYMENTS }];

export const PAYMENT_TABS: readonly Link[] = [
  { label: 'Payments', href: PAYMENTS },
  { label: 'Owed', href: OWED },
  { label: 'Runs', href: RUNS },
  { label: 'Bank', href: RECONCILIATION },
];
