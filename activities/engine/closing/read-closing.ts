import { readKeptTotals } from '../../../db/engine/closing/periods.ts';
import { findClosing, findRunningClosing, listClosings } from '../../../db/engine/closing/store.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { datesOfPeriod } from '../../../domain/engine/calendar.ts';
import { CHECKLIST_FIELDS, type Closing, nextToClose, YEAR_FIELDS } from '../../../domain/engine/closing/closing.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { periods } from '../../../domain/engine/tables/organization.ts';
import type { FullContext } from '../catalog.ts';
import { type Context, isId, lookupsOf } from '../context.ts';
import { checklistFor } from './run-closing.ts';

const requireReader = (actor: Actor) => requirePermission(actor, 'books.audit', 'see the closing of the books');

/** A year's periods, each with the totals that were kept when it closed. By default, the year that is next to close. */
export async function readYear(context: Context, actor: Actor, input: Record<string, unknown>) {
  requireReader(actor);
  const given = requireValues(YEAR_FIELDS, input);
  const lookups = await lookupsOf(context);
  const all = lookups.all(periods).sort((a, b) => a.code.localeCompare(b.code));
  const fiscalYear = given.fiscalYear ?? nextToClose(lookups, null)?.fiscalYear ?? lookups.fiscalYear;
  const own = all.filter((row) => row.fiscalYear === fiscalYear);
  if (own.length === 0) throw notFound(`fiscal year ${fiscalYear}`);
  const kept = await readKeptTotals(
    context.db,
    own.map(({ code }) => code),
  );
  return {
    fiscalYear,
    years: unique(all.map((row) => row.fiscalYear)),
    next: nextToClose(lookups, fiscalYear)?.period ?? null,
    running: (await findRunningClosing(context.db)) ?? null,
    periods: own.map((row) => {
      const { code, name, period, status } = row;
      const totals = kept.find((one) => one.code === code) ?? null;
      return { code, name, period, status, ...datesOfPeriod(row, lookups.institution.firstMonth), kept: totals };
    }),
  };
}

export type ClosingYear = Awaited<ReturnType<typeof readYear>>;

/** As things stand now. By default, for the period that is next to close. */
export async function readChecklist(context: FullContext, actor: Actor, input: Record<string, unknown>) {
  requireReader(actor);
  const given = requireValues(CHECKLIST_FIELDS, input);
  const lookups = await lookupsOf(context);
  const next = nextToClose(lookups, given.fiscalYear);
  const period = given.period ?? next?.period;
  if (period === undefined) throw notFound('period left to close');
  const target = { fiscalYear: given.fiscalYear ?? next?.fiscalYear ?? lookups.fiscalYear, period };
  const items = await checklistFor(context, target);
  return { ...target, mayClose: !items.some(({ fault, blocks }) => fault && blocks), items };
}

export async function readClosing(context: Context, actor: Actor, id: string): Promise<Closing> {
  requireReader(actor);
  const closing = isId(id) ? await findClosing(context.db, id) : undefined;
  if (!closing) throw notFound('such close');
  return closing;
}

export function findClosings(context: Context, actor: Actor, fiscalYear: number | null, request: PageRequest) {
  requireReader(actor);
  return listClosings(context.db, fiscalYear, request);
}
