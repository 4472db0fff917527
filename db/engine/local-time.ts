import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Span } from '../../domain/engine/reports/span.ts';

const ZONE = sql`(select time_zone from institution)`;

/** The date on the institution's wall at an instant. */
export const dayOf = (instant: SQLWrapper): SQL => sql`(${instant} at time zone ${ZONE})::date`;

export const startOfDay = (date: SQL): SQL => sql`((${date})::timestamp at time zone ${ZONE})`;

export const beforeEndOf = (instant: SQLWrapper, day: string): SQL =>
  sql`${instant} < (${day}::date + 1)::timestamp at time zone ${ZONE}`;

/** An instant is on the span's day, or else between its dates. */
export const happenedIn = (instant: SQLWrapper, { day, from, to }: Span): SQL =>
  sql`${instant} >= ${day ?? from}::date::timestamp at time zone ${ZONE} and ${beforeEndOf(instant, day ?? to)}`;
