import type { DemoPart } from '../../../demo/part.ts';
import { addCostPools, allocationStories } from './allocations.ts';

export const demoPart: DemoPart = {
  foundations: [addCostPools],
  storytellers: [allocationStories],
};
