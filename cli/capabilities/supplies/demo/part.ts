import type { DemoPart } from '../../../demo/part.ts';
import { addStores } from './catalogue.ts';
import { addStoresOffice } from './office.ts';
import { scheduleStores, storesSpending, storesStories } from './stories.ts';

export const demoPart: DemoPart = {
  foundations: [addStoresOffice, addStores],
  storytellers: [storesStories],
  spending: storesSpending,
  schedulers: [scheduleStores],
};
