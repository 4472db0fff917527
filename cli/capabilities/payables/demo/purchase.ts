import type { AccountCode } from '../../../demo/accounts.ts';
import type { VendorCode } from '../../payees/demo/vendors.ts';

/** Something that is bought again and again. Its accounts take turns, and so do its descriptions. */
export interface Purchase {
  readonly vendor: VendorCode;
  readonly object: string;
  readonly timesAYear: number;
  readonly dollars: readonly [least: number, most: number];
  readonly accounts: readonly AccountCode[];
  /** `{month}` stands for the month before the invoice's. */
  readonly descriptions: readonly string[];
  readonly isShipped?: boolean;
}
