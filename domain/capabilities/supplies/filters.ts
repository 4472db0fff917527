import { boolean, choice, date, optional, reference, text } from '../../engine/fields.ts';
import { RECORD_STATUSES, RECORD_TYPES } from './records.ts';
import { TRANSACTION_KINDS } from './transaction.ts';

export const WAREHOUSE = optional(reference('Warehouse', 'warehouses'));
export const OWNER = optional(reference('Owner', 'stock-owners'));
export const ITEM = optional(reference('Stock number', 'stock-items'));

const search = (hint: string) => optional(text('Search', 200, { hint }));

export const STOCK_FILTER = {
  q: search('Name or stock number.'),
  warehouse: WAREHOUSE,
  item: ITEM,
  owner: OWNER,
  condition: optional(reference('Condition', 'stock-conditions')),
  expiresBy: optional(date('Some expires by')),
};

export const TRANSACTION_FILTER = {
  q: search('Number, reference, unit or note.'),
  kind: optional(choice('Kind', TRANSACTION_KINDS)),
  warehouse: WAREHOUSE,
  item: ITEM,
  account: optional(reference('Account', 'accounts')),
  person: optional(reference('Issued to', 'users')),
  from: optional(date('From')),
  to: optional(date('To')),
  inTransit: boolean('Still in transit'),
};

export const RECORD_FILTER = {
  q: search('Document or stock number.'),
  status: optional(choice('Status', RECORD_STATUSES)),
  warehouse: WAREHOUSE,
  type: optional(choice('Type', RECORD_TYPES)),
  date: optional(date('Date')),
};

export const COMPARISON_FILTER = {
  warehouse: WAREHOUSE,
  date: optional(date('Date')),
  differs: boolean('Only differences'),
};
