import { type Actor, can } from '../access/actor.ts';
import { addDays, type CalendarDate, daysBetween } from '../calendar.ts';
import { choice, optional, reference } from '../fields.ts';
import type { Amount } from '../money.ts';
import { desks, offices } from '../routing/tables.ts';
import type { Lookups } from '../tables/lookups.ts';

export const SPANS = { '4': '4 weeks', '13': '13 weeks', '26': '26 weeks', '52': '52 weeks' } as const;
export const DEFAULT_SPAN = '13';

export const DASHBOARD_PARAMETERS = {
  office: optional(reference('Office', 'offices', { hint: 'If blank, every office that you may see.' })),
  weeks: optional(choice('Span', SPANS, { hint: `If blank, ${SPANS[DEFAULT_SPAN]}.` })),
};

/** Each runs up to the next. */
export const AGE_BANDS = [
  { label: 'Under 2 days', fromDays: 0 },
  { label: '2 to 6 days', fromDays: 2 },
  { label: '1 to 2 weeks', fromDays: 7 },
  { label: 'Over 2 weeks', fromDays: 14 },
] as const;

/** The documents that wait now. */
export interface Backlog {
  readonly count: number;
  readonly amount: Amount;
  /** How many are in each of `AGE_BANDS`. */
  readonly byAge: readonly number[];
  readonly oldestSince: string | null;
}

export const NO_BACKLOG: Backlog = { count: 0, amount: '0.00', byAge: AGE_BANDS.map(() => 0), oldestSince: null };

/** How long the visits that have ended took, by the clock. */
export interface Waits {
  readonly visits: number;
  readonly medianSeconds: number | null;
  readonly p90Seconds: number | null;
}

export const NO_WAITS: Waits = { visits: 0, medianSeconds: null, p90Seconds: null };

export interface Figures {
  readonly backlog: Backlog;
  readonly waits: Waits;
  readonly trend: readonly (Waits & { readonly week: CalendarDate })[];
}

export interface Named {
  readonly code: string;
  readonly name: string;
}

export interface Dashboard {
  /** Those that the reader may choose from. */
  readonly offices: readonly Named[];
  readonly office: Named | null;
  readonly from: CalendarDate;
  readonly to: CalendarDate;
  /** A document that waits at two desks counts once here. */
  readonly overall: Figures;
  readonly desks: readonly (Named & Figures & { readonly office: string })[];
}

export const byName = (a: Named, b: Named): number => a.name.localeCompare(b.name);

export function officesSeenBy(actor: Actor, lookups: Lookups): Named[] {
  const own = actor.desks.map((desk) => lookups.find(desks, desk)?.office);
  return lookups
    .all(offices)
    .filter(({ code }) => can(actor, 'books.audit') || own.includes(code))
    .map(({ code, name }) => ({ code, name }))
    .sort(byName);
}

const A_MONDAY = '1900-01-01';

/** The Monday of each week, ending with this one. */
export function weeksUpTo(today: CalendarDate, count: number): CalendarDate[] {
  const monday = addDays(today, -(daysBetween(A_MONDAY, today) % 7));
  return Array.from({ length: count }, (_, index) => addDays(monday, 7 * (index + 1 - count)));
}
