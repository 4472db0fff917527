import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Fate, Turn } from '../../../demo/documents.ts';
import type { VendorCode } from './vendors.ts';

export type SceneLine = readonly [account: AccountCode, object: string, amount: Amount, description?: string];

/** One invoice from a vendor, and what becomes of its voucher. */
export interface Scene {
  readonly workdaysAgo: number;
  readonly vendor: VendorCode;
  readonly description: string;
  readonly lines: readonly [SceneLine, ...SceneLine[]];
  readonly fate: Fate;
  readonly invoiceNumber?: string;
  /** How old the invoice is when it is entered, if more than a few days. */
  readonly daysOld?: number;
  /** More fields of the voucher, about how it is paid. */
  readonly terms?: object;
  readonly note?: string;
  readonly turns?: readonly Turn[];
  /** An account that is frozen just after the voucher is submitted. */
  readonly freezes?: AccountCode;
}

export const APPROVAL_COMMENTS = {
  department: ['Expected, and in our plan for the year.', 'Confirmed with the person who ordered it.', 'Fine to pay.'],
  processing: ['Agrees with the invoice.', 'Remittance address checked.', 'Coding checked. No sales tax charged.'],
};
