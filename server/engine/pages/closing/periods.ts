import type { FastifyInstance, FastifyReply } from 'fastify';
import { type ClosingYear, readChecklist, readYear } from '../../../../activities/engine/closing/read-closing.ts';
import { startClosing } from '../../../../activities/engine/closing/run-closing.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { reportLink } from '../../../../db/engine/reports/report.ts';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { dateIn, datesOfPeriod } from '../../../../domain/engine/calendar.ts';
import { closesYear, nameOfTarget } from '../../../../domain/engine/closing/closing.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { periods } from '../../../../domain/engine/tables/organization.ts';
import type { Services } from '../../services.ts';
import { errorsOf, postedBy, queryOf, submitting, type Typed } from '../kit/forms.ts';
import { type Column, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { checklistViewOf } from './checklist-view.ts';
import { CLOSING, runPath } from './places.ts';

const YEARS_EITHER_SIDE = 2;
const STATUS_TONES = { open: 'info', closed: 'caution', final: 'good' } as const;

function periodColumns(lookups: Lookups, fiscalYear: number): Column<ClosingYear['periods'][number]>[] {
  return [
    {
      name: 'period',
      label: 'Period',
      type: 'text',
      cell: ({ name, period, kept, last }) => ({
        value: name,
        link: kept
          ? runPath(kept.closingId)
          : last < lookups.today
            ? withQuery(CLOSING, { fiscalYear, period })
            : undefined,
      }),
    },
    {
      name: 'status',
      label: 'Standing',
      type: 'text',
      cell: ({ status, first }) =>
        status === 'open' && first > lookups.today
          ? { value: 'Not begun', tone: 'neutral' }
          : { value: periods.fields.status.choices?.[status] ?? status, tone: STATUS_TONES[status] },
    },
    {
      name: 'closed',
      label: 'Closed on',
      type: 'date',
      cell: ({ kept }) => ({ value: kept && dateIn(new Date(kept.closedAt), lookups.institution.timeZone) }),
    },
    {
      name: 'debits',
      label: 'Debits kept',
      type: 'amount',
      cell: ({ kept }) => ({ value: kept?.debits ?? null }),
    },
  ];
}

async function nextViewOf(
  { context, catalog }: Services,
  actor: Actor,
  lookups: Lookups,
  year: ClosingYear,
  period?: string,
) {
  const { items, ...target } = await readChecklist(context, actor, { fiscalYear: year.fiscalYear, period });
  const { last } = datesOfPeriod(target, lookups.institution.firstMonth);
  const closing = year.periods.filter((one) => one.period <= target.period && one.status !== 'final');
  return {
    ...target,
    name: nameOfTarget(lookups, target),
    isYear: closesYear(target),
    periods: closing.map(({ name }) => name),
    warnings: items.filter(({ fault }) => fault !== null).length,
    items: checklistViewOf(catalog, items, actor, last),
  };
}

export function periodPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  async function show(reply: FastifyReply, asked: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const year = await readYear(context, actor, { fiscalYear: asked.fiscalYear });
    const { fiscalYear, running } = year;
    const lookups = await lookupsOf(context);
    return render(reply, 'engine/closing/periods', {
      title: 'Closing',
      lead: 'A period that is closed for good takes no more entries, and its totals are kept as proof.',
      tabs: reply.server.services.catalog.closingTabs,
      path: CLOSING,
      errors: errorsOf(problems),
      fiscalYear,
      years: year.years
        .filter((one) => Math.abs(one - fiscalYear) <= YEARS_EITHER_SIDE)
        .map((one) => ({ year: one, href: withQuery(CLOSING, { fiscalYear: one }) })),
      table: tableOf(periodColumns(lookups, fiscalYear), year.periods),
      reports: reply.server.services.catalog.closingReports.map((report) => ({
        label: report.title,
        href: reportLink(report, { fiscalYear }),
      })),
      running: running && { ...running, name: nameOfTarget(lookups, running), href: runPath(running.id) },
      next: year.next === null ? null : await nextViewOf(reply.server.services, actor, lookups, year, asked.period),
      acts: can(actor, 'books.close'),
    });
  }

  app.get(CLOSING, (request, reply) => show(reply, queryOf(request)));

  app.post(CLOSING, (request, reply) => {
    requirePermission(request.actor, 'books.close', 'close the books');
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => {
        const id = await startClosing(context, request.actor, typed, key);
        await dispatcher.startClosing(id);
        return reply.redirect(runPath(id), 303);
      },
      (problems) => show(reply, typed, problems),
    );
  });
}
