import type { Link } from '../kit/link.ts';

// No code begins with a dash, so this is no account's own address.
export const SHARED_BUDGETS = '/accounts/-/shared';

export const ACCOUNT_TABS: readonly Link[] = [
  { label: 'Accounts', href: '/accounts' },
  { label: 'Shared budgets', href: SHARED_BUDGETS },
];
