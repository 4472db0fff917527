import type { FastifyInstance } from 'fastify';
import { booksOf } from '../../activities/context.ts';
import { findExceptions } from '../../activities/documents/read-document.ts';
import { type DocumentSummary, listInbox, searchDocuments } from '../../db/documents/search.ts';
import { dateIn } from '../../domain/calendar.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import { STATUSES, type Status } from '../../domain/documents/document.ts';
import { DOCUMENT_FILTER } from '../../domain/documents/filter.ts';
import type { Books } from '../../domain/tables/books.ts';
import type { Services } from '../services.ts';
import type { Cell, Tone } from './kit/cells.ts';
import { ageOf } from './kit/formats.ts';
import { type Column, sendList } from './kit/lists.ts';

export const STATUS_TONES: Record<Status, Tone> = {
  draft: 'neutral',
  routing: 'info',
  posted: 'good',
  rejected: 'bad',
  cancelled: 'neutral',
};

function flagOf({ postingFailed, warned, status }: DocumentSummary): Cell['flag'] {
  if (postingFailed) return { text: 'Did not post', tone: 'bad' };
  return warned && (status === 'draft' || status === 'routing') ? { text: 'Warning', tone: 'caution' } : undefined;
}

export function documentColumns(books: Books, now: Date): Record<'waiting' | 'searched', Column<DocumentSummary>[]> {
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
      (one) => ({ value: one.party ?? one.title, note: one.party && one.title, link: link(one), flag: flagOf(one) }),
      { sort: 'party', only: 'page' },
    ),
    column('number', 'Number', (one) => ({ value: one.number, note: documentTypeNamed(one.type).title }), {
      sort: 'number',
    }),
    column('party', 'Party', (one) => ({ value: one.party }), { only: 'download' }),
    column('title', 'Description', (one) => ({ value: one.title }), { only: 'download' }),
  ];
  const total = column('total', 'Amount', (one) => ({ value: one.total, link: link(one) }), {
    type: 'amount',
    sort: 'total',
  });
  const preparer = column('preparer', 'Prepared by', (one) => ({ value: one.preparerName }));
  const desk = (one: DocumentSummary) => one.waitingAt.join(', ');
  const created = (one: DocumentSummary) => dateIn(new Date(one.createdAt), books.institution.timeZone);
  return {
    waiting: [
      ...what,
      preparer,
      column(
        'waiting',
        'Waiting',
        (one) => ({ value: one.waitingSince && ageOf(one.waitingSince, now), note: `at ${desk(one)}` }),
        { sort: 'waiting' },
      ),
      total,
    ],
    searched: [
      ...what,
      { ...preparer, only: 'download' },
      column('created', 'Created', (one) => ({ value: created(one), note: one.preparerName }), {
        type: 'date',
        sort: 'created',
      }),
      column('status', 'Status', (one) => ({
        value: STATUSES[one.status],
        tone: STATUS_TONES[one.status],
        note: desk(one) && `at ${desk(one)}`,
      })),
      total,
    ],
  };
}

const { status: _status, ...WAITING_FILTER } = DOCUMENT_FILTER;

export function documentListPages(app: FastifyInstance, { context }: Services): void {
  const columns = async () => documentColumns(await booksOf(context), context.now());
  const waiting = async () => ({
    filter: WAITING_FILTER,
    mainFilters: 1,
    columns: (await columns()).waiting,
    defaultSort: 'waiting',
  });

  app.get('/documents', async ({ actor }, reply) =>
    sendList(reply, {
      title: 'Documents',
      lead: 'Everything that you prepared, that comes to your desks, or that charges your departments.',
      filter: DOCUMENT_FILTER,
      mainFilters: 2,
      columns: (await columns()).searched,
      defaultSort: '-created',
      empty: { title: 'No documents yet', text: 'They appear here as soon as someone saves a draft.' },
      fetch: (filter, request) => searchDocuments(context.db, actor, filter, request),
    }),
  );

  app.get('/inbox', async ({ actor }, reply) =>
    sendList(reply, {
      ...(await waiting()),
      title: 'Inbox',
      lead: 'What waits for your decision, longest first.',
      empty: { title: 'You are up to date', text: 'Documents appear here when they reach one of your desks.' },
      fetch: (filter, request) => listInbox(context.db, actor, filter, request),
    }),
  );

  app.get('/exceptions', async ({ actor }, reply) =>
    sendList(reply, {
      ...(await waiting()),
      title: 'Exceptions',
      lead: 'These wait at a desk where nobody can act. Give the desk a signer, and they carry on.',
      actions: [{ label: 'Add a signer', href: '/tables/signers/new' }],
      empty: { title: 'Nothing is stuck', text: 'Every waiting document has someone who can decide on it.' },
      fetch: (filter, request) => findExceptions(context, actor, filter, request),
    }),
  );
}
