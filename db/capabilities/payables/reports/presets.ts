import type { Preset } from '../../../engine/reports/preset.ts';
import { presetsOf } from '../../../engine/reports/preset.ts';

const paid = presetsOf('vouchers-paid', { when: 'this-month' });

export const PAYABLES_PRESETS: readonly Preset[] = [
  presetsOf('payables-aging')('DAFR8220', 'Payables aging'),
  paid('DAFR7680', 'Vouchers paid in the month'),
  paid('DAFR8420', 'The day’s payments', { when: 'today', order: 'payment' }),
  paid('DAFR8421', 'The day’s payments, by voucher', { when: 'today', order: 'voucher' }),
];
