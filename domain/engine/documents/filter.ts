import { WITH_ARCHIVED } from '../../capabilities/retention/archive.ts';
import { amount, choice, date, fiscalYearField, optional, reference, text, type Values } from '../fields.ts';
import { DOCUMENT_TYPES } from './catalog.ts';
import { STATUSES } from './document.ts';

export const DOCUMENT_FILTER = {
  q: optional(text('Search', 200, { hint: 'A number, a name, an amount or any words.' })),
  status: optional(choice('Status', STATUSES)),
  type: optional(choice('Type', Object.fromEntries(DOCUMENT_TYPES.map((type) => [type.name, type.title])))),
  vendor: optional(reference('Vendor', 'vendors')),
  account: optional(reference('Account', 'accounts')),
  department: optional(reference('Department', 'departments')),
  member: optional(reference('Member', 'members')),
  employee: optional(reference('Employee', 'employees')),
  fiscalYear: optional(fiscalYearField({ hint: 'In which it was created.' })),
  preparer: optional(reference('Prepared by', 'users')),
  person: optional(reference('Acted on by', 'users')),
  desk: optional(reference('Waiting at', 'desks')),
  number: optional(text('Number', 40)),
  minimum: optional(amount('Amount from')),
  maximum: optional(amount('Amount to')),
  from: optional(date('Created from')),
  to: optional(date('Created to')),
  ...WITH_ARCHIVED,
};

export type DocumentFilter = Values<typeof DOCUMENT_FILTER>;
