import { z } from 'zod';
import { gridAsJson, runReport } from '../../activities/reports/run-report.ts';
import { REPORTS } from '../../db/reports/catalog.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import { choice, optional, requireValues } from '../../domain/fields.ts';
import { sendGrid } from '../downloads.ts';
import type { Services } from '../services.ts';
import { type Api, inputOf, pageSchemaOf } from './schemas.ts';

const tags = ['Reports'];
const FORMAT = { format: optional(choice('Format', { json: 'JSON', csv: 'CSV', xlsx: 'XLSX', pdf: 'PDF' })) };
const reportSchema = z.object({ name: z.string(), title: z.string(), description: z.string() });

export function reportRoutes(app: Api, { context }: Services): void {
  app.get(
    '/reports',
    { schema: { tags, summary: 'List the reports', response: { 200: pageSchemaOf(reportSchema) } } },
    async ({ actor }) => {
      requirePermission(actor, 'reports.run', 'run reports');
      return { items: REPORTS.map((report) => reportSchema.parse(report)), next: null };
    },
  );

  for (const report of REPORTS) {
    const description = `${report.description} As JSON it is {title, subtitle, columns, rows, total}.`;
    app.get(
      `/reports/${report.name}`,
      {
        schema: { tags, summary: report.title, description, querystring: inputOf({ ...report.parameters, ...FORMAT }) },
      },
      async ({ actor, query: { format: given, ...parameters } }, reply) => {
        const format = requireValues(FORMAT, { format: given }).format ?? 'json';
        const grid = await runReport(context, actor, report, parameters);
        return format === 'json' ? gridAsJson(grid) : sendGrid(reply, grid, format);
      },
    );
  }
}
