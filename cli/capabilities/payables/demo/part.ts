import type { DemoPart } from '../../../demo/part.ts';
import { addPaymentSettings, schedulePayments } from './payment-runs.ts';
import { vendorStories } from './vendor-changes.ts';
import { voucherStories } from './vouchers.ts';

export const demoPart: DemoPart = {
  foundations: [addPaymentSettings],
  storytellers: [voucherStories, vendorStories],
  schedulers: [schedulePayments],
};
