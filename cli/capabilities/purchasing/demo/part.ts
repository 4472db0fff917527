import type { DemoPart } from '../../../demo/part.ts';
import { purchasingStories, schedulePurchasing } from './stories.ts';

export const demoPart: DemoPart = {
  storytellers: [purchasingStories],
  schedulers: [schedulePurchasing],
};
