import { choice, date, fiscalYearField, optional, reference, text, type Values } from '../fields.ts';
import { WITH_ARCHIVED } from '../tables/archived.ts';
import { ENTRY_KINDS } from './entry.ts';

export const LINE_FILTER = {
  account: optional(reference('Account', 'accounts')),
  kind: optional(choice('Kind', ENTRY_KINDS)),
  object: optional(reference('Object code', 'objects')),
  gl: optional(reference('GL account', 'gl-accounts')),
  member: optional(reference('Member', 'members')),
  fund: optional(reference('Fund', 'funds')),
  fiscalYear: optional(fiscalYearField()),
  subsidiary: optional(text('Open item', 60, { hint: 'A suspense item, a billing or an asset.' })),
  through: optional(reference('Through period', 'periods')),
  from: optional(date('From')),
  to: optional(date('To')),
  ...WITH_ARCHIVED,
};

export type LineFilter = Values<typeof LINE_FILTER>;
