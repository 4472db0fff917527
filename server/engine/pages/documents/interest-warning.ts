import { SOON_DAYS } from '../../../../db/engine/home/attention.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { daysBetween, formatDate } from '../../../../domain/engine/calendar.ts';
import { counted } from '../../../../domain/engine/words.ts';

/** For a tag, and for a sentence, about the first day on which paying something costs interest. */
export function interestWarningOf(from: CalendarDate | null | undefined, today: CalendarDate) {
  if (!from) return undefined;
  const days = daysBetween(today, from);
  const on = formatDate(from);
  if (days <= 0)
    return { tone: 'bad', text: 'Costs interest', sentence: `It has cost late-payment interest since ${on}.` } as const;
  return {
    tone: days > SOON_DAYS ? 'neutral' : 'caution',
    text: `Interest in ${counted(days, 'day')}`,
    sentence: `It will cost late-payment interest from ${on}, in ${counted(days, 'day')}, unless it is paid first.`,
  } as const;
}
