import type { Context } from '../../../engine/context.ts';
import type { Limit } from '../../../engine/manifest.ts';

/** The most payments that a run issues in one transaction. Fewer make it slower, and hold its locks for less time. */
export const PAYMENT_BATCH: Limit = { variable: 'COUNTERSIGN_PAYMENT_BATCH', most: 1000 };

export const paymentsPerBatch = ({ limits }: Context): number => limits?.[PAYMENT_BATCH.variable] ?? PAYMENT_BATCH.most;

/** Fewer, since one vendor may get several payments. */
export const vendorsPerBatch = (context: Context): number => Math.ceil(paymentsPerBatch(context) / 2);
