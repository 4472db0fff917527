import { choice, optional, reference, text, type Values } from '../../engine/fields.ts';
import { ORDER_KINDS, ORDER_STATUSES } from './order.ts';

export const ORDER_FILTER = {
  q: optional(text('Search', 200, { hint: 'A number, a vendor or an item.' })),
  kind: optional(choice('Kind', ORDER_KINDS)),
  status: optional(choice('Status', ORDER_STATUSES)),
  department: optional(reference('Department', 'departments')),
  account: optional(reference('Account', 'accounts')),
  vendor: optional(reference('Vendor', 'vendors')),
  buyer: optional(reference('Buyer', 'users')),
  reference: optional(text('Reference', 60)),
};

export type OrderFilter = Values<typeof ORDER_FILTER>;
