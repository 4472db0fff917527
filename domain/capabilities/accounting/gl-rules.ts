import type { GlPurpose } from '../../engine/ledger/gl-purposes.ts';
import type { glAccounts } from '../../engine/ledger/tables.ts';
import { subledgerOf } from '../../engine/ledger/tables.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import type { RowOf } from '../../engine/tables/reference-table.ts';
import { labelOf } from '../../engine/tables/row.ts';

// What it takes to post to a GL account by hand.

type GlAccount = RowOf<typeof glAccounts>;

function keeperOf(lookups: Lookups, gl: GlAccount): string | undefined {
  if (gl.purpose === 'payables') return 'vouchers and payments';
  return subledgerOf(lookups, gl)?.name ?? (gl.type === 'budgetary' ? 'budgets, orders and holds' : undefined);
}

/** An account that must equal other records takes no line without them. */
export function keptElsewhere(lookups: Lookups, gl: GlAccount, field: string): Problem[] {
  const keeper = keeperOf(lookups, gl);
  if (!keeper) return [];
  return [problem('gl_protected', field, `${labelOf(gl)} is kept by ${keeper}.`, 'Use the document that changes it.')];
}

/** The kind of object code that a line on it must name. Transfers belong to a fund as a whole, and name none. */
export function objectKindOf({ type, purpose }: GlAccount): 'revenue' | 'expense' | undefined {
  if (purpose === 'spending-budget') return 'expense';
  if (purpose === 'revenue-budget') return 'revenue';
  if (purpose === 'transfers-in' || purpose === 'transfers-out') return undefined;
  return type === 'revenue' || type === 'expense' ? type : undefined;
}

/** The accounts that are kept item by item: the field that names the item, and the sign of one that is open. */
export const OPEN_ITEMS = {
  suspense: { field: 'subsidiary', sign: -1, noun: 'suspense item' },
  billed: { field: 'billing', sign: 1, noun: 'billing' },
  'billings-owed': { field: 'billing', sign: -1, noun: 'billing' },
  'asset-proceeds': { field: 'asset', sign: 1, noun: 'asset' },
} as const satisfies Partial<Record<GlPurpose, object>>;

export const openItemKindOf = ({ purpose }: Pick<GlAccount, 'purpose'>) =>
  purpose !== null && purpose in OPEN_ITEMS ? OPEN_ITEMS[purpose as keyof typeof OPEN_ITEMS] : undefined;

export const itemFieldOf = (gl: GlAccount) => openItemKindOf(gl)?.field;
