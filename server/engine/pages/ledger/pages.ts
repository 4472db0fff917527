import type { FastifyInstance } from 'fastify';
import { findLines } from '../../../../activities/engine/ledger/read-ledger.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { ENTRY_KINDS } from '../../../../domain/engine/ledger/entry.ts';
import { LINE_FILTER } from '../../../../domain/engine/ledger/line-filter.ts';
import type { Services } from '../../services.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { debitAndCreditColumns, openItemWords, periodTagOf } from './entry-view.ts';

type Item = Awaited<ReturnType<typeof findLines>>['items'][number];

const KIND_TONES = { budget: 'info', hold: 'caution', encumbrance: 'caution', actual: 'good' } as const;

function columnsFor(actor: Actor): Column<Item>[] {
  const source = ({ documentId, importId }: Item) =>
    (documentId && `/documents/${documentId}`) ||
    (importId && can(actor, 'books.audit') && `/imports/${importId}`) ||
    undefined;
  const codes = {
    documentNumber: 'Document',
    member: 'Member',
    fund: 'Fund',
    account: 'Account',
    object: 'Object code',
    gl: 'GL account',
    memo: 'Memo',
    subsidiary: 'Open item',
  };
  return [
    {
      name: 'description',
      label: 'Description',
      type: 'text',
      cell: (line) => ({
        value: line.description,
        link: source(line),
        note: [line.documentNumber, `Entry ${line.entryNumber}`, line.memo, openItemWords(line.subsidiary)]
          .filter(Boolean)
          .join(' · '),
      }),
    },
    {
      name: 'date',
      label: 'Date',
      type: 'date',
      sort: 'date',
      cell: (line) => ({ value: line.date, note: periodTagOf(line) }),
    },
    {
      name: 'kind',
      label: 'Kind',
      type: 'text',
      cell: ({ kind }) => ({ value: ENTRY_KINDS[kind], tone: KIND_TONES[kind] }),
    },
    {
      name: 'coding',
      label: 'Account',
      type: 'text',
      only: 'page',
      cell: (line) => ({
        value: line.accountName ?? line.glName,
        note: line.objectName ?? `Fund ${line.fund} · Member ${line.member}`,
      }),
    },
    ...Object.entries(codes).map(([name, label]): Column<Item> => {
      return {
        name,
        label,
        type: 'text',
        only: 'download',
        cell: (line) => ({ value: line[name as keyof typeof codes] }),
      };
    }),
    ...debitAndCreditColumns(source).map((column) => ({
      ...column,
      sort: column.name === 'debit' ? 'amount' : undefined,
    })),
  ];
}

export function ledgerPages(app: FastifyInstance, { context }: Services): void {
  app.get('/ledger', ({ actor }, reply) =>
    sendList(reply, {
      title: 'Ledger',
      lead: 'Every line that has posted. None is ever changed or removed.',
      tabs: reply.server.services.catalog.ledgerTabs,
      filter: LINE_FILTER,
      mainFilters: 2,
      columns: columnsFor(actor),
      defaultSort: '-date',
      empty: {
        title: 'Nothing has posted yet',
        text: 'Lines appear when a budget is loaded or a document is submitted.',
      },
      fetch: (filter, request) => findLines(context, actor, filter, request),
    }),
  );
}
