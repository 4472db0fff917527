import type { HistoryWords } from '../../engine/history/event.ts';
import { counted } from '../../engine/words.ts';

export const FEED_WORDS: HistoryWords = {
  'make-file': ({ name }) => `made ${name}`,
  'hold-back': ({ entries }) => `held back ${counted(Number(entries), 'entry')}`,
  'send-nothing': 'had nothing to send',
  'give-up': 'could not make the file',
};
