import type { FastifyInstance } from 'fastify';
import { runReport } from '../../../../activities/engine/reports/run-report.ts';
import { requestNamed } from '../../../../db/engine/catalog.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { type Grid, withoutRepeats } from '../../../../domain/engine/reports/grid.ts';
import { isGridFormat, sendGrid } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { shown } from '../kit/cells.ts';
import { errorsOf, inputOf, namedControlsOf, queryOf, submitting } from '../kit/forms.ts';
import { downloadsOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { reportDirectoryPages } from './directory.ts';

const MOST_ROWS_ON_PAGE = 2000;

async function tableOfGrid(grid: Grid) {
  const { columns, subtitle } = grid;
  const rows = [];
  let [isCut, hasLinks] = [false, false];
  for await (const { cells, links, emphasis } of withoutRepeats(grid)) {
    isCut = rows.length === MOST_ROWS_ON_PAGE;
    if (isCut) break;
    hasLinks ||= links !== undefined;
    const cellOf = (name: string) => ({
      value: cells[name] ?? null,
      link: (cells[name] ?? '0.00') === '0.00' ? undefined : links?.[name],
    });
    rows.push({ emphasis, cells: columns.map(({ name, type }) => shown(type, cellOf(name))) });
  }
  return { subtitle, columns, rows, isCut, hasLinks };
}

export function reportPages(app: FastifyInstance, services: Services): void {
  const { context } = services;
  reportDirectoryPages(app, services);

  app.get<{ Params: { name: string } }>('/reports/:name', async (request, reply) => {
    requirePermission(request.actor, 'reports.run', 'run reports');
    const { report, parameters: preset } = requestNamed(context.catalog, request.params.name);
    const query = queryOf(request);
    const path = `/reports/${report.name}`;
    if (report.name !== request.params.name) return reply.redirect(withQuery(path, { ...preset, ...query }), 303);

    const input = await inputOf(context, report.parameters, query);
    async function show(table: object | null, problems: readonly Problem[]) {
      const controls = await namedControlsOf(context, report.parameters, input, problems);
      const moreControls = controls.filter(({ field, error }) => field.rare && !error);
      return render(reply, 'engine/reports/report', {
        title: report.title,
        lead: report.description,
        path,
        table,
        moreControls,
        trail: [{ label: 'Reports', href: '/reports' }],
        actions: [
          { label: 'Save or schedule', href: withQuery('/reports/-/requests/new', { report: report.name, ...input }) },
        ],
        errors: errorsOf(problems),
        mainControls: controls.filter((control) => !moreControls.includes(control)),
        moreInUse: moreControls.filter(({ value }) => value !== '').length,
        downloads: downloadsOf(path, input),
      });
    }
    return submitting(
      reply,
      async () => {
        const grid = await runReport(context, request.actor, report, input);
        return isGridFormat(query.format) ? sendGrid(reply, grid, query.format) : show(await tableOfGrid(grid), []);
      },
      (problems) => show(null, problems),
    );
  });
}
