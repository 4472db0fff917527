import { amount, choice, date, fiscalYearField, optional, reference, text, type Values } from '../fields.ts';
import { WITH_ARCHIVED } from '../tables/archived.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { typeChoicesOf } from '../vocabulary.ts';
import { STATUSES } from './document.ts';

export const documentFilterOf = (vocabulary: Vocabulary) => ({
  q: optional(text('Search', 200, { hint: 'A number, a name, an amount or any words.' })),
  status: optional(choice('Status', STATUSES)),
  type: optional(choice('Type', typeChoicesOf(vocabulary))),
  ...vocabulary.documentFilters,
  account: optional(reference('Account', 'accounts')),
  department: optional(reference('Department', 'departments')),
  member: optional(reference('Member', 'members')),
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
});

/** It also has a value for each filter that a capability brings. */
export type DocumentFilter = Values<ReturnType<typeof documentFilterOf>>;
