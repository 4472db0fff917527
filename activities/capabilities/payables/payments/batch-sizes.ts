import type { Context } from '../../../engine/context.ts';

export const MOST_PAYMENTS_PER_BATCH = 1000;

export const paymentsPerBatch = ({ paymentBatch = MOST_PAYMENTS_PER_BATCH }: Context): number => paymentBatch;

/** Fewer, since one vendor may get several payments. */
export const vendorsPerBatch = (context: Context): number => Math.ceil(paymentsPerBatch(context) / 2);
