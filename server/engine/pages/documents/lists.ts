import type { FastifyInstance } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { type DocumentSummary, searchDocuments } from '../../../../db/engine/documents/search.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { dateIn } from '../../../../domain/engine/calendar.ts';
import { STATUSES, type Status } from '../../../../domain/engine/documents/document.ts';
import { documentFilterOf } from '../../../../domain/engine/documents/filter.ts';
import type { RequestKind } from '../../../../domain/engine/routing/requests.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import type { Services } from '../../services.ts';
import type { Cell, Tone } from '../kit/cells.ts';
import { ageOf } from '../kit/formats.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { interestWarningOf } from './interest-warning.ts';

export const STATUS_TONES: Record<Status, Tone> = {
  draft: 'neutral',
  routing: 'info',
  posted: 'good',
  rejected: 'bad',
  cancelled: 'neutral',
};

const ASKED: Partial<Record<RequestKind, Cell['flag']>> = {
  returned: { text: 'Returned', tone: 'caution' },
  fra: { text: 'Your advice', tone: 'info' },
  fya: { text: 'Added approval', tone: 'info' },
};

/** The one thing most worth knowing before opening it. */
function flagOf({ postingFailed, warned, status, asks }: DocumentSummary, { user }: Actor): Cell['flag'] {
  if (postingFailed) return { text: 'Did not post', tone: 'bad' };
  if (warned && (status === 'draft' || status === 'routing')) return { text: 'Warning', tone: 'caution' };
  const own = asks.find((ask) => ask.user === user && ask.kind !== 'fyi');
  if (own?.capacity === 'escalation') return { text: 'Escalated', tone: 'caution' };
  return own?.for ? { text: 'Delegated to you', tone: 'neutral' } : own && ASKED[own.kind];
}

/** Nobody is asked anything more of it: it waits for its day, or is posting now. */
const onlyWaitsToPost = ({ status, waitingAt }: DocumentSummary) => status === 'routing' && waitingAt.length === 0;

export function documentColumns(
  lookups: Lookups,
  now: Date,
  reader: Actor,
): Record<'waiting' | 'searched', Column<DocumentSummary>[]> {
  type Shape = Partial<Column<DocumentSummary>>;
  const column = (
    name: string,
    label: string,
    cell: (document: DocumentSummary) => Cell,
    more: Shape = {},
  ): Column<DocumentSummary> => {
    return { name, label, type: 'text', cell, ...more };
  };
  const link = ({ id }: DocumentSummary) => `/documents/${id}`;
  const what = [
    column(
      'document',
      'Document',
      (one) => ({
        value: one.party ?? one.title,
        note: one.party && one.title,
        link: link(one),
        flag: flagOf(one, reader),
      }),
      { sort: 'party', only: 'page' },
    ),
    column(
      'number',
      'Number',
      (one) => ({ value: one.number, note: documentTypeNamed(lookups.vocabulary, one.type).title }),
      {
        sort: 'number',
      },
    ),
    column('party', 'Party', (one) => ({ value: one.party }), { only: 'download' }),
    column('title', 'Description', (one) => ({ value: one.title }), { only: 'download' }),
  ];
  const total = column('total', 'Amount', (one) => ({ value: one.total, link: link(one) }), {
    type: 'amount',
    sort: 'total',
  });
  const preparer = column('preparer', 'Prepared by', (one) => ({ value: one.preparerName }));
  const desk = (one: DocumentSummary) => one.waitingAt.join(', ');
  const created = (one: DocumentSummary) => dateIn(new Date(one.createdAt), lookups.institution.timeZone);
  return {
    waiting: [
      ...what,
      preparer,
      column(
        'waiting',
        'Waiting',
        (one) => ({
          value: one.waitingSince && ageOf(one.waitingSince, now),
          note: desk(one) && `at ${desk(one)}`,
          flag: one.status === 'routing' ? interestWarningOf(one.interestFrom, lookups.today) : undefined,
        }),
        { sort: 'waiting' },
      ),
      column('interestFrom', 'Interest from', (one) => ({ value: one.interestFrom }), {
        type: 'date',
        only: 'download',
      }),
      total,
    ],
    searched: [
      ...what,
      { ...preparer, only: 'download' },
      column('created', 'Created', (one) => ({ value: created(one), note: one.preparerName }), {
        type: 'date',
        sort: 'created',
      }),
      column(
        'status',
        'Status',
        (one) => ({
          value: onlyWaitsToPost(one) ? 'Approved' : STATUSES[one.status],
          tone: STATUS_TONES[one.status],
          note: onlyWaitsToPost(one) ? 'waits to post' : desk(one) && `at ${desk(one)}`,
        }),
        { sort: 'status' },
      ),
      total,
    ],
  };
}

export function documentListPages(app: FastifyInstance, { context }: Services): void {
  app.get('/documents', async ({ actor }, reply) =>
    sendList(reply, {
      title: 'Documents',
      lead: 'Everything that you prepared, that comes to your desks, or that charges your departments.',
      filter: documentFilterOf(context.catalog),
      mainFilters: 2,
      columns: documentColumns(await lookupsOf(context), context.now(), actor).searched,
      defaultSort: '-created',
      empty: { title: 'No documents yet', text: 'They appear here as soon as someone saves a draft.' },
      fetch: (filter, request) => searchDocuments(context.db, actor, filter, request),
    }),
  );
}
