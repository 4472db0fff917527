import type { DemoPart } from '../../../demo/part.ts';
import { scheduleCounts } from './counts.ts';
import { schedulePreliminaries } from './purchases.ts';
import { addRegister, scheduleDepreciation } from './register.ts';
import { assetStories, scheduleConstruction } from './stories.ts';

export const demoPart: DemoPart = {
  foundations: [addRegister],
  storytellers: [assetStories],
  schedulers: [scheduleDepreciation, schedulePreliminaries, scheduleConstruction, scheduleCounts],
};
