import { readBacklog, readWaits } from '../../../db/engine/audit/desks.ts';
import { type Actor, can } from '../../../domain/engine/access/actor.ts';
import {
  byName,
  DASHBOARD_PARAMETERS,
  type Dashboard,
  DEFAULT_SPAN,
  type Figures,
  type Named,
  NO_BACKLOG,
  NO_WAITS,
  officesSeenBy,
  weeksUpTo,
} from '../../../domain/engine/audit/dashboard.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { forbidden, notFound } from '../../../domain/engine/problem.ts';
import { desks } from '../../../domain/engine/routing/tables.ts';
import { type Context, lookupsOf } from '../context.ts';

function chosenOffice(actor: Actor, offices: readonly Named[], code: string | null): Named | null {
  const office = offices.find((one) => one.code === code);
  if (office || (code === null && offices.length > 0)) return office ?? null;
  if (can(actor, 'books.audit')) throw notFound('such office');
  throw forbidden(
    'not_permitted',
    `${actor.name} has no desk in ${code === null ? 'any' : 'that'} office.`,
    'An office’s dashboard is for its own signers, and for auditors.',
  );
}

export async function readDashboard(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
): Promise<Dashboard> {
  const parameters = requireValues(DASHBOARD_PARAMETERS, input);
  const lookups = await lookupsOf(context);
  const offices = officesSeenBy(actor, lookups);
  const office = chosenOffice(actor, offices, parameters.office);
  const shown = new Set((office ? [office] : offices).map(({ code }) => code));
  const shownDesks = lookups.all(desks).filter((desk) => shown.has(desk.office));
  const codes = shownDesks.map(({ code }) => code);
  const weeks = weeksUpTo(lookups.today, Number(parameters.weeks ?? DEFAULT_SPAN));
  const [from = lookups.today] = weeks;

  const [backlogRows, waitRows] = await Promise.all([
    readBacklog(context.db, codes, context.now()),
    readWaits(context.db, codes, from, lookups.institution.timeZone),
  ]);
  const backlogs = new Map(backlogRows.map(({ desk, ...backlog }) => [desk, backlog]));
  const waits = new Map(waitRows.map(({ desk, week, ...times }) => [[desk, week].join(), times]));
  const waitsAt = (desk: string | null, week: string | null) => waits.get([desk, week].join()) ?? NO_WAITS;
  const figuresOf = (desk: string | null): Figures => ({
    backlog: backlogs.get(desk) ?? NO_BACKLOG,
    waits: waitsAt(desk, null),
    trend: weeks.map((week) => ({ week, ...waitsAt(desk, week) })),
  });
  return {
    offices,
    office,
    from,
    to: lookups.today,
    overall: figuresOf(null),
    desks: shownDesks.sort(byName).map(({ code, name, office }) => ({ code, name, office, ...figuresOf(code) })),
  };
}
