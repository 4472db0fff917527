import { formatDate } from '../../engine/calendar.ts';
import type { HistoryWords, Words } from '../../engine/history/event.ts';
import { money } from '../../engine/money.ts';
import { listed } from '../../engine/words.ts';

const receipt: Words = ({ date, lines }) => {
  const parts = (lines as { line: number; quantity: string }[])
    .filter(({ quantity }) => !money(quantity).isZero())
    .map(
      ({ line, quantity }) =>
        `${money(quantity).abs()} of line ${line} ${quantity.startsWith('-') ? 'sent back' : 'received'}`,
    );
  return `recorded ${listed(parts)} on ${formatDate(String(date))}`;
};

export const ORDER_WORDS: HistoryWords = {
  receive: receipt,
};
