import type { DemoPart } from '../../../demo/part.ts';
import { scheduleFeeds } from './feeds.ts';

export const demoPart: DemoPart = {
  schedulers: [scheduleFeeds],
};
