import type { CalendarDate, FiscalPeriod } from '../../engine/calendar.ts';
import type { Reference } from '../../engine/fields.ts';
import type { Amount } from '../../engine/money.ts';

export const TRANSACTION_KINDS = {
  purchase: 'Purchase',
  receipt: 'Other receipt',
  opening: 'Opening stock',
  issue: 'Issue',
  shipment: 'Shipment',
  transfer: 'Transfer',
  arrival: 'Arrival',
  return: 'Return',
  adjustment: 'Adjustment',
  extension: 'Shelf life extension',
  revaluation: 'Revaluation',
  reversal: 'Reversal',
} as const;
export type TransactionKind = keyof typeof TRANSACTION_KINDS;

export const ADJUSTMENT_REASONS = {
  loss: 'Loss',
  gain: 'Gain',
  disposal: 'Disposal',
  regrade: 'Change of condition',
} as const;

/** The expiry date of what has no shelf life. It sorts last, as such stock is taken last. */
export const NEVER: CalendarDate = '9999-12-31';

/** Units of one stock number that are alike in where they are, their condition and their expiry date. */
export interface Lot {
  /** In transit, the one that it left. */
  readonly warehouse: string;
  /** The number of the transaction that it is in transit under, if it is. */
  readonly shipment: string | null;
  readonly condition: string;
  readonly expiresOn: CalendarDate;
}

export const expiryOf = ({ expiresOn }: Lot): CalendarDate | null => (expiresOn === NEVER ? null : expiresOn);

/** A change to one lot. Both figures are negative for what goes out. */
export interface Movement extends Lot {
  readonly item: string;
  readonly quantity: number;
  readonly value: Amount;
  /** The average cost once it had moved, to six decimals. */
  readonly average: string;
}

export interface TransactionLine {
  readonly item: string;
  readonly condition: string;
  readonly quantity: number;
  readonly reason?: keyof typeof ADJUSTMENT_REASONS;
  readonly toCondition?: string | null;
  /** What the line comes to. */
  readonly amount: Amount;
  /** Its debit to the transaction's account, if it has one. */
  readonly charge?: { readonly object: string; readonly amount: Amount };
}

/** What some work on stock comes to, before it is kept. */
export interface Plan {
  readonly kind: TransactionKind;
  readonly owner: string;
  /** Null for a revaluation, which is of all of them. */
  readonly warehouse: string | null;
  readonly toWarehouse: string | null;
  readonly account: string | null;
  /** The unit or the person that has what was issued. */
  readonly unit: string | null;
  readonly person: string | null;
  /** The transaction that it returns, receives or reverses. */
  readonly follows: string | null;
  /** What its charges leave of its value goes to fund balance, and is no gain or loss. */
  readonly toEquity: boolean;
  readonly lines: readonly TransactionLine[];
  readonly movements: readonly Movement[];
}

export interface Transaction extends Omit<Plan, 'movements'>, FiscalPeriod {
  readonly number: string;
  readonly date: CalendarDate;
  /** The day that a warehouse system gave, or else its date. */
  readonly happenedOn: CalendarDate;
  readonly member: string;
  readonly fund: string;
  readonly total: Amount;
  readonly reference: string | null;
  readonly description: string | null;
  readonly documentId: string | null;
  readonly entryId: string | null;
  readonly enteredBy: string | null;
  readonly enteredAt: string;
}

/** A transaction with what it moved, and what has followed it and still stands. */
export interface Followed extends Transaction, Pick<Plan, 'movements'> {
  readonly followers: readonly Pick<Transaction, 'number' | 'kind' | 'date' | 'lines'>[];
}

export function referencesOfPlan(plan: Omit<Plan, 'movements'>): Reference[] {
  const named = {
    'stock-owners': [plan.owner],
    accounts: [plan.account],
    users: [plan.person],
    'stock-items': plan.lines.map(({ item }) => item),
    objects: plan.lines.map(({ charge }) => charge?.object),
  };
  return Object.entries(named).flatMap(([table, codes]) => codes.flatMap((code) => (code ? [{ table, code }] : [])));
}

/** By stock number: what has not yet come back from an issue, or arrived from a shipment. */
export function outstandingOf({ lines, followers }: Pick<Followed, 'lines' | 'followers'>): Map<string, number> {
  const left = new Map<string, number>();
  for (const { item, quantity } of lines) left.set(item, (left.get(item) ?? 0) + quantity);
  for (const { item, quantity } of followers.flatMap((follower) => follower.lines))
    left.set(item, (left.get(item) ?? 0) - quantity);
  return left;
}

export const isInTransit = ({ kind }: Pick<Plan, 'kind'>): boolean => kind === 'transfer' || kind === 'shipment';

/** It gave stock to someone, who paid for it. */
export const isReturnable = ({ kind, account }: Pick<Plan, 'kind' | 'account'>): boolean =>
  kind === 'issue' || (kind === 'arrival' && account !== null);
