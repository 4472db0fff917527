import type { FastifyInstance } from 'fastify';
import { readDashboard } from '../../../../activities/engine/audit/dashboard.ts';
import { AGE_BANDS, SPANS } from '../../../../domain/engine/audit/dashboard.ts';
import type { Services } from '../../services.ts';
import { queryOf } from '../kit/forms.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { backlogChartOf, formatDuration, trendChartOf, waitsChartOf } from './dashboard-charts.ts';

export function dashboardPages(app: FastifyInstance, { context }: Services): void {
  app.get('/dashboard', async (request, reply) => {
    const { office, weeks } = queryOf(request);
    const dashboard = await readDashboard(context, request.actor, { office, weeks });
    const span = String(dashboard.overall.trend.length);
    const officeNames = new Map(dashboard.offices.map(({ code, name }) => [code, name]));
    return render(reply, 'engine/audit/dashboard', {
      ...dashboard,
      title: 'Office dashboard',
      span,
      spans: Object.entries(SPANS).map(([value, label]) => ({
        label,
        href: withQuery('/dashboard', { office, weeks: value }),
        current: value === span,
      })),
      ageBands: AGE_BANDS,
      backlogChart: backlogChartOf(dashboard),
      waitsChart: waitsChartOf(dashboard),
      trendChart: trendChartOf(dashboard.overall),
      duration: formatDuration,
      deskCell: (desk: { code: string; name: string; office: string }) => ({
        text: desk.name,
        link: withQuery('/documents', { desk: desk.code }),
        note: dashboard.office ? null : officeNames.get(desk.office),
      }),
    });
  });
}
