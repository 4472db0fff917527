import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Fate, Turn } from '../../../demo/documents.ts';
import type { VendorCode } from './vendors.ts';

export type SceneLine = readonly [account: AccountCode, object: string, amount: Amount, description?: string];

/** One voucher, and what becomes of it. */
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

export const DRAFT: Fate = { is: 'draft' };
export const POSTED: Fate = { is: 'posted' };
export const at = (desk: string): Fate => ({ is: 'waiting', desk });
export const rejected = (desk: string, reason: string): Fate => ({ is: 'rejected', desk, reason });
export const cancelled = (desk: string, reason: string): Fate => ({ is: 'cancelled', desk, reason });
