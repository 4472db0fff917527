import { listingOf } from '../../engine/reports/listing-presets.ts';
import type { Preset } from '../../engine/reports/preset.ts';
import { presetsOf } from '../../engine/reports/preset.ts';

export const ACCOUNTING_PRESETS: readonly Preset[] = [
  listingOf('DAFR8640', 'Transaction codes', 'transaction-codes'),
  presetsOf('codes-by-gl')('DAFR8740', 'Transaction codes by GL account'),
];
