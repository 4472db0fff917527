import type { Link } from '../../../engine/pages/kit/lists.ts';

// No code begins with a dash, so this is no account's own address.
export const SHARED_BUDGETS = '/accounts/-/shared';
export const OPEN_ITEMS_PATH = '/ledger/open-items';

export const ACCOUNT_TABS: readonly Link[] = [
  { label: 'Accounts', href: '/accounts' },
  { label: 'Shared budgets', href: SHARED_BUDGETS },
];

export const LEDGER_TABS: readonly Link[] = [
  { label: 'Lines', href: '/ledger' },
  { label: 'Open items', href: OPEN_ITEMS_PATH },
];
