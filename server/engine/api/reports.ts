import { z } from 'zod';
import { journalOf } from '../../../activities/engine/reports/export-journal.ts';
import { reportsFor, runReport } from '../../../activities/engine/reports/run-report.ts';
import { sendJournal } from '../downloads.ts';
import type { Services } from '../services.ts';
import { gridResponseOf } from './grid-schemas.ts';
import { answerWithGrid, FORMAT_FIELD } from './grids.ts';
import { downloadOf, PLAIN_TEXT } from './responses.ts';
import { type Api, inputOf, pageSchemaOf } from './schemas.ts';

const tags = ['Reports'];
const reportSchema = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  presets: z.array(z.object({ number: z.string(), title: z.string(), parameters: z.record(z.string(), z.string()) })),
});

export function reportRoutes(app: Api, { context }: Services): void {
  app.get(
    '/reports',
    { schema: { tags, summary: 'List the reports', response: { 200: pageSchemaOf(reportSchema) } } },
    async ({ actor }) => ({
      items: reportsFor(context.catalog, actor).map((report) =>
        reportSchema.parse({ ...report, presets: context.catalog.presets.filter((one) => one.report === report.name) }),
      ),
      next: null,
    }),
  );

  app.get(
    '/reports/-/journal',
    { schema: { tags, summary: 'Download the actuals as an hledger journal', response: downloadOf(PLAIN_TEXT) } },
    async ({ actor }, reply) => sendJournal(reply, await journalOf(context, actor)),
  );

  for (const report of context.catalog.reports) {
    app.get(
      `/reports/${report.name}`,
      {
        schema: {
          tags,
          summary: report.title,
          description: report.description,
          querystring: inputOf({ ...report.parameters, ...FORMAT_FIELD }),
          response: gridResponseOf(report.columns),
        },
      },
      ({ actor, query: { format, ...parameters } }, reply) =>
        answerWithGrid(reply, format, () => runReport(context, actor, report, parameters)),
    );
  }
}
