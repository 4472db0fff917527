import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  downloadFeedFile,
  type FeedPreview,
  findFeedRuns,
  previewFeed,
  RUN_FILTER,
  readFeedRun,
  requireFeedReader,
} from '../../../../activities/capabilities/feeds/read-feeds.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { RUN_FIELDS } from '../../../../domain/capabilities/feeds/run.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { referencesOfStories, storyOf } from '../../../../domain/engine/history/story.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { sendFile } from '../../../engine/downloads.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { marked } from '../../../engine/pages/kit/history-view.ts';
import { sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { startFeedRun } from '../start-feed-run.ts';
import { HELD_COLUMNS, RUN_COLUMNS, standingOf, starterOf, titleOf } from './columns.ts';
import { PREVIEW, previewPath, profilePath, RUNS, runPath, TRAIL } from './places.ts';

type ById = { Params: { id: string } };

export function runPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function show(
    reply: FastifyReply,
    input: Typed,
    preview: FeedPreview | null,
    problems: readonly Problem[] = [],
  ) {
    return render(reply, 'capabilities/feeds/preview', {
      title: preview ? `The next file for ${preview.profile}` : 'Preview a feed',
      lead: 'Nothing counts as sent until the file is made.',
      trail: preview ? [...TRAIL, { label: preview.profile, href: profilePath(preview.profile) }] : TRAIL,
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, RUN_FIELDS, preview ?? input, problems),
      preview,
      held: tableOf(HELD_COLUMNS, preview?.held ?? []),
      mayRun: can(reply.request.actor, 'feeds.run'),
    });
  }

  app.get(PREVIEW, async (request, reply) => {
    requireFeedReader(request.actor);
    const input = await inputOf(context, RUN_FIELDS, queryOf(request));
    if (Object.values(input).every((typed) => typed === '')) return show(reply, input, null);
    return submitting(
      reply,
      async () => show(reply, input, await previewFeed(context, request.actor, input)),
      (problems) => show(reply, input, null, problems),
    );
  });

  app.post(RUNS, (request, reply) => {
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => reply.redirect(runPath(await startFeedRun(services, request.actor, typed, key)), 303),
      (problems) => show(reply, typed, null, problems),
    );
  });

  app.get(RUNS, ({ actor }, reply) => {
    requireFeedReader(actor);
    return sendList(reply, {
      title: 'Feed runs',
      trail: TRAIL,
      filter: RUN_FILTER,
      mainFilters: 1,
      columns: RUN_COLUMNS,
      defaultSort: '-started',
      empty: { title: 'No feed has run', text: 'Give a fund a feed profile, and preview its first file under Feeds.' },
      fetch: (filter, request) => findFeedRuns(context, actor, filter, request),
    });
  });

  app.get<ById>(`${RUNS}/:id`, async ({ actor, params }, reply) => {
    const run = await readFeedRun(context, actor, params.id);
    const lookups = await lookupsOf(context, referencesOfStories(run.history));
    return render(reply, 'capabilities/feeds/run', {
      title: titleOf(run),
      flag: standingOf(run),
      run,
      path: runPath(run.id),
      lead: `Through ${formatDate(run.through)}. Started by ${starterOf(run)}.`,
      trail: [...TRAIL, { label: run.profile, href: profilePath(run.profile) }],
      again: previewPath(run.profile),
      next: run.continuedBy && runPath(run.continuedBy),
      held: tableOf(HELD_COLUMNS, run.held),
      history: run.history.toReversed().map((event) => marked(storyOf(event, lookups))),
    });
  });

  // A HEAD would be recorded as a download.
  app.get<ById>(`${RUNS}/:id/file`, { exposeHeadRoute: false }, async ({ actor, params }, reply) =>
    sendFile(reply, await downloadFeedFile(context, actor, params.id)),
  );
}
