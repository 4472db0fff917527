import type { DemoPart } from '../../../demo/part.ts';
import { journalStories } from './journals.ts';
import { receiptStories } from './receipts.ts';

export const demoPart: DemoPart = {
  storytellers: [journalStories, receiptStories],
};
