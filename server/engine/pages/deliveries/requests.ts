import type { FastifyInstance, FastifyReply } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { admit, mayManage, requireReports, titleOf } from '../../../../activities/engine/delivery/access.ts';
import {
  findRequests,
  historyOfRequest,
  REQUEST_FILTER,
  readRequest,
} from '../../../../activities/engine/delivery/read-requests.ts';
import { findRuns } from '../../../../activities/engine/delivery/read-runs.ts';
import { deleteRequest, pauseRequest, resumeRequest } from '../../../../activities/engine/delivery/save-request.ts';
import type { DbCatalog } from '../../../../db/engine/catalog.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { ReportRequest } from '../../../../domain/engine/delivery/request.ts';
import { timingWords } from '../../../../domain/engine/delivery/timing.ts';
import { referencesOfStories, storyOf } from '../../../../domain/engine/history/story.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { startReportRun } from '../../start-report-run.ts';
import { nameIn } from '../documents/route-view.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorsOf, postedBy, submitting } from '../kit/forms.ts';
import { marked } from '../kit/history-view.ts';
import { type Column, sendList, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { detail, detailsOfOrder, flagOfRequest, lookupsFor, runColumns } from './cells.ts';
import { LIST_FRAME, REQUESTS, REQUESTS_TRAIL, RUNS, requestPath, runPath } from './places.ts';

const LATEST_RUNS = 10;

const nextRunOf = ({ isPaused, nextOn }: ReportRequest) => (isPaused ? null : nextOn);

const requestColumns = (catalog: DbCatalog, lookups: Lookups): Column<ReportRequest & { ownerName: string }>[] => [
  {
    name: 'name',
    label: 'Request',
    type: 'text',
    sort: 'name',
    cell: ({ id, name, report }) => ({ value: name, link: requestPath(id), note: titleOf(catalog, report) }),
  },
  { name: 'timing', label: 'Runs', type: 'text', cell: (request) => ({ value: timingWords(request) }) },
  { name: 'next', label: 'Next run', type: 'date', cell: (request) => ({ value: nextRunOf(request) }) },
  {
    name: 'owner',
    label: 'Owner',
    type: 'text',
    sort: 'owner',
    cell: ({ ownerName, recipients }) => ({ value: ownerName, note: `to ${counted(recipients.length, 'recipient')}` }),
  },
  {
    name: 'state',
    label: 'State',
    type: 'text',
    cell(request) {
      const { text, tone } = flagOfRequest(lookups, request);
      return { value: text, tone };
    },
  },
];

const CHANGES = [
  { path: 'pause', change: pauseRequest, next: requestPath, saying: 'It is paused.' },
  { path: 'resume', change: resumeRequest, next: requestPath, saying: 'It is resumed, from today on.' },
  { path: 'delete', change: deleteRequest, next: () => REQUESTS, saying: 'The request is deleted. Its runs are kept.' },
];

export function requestPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function show(reply: FastifyReply, id: string, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const request = await readRequest(context, actor, id);
    const [runs, events, { refused }] = await Promise.all([
      findRuns(context, actor, { request: id }, { limit: LATEST_RUNS }),
      historyOfRequest(context, request),
      admit(context, request, request.recipients),
    ]);
    const lookups = await lookupsFor(context, request, referencesOfStories(events));
    const next = nextRunOf(request);
    return render(reply, 'engine/deliveries/request', {
      title: request.name,
      lead: `${timingWords(request)}.${next ? ` Its next run is on ${formatDate(next)}.` : ''}`,
      flag: flagOfRequest(lookups, request),
      trail: REQUESTS_TRAIL,
      errors: errorsOf(problems),
      path: requestPath(id),
      request,
      manages: mayManage(actor, request),
      details: [
        ...detailsOfOrder(context.catalog, lookups, request),
        detail('Owner', { value: nameIn(lookups, request.owner) }),
      ],
      people: request.recipients.map((user) => ({
        name: nameIn(lookups, user),
        refusal: refused.find((one) => one.user === user)?.reason,
      })),
      runs: tableOf(runColumns(context.catalog, lookups), runs.items),
      allRuns: runs.next && withQuery(RUNS, { request: id }),
      history: events.map((event) => marked(storyOf(event, lookups))),
    });
  }

  app.get(REQUESTS, async ({ actor }, reply) => {
    requireReports(actor);
    const lookups = await lookupsOf(context);
    return sendList(reply, {
      ...LIST_FRAME,
      title: 'Saved requests',
      lead: 'Reports that run by themselves, or when you ask, and go to a list of people.',
      filter: REQUEST_FILTER,
      mainFilters: 2,
      columns: requestColumns(context.catalog, lookups),
      defaultSort: 'name',
      empty: { title: 'No saved requests', text: 'Open a report, set its options, and choose “Save or schedule”.' },
      fetch: (filter, page) => findRequests(context, actor, filter, page),
    });
  });

  app.get<{ Params: { id: string } }>(`${REQUESTS}/:id`, ({ params }, reply) => show(reply, params.id));

  function onPost(path: string, work: (reply: FastifyReply, id: string, key?: string) => Promise<FastifyReply>) {
    app.post<{ Params: { id: string } }>(`${REQUESTS}/:id/${path}`, (request, reply) =>
      submitting(
        reply,
        () => work(reply, request.params.id, postedBy(request).key),
        (problems) => show(reply, request.params.id, problems),
      ),
    );
  }

  onPost('run', async (reply, id, key) =>
    reply.redirect(runPath(await startReportRun(services, reply.request.actor, id, key)), 303),
  );

  for (const { path, change, next, saying } of CHANGES)
    onPost(path, async (reply, id, key) => {
      await change(context, reply.request.actor, id, key);
      return redirectSaying(reply, next(id), saying);
    });
}
