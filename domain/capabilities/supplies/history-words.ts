import type { HistoryWords } from '../../engine/history/event.ts';

export const SUPPLIES_WORDS: HistoryWords = {
  report: 'sent it',
  resubmit: ({ status }) =>
    status === 'taken' ? 'resubmitted it, and it was taken' : 'resubmitted it, and it failed again',
};
