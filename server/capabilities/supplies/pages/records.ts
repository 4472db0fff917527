import type { FastifyInstance } from 'fastify';
import { warehouseImport } from '../../../../activities/capabilities/supplies/import-records.ts';
import { findComparisons, findRecords } from '../../../../activities/capabilities/supplies/read-stock.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { mayImport } from '../../../../activities/engine/imports/load-file.ts';
import type { Comparison } from '../../../../db/capabilities/supplies/records.ts';
import { COMPARISON_FILTER, RECORD_FILTER } from '../../../../domain/capabilities/supplies/filters.ts';
import {
  RECORD_STATUSES,
  RECORD_TYPES,
  type WarehouseRecord,
} from '../../../../domain/capabilities/supplies/records.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import type { Services } from '../../../engine/services.ts';
import { conditionName, warehouseName } from './columns.ts';
import { COMPARISONS, RECORDS, recordPath, SUSPENSE, supplyTabs, TRANSACTIONS, transactionPath } from './places.ts';

const TONES: Readonly<Record<WarehouseRecord['status'], Tone>> = {
  suspended: 'bad',
  taken: 'good',
  discarded: 'neutral',
};

export const statusOf = ({ status }: WarehouseRecord) => ({ text: RECORD_STATUSES[status], tone: TONES[status] });

export const titleOf = ({ type, fields }: WarehouseRecord): string =>
  [type ? RECORD_TYPES[type] : 'Record', fields.documentNumber, fields.suffix].filter(Boolean).join(' ');

export function outcomeOf({ transaction, documentId, problems, comment }: WarehouseRecord): Cell {
  if (transaction) return { value: transaction, link: transactionPath(transaction) };
  if (documentId) return { value: 'Sent for approval', link: `/documents/${documentId}` };
  return { value: comment ?? (problems.map(({ message }) => message).join(' ') || null) };
}

const recordColumns = (lookups: Lookups): Column<WarehouseRecord>[] => [
  column('text', 'record', 'Record', (one) => ({
    value: titleOf(one),
    link: recordPath(one.id),
    note: [one.fields.quantity, one.fields.item].filter(Boolean).join(' × '),
  })),
  column('text', 'item', 'Stock number', ({ fields }) => fields.item ?? null, { only: 'download' }),
  column('text', 'quantity', 'Quantity', ({ fields }) => fields.quantity ?? null, { only: 'download' }),
  column(
    'text',
    'warehouse',
    'Warehouse',
    (one) => warehouseName(lookups, one.warehouse) ?? one.fields.warehouse ?? null,
  ),
  column('date', 'date', 'Date', ({ date }) => date, { sort: 'date' }),
  column('text', 'status', 'Status', (one) => ({ value: statusOf(one).text, tone: statusOf(one).tone })),
  column('text', 'outcome', 'Outcome', outcomeOf),
];

function verdictOn({ theirs, ours }: Comparison): Cell {
  if (theirs === ours) return { value: 'Agrees', tone: 'good' };
  return { value: `They have ${Math.abs(theirs - ours)} ${theirs > ours ? 'more' : 'fewer'}`, tone: 'bad' };
}

const comparisonColumns = (lookups: Lookups): Column<Comparison>[] => [
  column('text', 'what', 'Figure', ({ item, name, condition, warehouse, date }) => ({
    value: name ?? 'Records sent that day',
    note: item && `${item} · ${conditionName(lookups, condition ?? '')}`,
    link: item ? withQuery(TRANSACTIONS, { item, warehouse }) : withQuery(RECORDS, { warehouse, date }),
  })),
  column('text', 'item', 'Stock number', ({ item }) => item, { only: 'download' }),
  column('text', 'warehouse', 'Warehouse', ({ warehouse }) => warehouseName(lookups, warehouse)),
  column('date', 'date', 'End of', ({ date }) => date, { sort: 'date' }),
  column('integer', 'theirs', 'Theirs', ({ theirs }) => String(theirs)),
  column('integer', 'ours', 'Ours', ({ ours }) => String(ours)),
  column('text', 'verdict', 'Result', (one) => ({
    ...verdictOn(one),
    note: one.theirs !== one.ours && one.suspended > 0 ? `${counted(one.suspended, 'record')} in suspense` : null,
  })),
];

export function recordListPages(app: FastifyInstance, { context }: Services): void {
  const frameOf = async (actor: Actor) => ({
    tabs: await supplyTabs(context, actor),
    actions: mayImport(actor, warehouseImport)
      ? [{ label: 'Import a file', href: `/imports/new/${warehouseImport.name}` }]
      : [],
    mainFilters: 3,
  });

  app.get(RECORDS, async ({ actor }, reply) =>
    sendList(reply, {
      ...(await frameOf(actor)),
      title: 'Warehouse records',
      filter: RECORD_FILTER,
      defaultSort: '-sent',
      lead: 'What warehouse systems have sent. Each is taken once, however often it comes.',
      columns: recordColumns(await lookupsOf(context)),
      empty: { title: 'No warehouse has sent anything', text: 'Records come by import, or through the API.' },
      fetch: (filter, request) => findRecords(context, actor, filter, request),
    }),
  );

  const { status: _status, ...filter } = RECORD_FILTER;

  app.get(SUSPENSE, async ({ actor }, reply) =>
    sendList(reply, {
      ...(await frameOf(actor)),
      title: 'Records in suspense',
      filter,
      defaultSort: 'sent',
      lead: 'These have changed nothing yet. Mend the cause and resubmit each, or discard it.',
      columns: recordColumns(await lookupsOf(context))
        .filter(({ name }) => name !== 'status')
        .map((one) => (one.name === 'outcome' ? { ...one, label: 'Why' } : one)),
      empty: {
        title: 'Nothing is in suspense',
        text: 'A warehouse record that cannot be taken waits here, with its causes.',
      },
      fetch: (given, request) => findRecords(context, actor, { ...given, status: 'suspended' }, request),
    }),
  );

  app.get(COMPARISONS, async ({ actor }, reply) =>
    sendList(reply, {
      ...(await frameOf(actor)),
      title: 'Daily comparison',
      filter: COMPARISON_FILTER,
      defaultSort: '-date',
      lead: 'Each warehouse’s own counts and balances beside ours. Clear suspense first, then adjust what is left.',
      columns: comparisonColumns(await lookupsOf(context)),
      empty: {
        title: 'Nothing to compare',
        text: 'A warehouse system sends count and balance records at the end of its day.',
      },
      fetch: (given, request) => findComparisons(context, actor, given, request),
    }),
  );
}
