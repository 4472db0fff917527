import { choice, code, integer, optional, requireValues, text, type Values } from '../../engine/fields.ts';
import type { Changes } from '../../engine/tables/row-rules.ts';
import { CODING_FIELDS } from '../accounting/transaction.ts';
import type { CodingField } from './inquiry.ts';

export const MAX_CORRECTIONS = 1000;

export const REVISION_FIELDS = {
  revision: optional(
    integer('Revision', 0, 2 ** 31 - 1, { hint: 'If given, a batch that has changed since is refused.' }),
  ),
};

export const REASON_FIELDS = { reason: optional(text('Reason', 500)) };

const CODING_LABELS = Object.fromEntries(Object.entries(CODING_FIELDS).map(([name, { label }]) => [name, label]));

/** One code put in place of another, in every suspended line that has it. */
export const REPLACEMENT_FIELDS = {
  field: choice('Field', CODING_LABELS as Record<CodingField, string>),
  from: optional(text('From', 200, { hint: 'If blank, the lines that have nothing there.' })),
  to: optional(text('To', 200, { hint: 'If blank, the field is cleared.' })),
  cause: optional(code('Cause', { hint: 'Only in lines that have this cause on that field.' })),
};

export type Replacement = Values<typeof REPLACEMENT_FIELDS>;

export function readReplacement(input: Record<string, unknown>): Replacement {
  const replacement = requireValues(REPLACEMENT_FIELDS, input);
  return { ...replacement, ...requireValues({ to: CODING_FIELDS[replacement.field] }, { to: replacement.to }) };
}

export interface Corrections {
  /** Here and in `change`, fields that are left out keep their values. */
  readonly header?: Record<string, unknown> | undefined;
  readonly add?: unknown;
  readonly change?: readonly ({ readonly number: number } & Record<string, unknown>)[] | undefined;
  readonly remove?: readonly number[] | undefined;
  readonly replace?: Record<string, unknown> | undefined;
}

/** What the history keeps of one correction. */
export interface Corrected {
  readonly changes: Changes;
  readonly changed: readonly { readonly number: number; readonly changes: Changes }[];
  readonly removed: readonly { readonly number: number; readonly changes: Changes }[];
  readonly replaced?: Replacement & { readonly count: number };
  readonly added: number;
}
