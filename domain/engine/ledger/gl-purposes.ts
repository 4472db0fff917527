export const GL_TYPES = {
  asset: 'Asset',
  liability: 'Liability',
  'fund-balance': 'Fund balance',
  revenue: 'Revenue',
  expense: 'Expense',
  budgetary: 'Budgetary',
} as const;

/** Something that is posted to without anyone naming it. One GL account serves each purpose. */
interface PurposeTerms {
  readonly label: string;
  /** The type decides how an account closes at year end. Without one here, any but a budgetary account will do. */
  readonly type?: keyof typeof GL_TYPES;
}

export type GlPurposes = Readonly<Record<string, PurposeTerms>>;

export const ENGINE_PURPOSES = {
  cash: { label: 'Cash', type: 'asset' },
  payables: { label: 'Vouchers payable', type: 'liability' },
  'due-from': { label: 'Due from other funds', type: 'asset' },
  'due-to': { label: 'Due to other funds', type: 'liability' },
  billed: { label: 'Billed to other agencies', type: 'asset' },
  'billings-owed': { label: 'Billings owed to other agencies', type: 'liability' },
  suspense: { label: 'Suspense', type: 'liability' },
  'transfers-in': { label: 'Transfers in' },
  'transfers-out': { label: 'Transfers out' },
  'fund-balance': { label: 'Closing a year', type: 'fund-balance' },
  'prior-years': { label: 'Corrections of earlier years' },
  'spending-budget': { label: 'Spending budget', type: 'budgetary' },
  'budget-transfers': { label: 'Budget transfers', type: 'budgetary' },
  'budget-carried': { label: 'Budget carried between years', type: 'budgetary' },
  'revenue-budget': { label: 'Estimated revenue', type: 'budgetary' },
  'budget-offset': { label: 'Budgetary fund balance', type: 'budgetary' },
  holds: { label: 'Holds', type: 'budgetary' },
  'budget-holds': { label: 'Budget on hold for transfer', type: 'budgetary' },
  'holds-reserve': { label: 'Reserve for holds', type: 'budgetary' },
  'pre-encumbrances': { label: 'Pre-encumbrances', type: 'budgetary' },
  encumbrances: { label: 'Encumbrances', type: 'budgetary' },
  'encumbrances-reserve': { label: 'Reserve for encumbrances', type: 'budgetary' },
} as const satisfies GlPurposes;

/** A capability adds its own to this interface, as it does with permissions. */
export interface KnownPurposes extends Record<keyof typeof ENGINE_PURPOSES, true> {}

export type GlPurpose = keyof KnownPurposes;

/** Records that some GL accounts must always equal, so that nothing may post to those accounts without them. */
export interface Subledger {
  /** As in "kept by the stock records". */
  readonly name: string;
  readonly purposes?: readonly GlPurpose[];
  /** The fields that name its accounts, in a table that is always loaded. */
  readonly namedIn?: { readonly table: string; readonly fields: readonly string[] };
  /** The problem that refuses an opening balance on one of its accounts, and how to bring the balance in instead. */
  readonly opening: { readonly code: string; readonly remedy: string };
}
