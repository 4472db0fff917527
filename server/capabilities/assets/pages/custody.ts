import type { FastifyInstance, FastifyReply } from 'fastify';
import { openCount } from '../../../../activities/capabilities/assets/counts.ts';
import { printLabels } from '../../../../activities/capabilities/assets/labels.ts';
import { findCounts, findStandings } from '../../../../activities/capabilities/assets/read-counts.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import type { Standing } from '../../../../db/capabilities/assets/counts.ts';
import { OPENING_FIELDS, STANDING_FILTER } from '../../../../domain/capabilities/assets/counts.ts';
import { LABEL_FIELDS, MAX_LABELS } from '../../../../domain/capabilities/assets/labels.ts';
import { type Actor, can, covers, requirePermission, scopeOf } from '../../../../domain/engine/access/actor.ts';
import { dateIn } from '../../../../domain/engine/calendar.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { sendFile } from '../../../engine/downloads.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { countPages } from './count.ts';
import { COUNTS_TRAIL, countPath } from './count-lines.ts';
import { scannerPages } from './count-scanner.ts';
import { ASSETS_TRAIL, assetTabs, COUNTS, LABELS } from './places.ts';

const NEW_COUNT = `${COUNTS}/new`;

function standingColumns(actor: Actor, timeZone: string): Column<Standing>[] {
  const keeping = scopeOf(actor, 'assets.keep');
  const opening = (department: string) =>
    covers(keeping, department) ? withQuery(NEW_COUNT, { department }) : undefined;
  const nextOf = ({ open, department }: Standing): Cell =>
    open
      ? { value: 'See the open count', link: countPath(open.id) }
      : { value: opening(department) ? 'Open a count' : null, link: opening(department) };
  return [
    {
      name: 'department',
      label: 'Department',
      type: 'text',
      sort: 'name',
      cell: ({ name, department, open, certified }) => {
        const latest = open ?? certified;
        const flag = open ? ({ text: 'Counting', tone: 'info' } as const) : undefined;
        return { value: name, flag, link: latest ? countPath(latest.id) : opening(department) };
      },
    },
    { name: 'assets', label: 'Assets', type: 'integer', cell: ({ assets }) => ({ value: String(assets) }) },
    {
      name: 'certified',
      label: 'Last certified',
      type: 'date',
      sort: 'certified',
      cell: ({ certified }) =>
        certified?.closedAt
          ? { value: dateIn(new Date(certified.closedAt), timeZone), link: countPath(certified.id) }
          : { value: null, note: 'Never' },
    },
    { name: 'certifier', label: 'By', type: 'text', cell: ({ certifierName }) => ({ value: certifierName }) },
    {
      name: 'missing',
      label: 'Missing then',
      type: 'integer',
      cell: ({ certified }) => ({ value: certified?.tally ? String(certified.tally.missing) : null }),
    },
    { name: 'next', label: 'Next', type: 'text', only: 'page', cell: nextOf },
  ];
}

function standingPages(app: FastifyInstance, context: Context): void {
  app.get(COUNTS, async ({ actor }, reply) => {
    requirePermission(actor, 'assets.read', 'see inventories');
    return sendList(reply, {
      title: 'Inventory',
      lead: 'Each department counts what it has, and an approver certifies the result.',
      trail: ASSETS_TRAIL,
      tabs: assetTabs(actor),
      actions: [
        { label: 'Print labels', href: LABELS },
        ...(can(actor, 'assets.keep') ? [{ label: 'Open a count', href: NEW_COUNT }] : []),
      ],
      filter: STANDING_FILTER,
      mainFilters: 1,
      defaultSort: 'name',
      empty: { title: 'There is nothing to count', text: 'A department appears here once it has an active asset.' },
      columns: standingColumns(actor, (await lookupsOf(context)).institution.timeZone),
      fetch: (filter, request) => findStandings(context, actor, filter, request),
    });
  });

  const showOpening = async (reply: FastifyReply, input: Typed, problems: readonly Problem[] = []) =>
    render(reply, 'engine/form', {
      title: 'Open a count',
      lead: 'It covers the department’s active assets, capital and controlled.',
      trail: COUNTS_TRAIL,
      hidden: {},
      button: 'Start counting',
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, OPENING_FIELDS, input, problems),
    });

  app.get(NEW_COUNT, (request, reply) => {
    requirePermission(request.actor, 'assets.keep', 'count assets');
    return showOpening(reply, queryOf(request));
  });

  app.post(NEW_COUNT, async (request, reply) => {
    requirePermission(request.actor, 'assets.keep', 'count assets');
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, OPENING_FIELDS, typed);
    return submitting(
      reply,
      async () => reply.redirect(`${countPath(await openCount(context, request.actor, input, key))}/scan`, 303),
      async (problems) => {
        if (problems[0]?.code !== 'count_open') return showOpening(reply, input, problems);
        const filter = { department: input.department ?? null, status: 'open' } as const;
        const [open] = (await findCounts(context, request.actor, filter, { limit: 1 })).items;
        return redirectSaying(reply, open ? countPath(open.id) : COUNTS, 'That department is already being counted.');
      },
    );
  });
}

function labelPage(app: FastifyInstance, context: Context): void {
  app.get(LABELS, async (request, reply) => {
    requirePermission(request.actor, 'assets.read', 'print labels');
    const query = queryOf(request);
    const input = await inputOf(context, LABEL_FIELDS, query);
    const show = async (problems: readonly Problem[]) =>
      render(reply, 'capabilities/assets/counts/labels', {
        title: 'Print labels',
        lead: `For letter sheets of 30 labels, each 2⅝ by 1 inch. A file holds ${counted(MAX_LABELS, 'label')}.`,
        trail: ASSETS_TRAIL,
        path: LABELS,
        errors: errorsOf(problems),
        controls: await namedControlsOf(context, LABEL_FIELDS, input, problems),
      });
    if (Object.keys(query).length === 0) return show([]);
    return submitting(reply, async () => sendFile(reply, await printLabels(context, request.actor, input)), show);
  });
}

export function custodyPages(app: FastifyInstance, services: Services): void {
  labelPage(app, services.context);
  standingPages(app, services.context);
  countPages(app, services);
  scannerPages(app, services);
}
