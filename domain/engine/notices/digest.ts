import { addDays, type CalendarDate, dateIn } from '../calendar.ts';

export const DIGEST_HOUR = 7;

/** How far a zone's clocks are ahead of UTC at an instant. */
function offsetMs(instant: number, timeZone: string): number {
  const wall = new Date(instant).toLocaleString('sv-SE', { timeZone });
  return Date.parse(`${wall.replace(' ', 'T')}Z`) - instant;
}

function digestOn(date: CalendarDate, timeZone: string): number {
  const wall = Date.parse(`${date}T00:00:00Z`) + DIGEST_HOUR * 3_600_000;
  // The first guess may fall on the other side of a change of the clocks.
  const guess = wall - offsetMs(wall, timeZone);
  return wall - offsetMs(guess, timeZone);
}

/** The latest digest that has fallen due, and the next. A notice goes in the first one after it. */
export function digestsAround(now: Date, timeZone: string): { last: string; next: string } {
  const today = dateIn(now, timeZone);
  const lastDay = digestOn(today, timeZone) <= now.getTime() ? today : addDays(today, -1);
  const on = (date: CalendarDate) => new Date(digestOn(date, timeZone)).toISOString();
  return { last: on(lastDay), next: on(addDays(lastDay, 1)) };
}
