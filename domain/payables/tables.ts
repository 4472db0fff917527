import { optional, reference, text } from '../fields.ts';
import { DATED, defineTable, NAMED } from '../tables/reference-table.ts';

export const vendors = defineTable({
  name: 'vendors',
  title: 'Vendors',
  noun: 'vendor',
  description: 'Those whom vouchers pay.',
  group: 'payables',
  fields: {
    ...NAMED,
    address: optional(text('Address', 300)),
    email: optional(text('E-mail', 200)),
    user: optional(
      reference('Is the user', 'users', { hint: 'That person can never approve a payment to this vendor.' }),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'address'],
});
