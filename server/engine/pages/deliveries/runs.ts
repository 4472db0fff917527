import type { FastifyInstance } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { requireReports } from '../../../../activities/engine/delivery/access.ts';
import {
  findRuns,
  markRunRead,
  RUN_FILTER,
  readRun,
  reprint,
} from '../../../../activities/engine/delivery/read-runs.ts';
import { type Delivery, troublesOf } from '../../../../domain/engine/delivery/run.ts';
import { sendFile } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { nameIn } from '../documents/route-view.ts';
import type { Cell } from '../kit/cells.ts';
import { type Column, sendList, tableOf } from '../kit/lists.ts';
import { render } from '../kit/render.ts';
import { causeOf, detail, detailsOfOrder, flagOfRun, lookupsFor, runColumns } from './cells.ts';
import { LIST_FRAME, RUNS, RUNS_TRAIL, requestPath, runPath } from './places.ts';

function outcomeCell({ copyId, problem }: Delivery): Cell {
  if (copyId === null) return { value: 'Not delivered', tone: 'bad' };
  return problem === null ? { value: 'Delivered', tone: 'good' } : { value: 'Partly delivered', tone: 'caution' };
}

const DELIVERY_COLUMNS: Column<Delivery & { name: string }>[] = [
  { name: 'name', label: 'Recipient', type: 'text', cell: ({ name }) => ({ value: name }) },
  { name: 'outcome', label: 'Outcome', type: 'text', cell: outcomeCell },
];

export function runPages(app: FastifyInstance, { context }: Services): void {
  app.get(RUNS, async ({ actor }, reply) => {
    requireReports(actor);
    return sendList(reply, {
      ...LIST_FRAME,
      title: 'Deliveries',
      lead: 'Every run of a saved request, kept as it was.',
      filter: RUN_FILTER,
      mainFilters: 2,
      columns: runColumns(context.catalog, await lookupsOf(context)),
      defaultSort: '-started',
      empty: { title: 'Nothing has been delivered', text: 'Save a request, and its runs will be kept here.' },
      fetch: (filter, page) => findRuns(context, actor, filter, page),
    });
  });

  app.get<{ Params: { id: string } }>(`${RUNS}/:id`, async ({ actor, params }, reply) => {
    const { run, deliveries, copies, isWithheld, isRequestOpen } = await readRun(context, actor, params.id);
    if (run.status !== 'running') await markRunRead(context, actor, run.id);
    const lookups = await lookupsFor(context, run);
    return render(reply, 'engine/deliveries/run', {
      title: run.name,
      flag: flagOfRun(run),
      trail: RUNS_TRAIL,
      path: runPath(run.id),
      run,
      isWithheld,
      cause: causeOf(run),
      troubles: troublesOf(run, deliveries),
      copies: copies.map((copy) => ({
        ...copy,
        people: deliveries.filter(({ copyId }) => copyId === copy.id).map(({ name }) => name),
      })),
      details: [
        ...detailsOfOrder(context.catalog, lookups, run),
        detail('Owner', { value: nameIn(lookups, run.owner) }),
        detail('Request', { value: run.name, link: isRequestOpen ? requestPath(run.requestId) : undefined }),
      ],
      deliveries: tableOf(DELIVERY_COLUMNS, deliveries),
    });
  });

  app.get<{ Params: { id: string; file: string } }>(
    `${RUNS}/:id/files/:file`,
    // A HEAD would be recorded as a download.
    { exposeHeadRoute: false },
    async ({ actor, params: { id, file } }, reply) => sendFile(reply, await reprint(context, actor, id, file)),
  );
}
