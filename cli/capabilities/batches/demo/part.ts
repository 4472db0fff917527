import type { DemoPart } from '../../../demo/part.ts';
import { batchSpending, scheduleBatches } from './batches.ts';

export const demoPart: DemoPart = {
  spending: batchSpending,
  schedulers: [scheduleBatches],
};
