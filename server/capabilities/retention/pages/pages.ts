import type { FastifyInstance, FastifyReply } from 'fastify';
import { archive, restore } from '../../../../activities/capabilities/retention/keep-archives.ts';
import { type Judged, previewRetention } from '../../../../activities/capabilities/retention/preview-retention.ts';
import {
  ARCHIVE_FIELDS,
  ARCHIVE_NOUNS,
  ARCHIVE_STANDINGS,
  type ArchiveKind,
  RETENTION_FILTER,
} from '../../../../domain/capabilities/retention/archive.ts';
import { can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { readValues, requireValues } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { capitalize, counted, listed } from '../../../../domain/engine/words.ts';
import { CLOSING, CLOSING_TRAIL } from '../../../engine/pages/closing/places.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { RETENTION } from './places.ts';

const PICK = 'pick.';
const MOST_NAMED = 20;
const TONES = { ready: 'good', kept: 'caution', archived: 'neutral' } as const;

const COLUMNS: Column<Judged>[] = [
  {
    name: 'name',
    label: 'Name',
    type: 'text',
    sort: 'name',
    cell: ({ kind, code, name }) =>
      kind === 'fiscal-years'
        ? { value: name, link: withQuery(CLOSING, { fiscalYear: code }) }
        : { value: name, note: code, link: rowPath(kind, code) },
  },
  { name: 'code', label: 'Code', type: 'text', only: 'download', cell: ({ code }) => ({ value: code }) },
  {
    name: 'standing',
    label: 'Standing',
    type: 'text',
    cell: ({ standing }) => ({ value: ARCHIVE_STANDINGS[standing], tone: TONES[standing] }),
  },
  {
    name: 'why',
    label: 'Why',
    type: 'text',
    cell: ({ archive: mark, obstacles }) => ({
      value: mark?.reason ?? (obstacles.map(({ message }) => message).join(' ') || null),
    }),
  },
];

const TURNS = {
  archive: {
    take: archive,
    takes: 'ready',
    done: 'Archived',
    effectOn: (kind: ArchiveKind) =>
      kind === 'fiscal-years'
        ? 'Their documents and ledger lines leave the daily lists. Nothing is deleted, and reports still cover them.'
        : 'They are frozen, and leave lists and type-ahead. Nothing is deleted, and they can be restored.',
  },
  restore: {
    take: restore,
    takes: 'archived',
    done: 'Restored',
    effectOn: (kind: ArchiveKind) =>
      kind === 'fiscal-years'
        ? 'They return to the daily lists, and stay closed.'
        : 'They return to lists and type-ahead, and are unfrozen unless they were frozen before.',
  },
} as const;
type Action = keyof typeof TURNS;

/** Ticked rows come here twice: for the reason to be asked, and then with it. */
function turnPage(app: FastifyInstance, { context }: Services, action: Action): void {
  const { take, done, effectOn } = TURNS[action];

  app.post(`${RETENTION}/${action}`, async (request, reply: FastifyReply) => {
    requirePermission(request.actor, 'books.close', `${action} records`);
    const query = queryOf(request);
    const { kind, years } = requireValues(
      { kind: ARCHIVE_FIELDS.kind, years: ARCHIVE_FIELDS.years },
      { kind: query.kind, years: query.years },
    );
    const { typed, key } = postedBy(request);
    const picks: Typed = Object.fromEntries(Object.entries(typed).filter(([name]) => name.startsWith(PICK)));
    const codes = Object.keys(picks).map((name) => name.slice(PICK.length));
    const list = withQuery(RETENTION, { kind, years: query.years });
    if (codes.length === 0) return redirectSaying(reply, list, 'Nothing was selected. Tick the rows first.');
    const what = counted(codes.length, ARCHIVE_NOUNS[kind]);

    const ask = (problems: readonly Problem[]) =>
      render(reply, 'engine/form', {
        title: `${capitalize(action)} ${what}`,
        lead: `${listed(Object.values(picks), MOST_NAMED)}. ${effectOn(kind)}`,
        trail: [...CLOSING_TRAIL, { label: 'Retention', href: list }],
        hidden: picks,
        errors: errorsOf(problems),
        button: capitalize(action),
        controls: controlsOf({ reason: ARCHIVE_FIELDS.reason }, typed, problems),
      });
    if (typed.reason === undefined) return ask([]);
    const input = { kind, codes, reason: typed.reason, ...(action === 'archive' && { years }) };
    return submitting(
      reply,
      async () => {
        await take(context, request.actor, input, key);
        return redirectSaying(reply, list, `${done} ${what}.`);
      },
      ask,
    );
  });
}

export function retentionPages(app: FastifyInstance, services: Services): void {
  app.get(RETENTION, (request, reply) => {
    const { actor } = request;
    requirePermission(actor, 'books.audit', 'see what may be archived');
    const query = queryOf(request);
    const { kind, standing } = readValues(RETENTION_FILTER, query).values;
    const action: Action = standing === 'archived' ? 'restore' : 'archive';
    const bulk = {
      action: withQuery(`${RETENTION}/${action}`, { kind: kind ?? 'fiscal-years', years: query.years }),
      button: `${capitalize(action)} selected`,
      pickOf: (one: Judged) =>
        one.standing === TURNS[action].takes
          ? { name: PICK + one.code, value: one.name, label: `Select ${one.name}` }
          : null,
    };
    return sendList(reply, {
      title: 'Closing',
      lead: 'What may leave the daily lists, and why the rest must stay. To restore something, show what is archived.',
      tabs: reply.server.services.catalog.closingTabs,
      filter: RETENTION_FILTER,
      mainFilters: 3,
      columns: COLUMNS,
      defaultSort: 'code',
      ...(can(actor, 'books.close') && { bulk }),
      empty: { title: 'Nothing to archive', text: 'Choose another kind.' },
      fetch: (filter, page) => previewRetention(services.context, actor, filter, page),
    });
  });

  turnPage(app, services, 'archive');
  turnPage(app, services, 'restore');
}
