import assert from 'node:assert';
import { addDays, type CalendarDate, dateIn } from '../../domain/engine/calendar.ts';

export const TIME_ZONE = 'America/Chicago';

/** 9 to 4 in Chicago's winter and 10 to 5 in its summer, so daylight saving needs no thought. */
const OPENS_AT_UTC = 'T15:00:00Z';
export const HOURS_PER_DAY = 7;
const HOUR_MS = 3_600_000;
/** A little over a year, so that two fiscal years are always touched. */
const DAYS_OF_HISTORY = 372;
const HOLIDAYS = {
  '01-01': 'New Year’s Day',
  '07-04': 'Independence Day',
  '12-24': 'Winter break',
  '12-25': 'Winter break',
};

/** Working hours since the demo's first morning. Counting in these skips nights, weekends and holidays. */
export type Hour = number;

const openingOf = (date: CalendarDate): Date => new Date(date + OPENS_AT_UTC);

const isWorkday = (date: CalendarDate): boolean =>
  ![0, 6].includes(openingOf(date).getUTCDay()) && !(date.slice(5) in HOLIDAYS);

/** The demo's past. Capabilities put their work on it in any order, and it is played in the order of time. */
export class Timeline {
  readonly today: CalendarDate;
  /** The real present, or the last closing time before it. */
  readonly end: Hour;
  readonly #workdays: readonly CalendarDate[];
  readonly #agenda: { hour: Hour; work: () => Promise<unknown> }[] = [];
  #hour: Hour = 0;

  constructor(present: Date) {
    this.today = dateIn(present, TIME_ZONE);
    this.#workdays = Array.from({ length: DAYS_OF_HISTORY + 1 }, (_, day) =>
      addDays(this.today, day - DAYS_OF_HISTORY),
    ).filter((date) => isWorkday(date) && openingOf(date) < present);
    const lastMorning = (this.#workdays.length - 1) * HOURS_PER_DAY;
    const hoursSince = (present.getTime() - openingOf(this.dateAt(lastMorning)).getTime()) / HOUR_MS;
    this.end = lastMorning + Math.min(hoursSince, HOURS_PER_DAY);
  }

  get hour(): Hour {
    return this.#hour;
  }

  now(): Date {
    return new Date(openingOf(this.dateAt(this.#hour)).getTime() + (this.#hour % HOURS_PER_DAY) * HOUR_MS);
  }

  dateAt(hour: Hour): CalendarDate {
    const date = this.#workdays[Math.floor(hour / HOURS_PER_DAY)];
    assert(date, `Hour ${hour} is outside the demo's year.`);
    return date;
  }

  /** Opening time on the first workday from a date on. */
  morningOf(date: CalendarDate): Hour {
    return this.#workdays.filter((workday) => workday < date).length * HOURS_PER_DAY;
  }

  /** The first working moment after an instant, and never one that has been played. */
  hourAfter(instant: string): Hour {
    const date = dateIn(new Date(instant), TIME_ZONE);
    const sinceOpening = this.#workdays.includes(date)
      ? (Date.parse(instant) - openingOf(date).getTime()) / HOUR_MS
      : 0;
    return Math.max(this.#hour, this.morningOf(date) + Math.min(Math.max(sinceOpening, 0), HOURS_PER_DAY)) + 0.01;
  }

  /** Last year's, this year's and next year's. */
  holidays(): { date: CalendarDate; name: string }[] {
    const year = Number(this.today.slice(0, 4));
    return [year - 1, year, year + 1].flatMap((one) =>
      Object.entries(HOLIDAYS).map(([day, name]) => ({ date: `${one}-${day}`, name })),
    );
  }

  workdaysAgo(days: number): Hour {
    return this.end - days * HOURS_PER_DAY;
  }

  /** Work may schedule more work. What is set for the same hour is done in the order given. */
  at(hour: Hour, work: () => Promise<unknown>): void {
    assert(hour >= this.#hour && hour < this.end, `Hour ${hour} is already played, or in the real future.`);
    this.#agenda.splice(this.#agenda.findLastIndex((other) => other.hour <= hour) + 1, 0, { hour, work });
  }

  async play(onProgress: (fractionDone: number) => void): Promise<void> {
    for (let next = this.#agenda.shift(); next; next = this.#agenda.shift()) {
      this.#hour = next.hour;
      await next.work();
      onProgress(next.hour / this.end);
    }
  }
}
