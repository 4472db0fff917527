import type { HistoryWords } from '../../engine/history/event.ts';
import { counted } from '../../engine/words.ts';

export const BATCH_WORDS: HistoryWords = {
  check: ({ suspended }) => `had it edited, which left ${counted(Number(suspended), 'line')} in suspense`,
  send: ({ count, number }) => `released ${counted(Number(count), 'line')} for approval, as ${number}`,
  'set-aside': 'put it on hold',
  stop: ({ mode }) => `asked for its ${mode}, which was refused`,
  'come-back': ({ number, status }) => `unlocked it, since ${number} was ${status === 'draft' ? 'sent back' : status}`,
};
