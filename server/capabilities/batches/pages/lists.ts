import type { FastifyInstance } from 'fastify';
import {
  findBatches,
  findBatchLines,
  mayChangeBatch,
  readBatchHead,
} from '../../../../activities/capabilities/batches/read-batches.ts';
import { BATCH_FILTER, LINE_FILTER } from '../../../../domain/capabilities/batches/inquiry.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { sendList } from '../../../engine/pages/kit/lists.ts';
import type { Services } from '../../../engine/services.ts';
import { batchColumns, lineColumns } from './columns.ts';
import { ALL_BATCHES, BATCHES, batchPath, NEW_BATCH, trailTo } from './places.ts';

const TABS: readonly Link[] = [
  { label: 'Unfinished', href: BATCHES },
  { label: 'All batches', href: ALL_BATCHES },
];

const actionsFor = (actor: Actor): Link[] =>
  can(actor, 'batches.enter')
    ? [
        { label: 'Import a file', href: '/imports/new/batch' },
        { label: 'Key a batch', href: NEW_BATCH },
      ]
    : [];

export function batchListPages(app: FastifyInstance, { context }: Services): void {
  const { q, department, status } = BATCH_FILTER;

  app.get(BATCHES, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Batches',
      lead: 'Every batch that has not finished, and why. The one that has waited longest is first.',
      tabs: TABS,
      actions: actionsFor(actor),
      filter: { q, department },
      mainFilters: 2,
      columns: batchColumns(context.now(), 'Why it waits'),
      defaultSort: 'since',
      empty: { title: 'No batch is waiting', text: 'Key one, import a file, or have a feeder system send one.' },
      fetch: (filter, request) => findBatches(context, actor, { ...filter, unfinished: true }, request),
    }),
  );

  app.get(ALL_BATCHES, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Batches',
      lead: 'Every batch that was keyed, imported or sent, the latest first.',
      tabs: TABS,
      actions: actionsFor(actor),
      filter: { q, department, status },
      mainFilters: 3,
      columns: batchColumns(context.now(), 'Status'),
      defaultSort: '-number',
      empty: { title: 'No batches yet', text: 'Key one, import a file, or have a feeder system send one.' },
      fetch: (filter, request) => findBatches(context, actor, filter, request),
    }),
  );

  app.get<{ Params: { id: string } }>(`${BATCHES}/:id/lines`, async ({ actor, params }, reply) => {
    const batch = await readBatchHead(context, actor, params.id);
    const mayChange = mayChangeBatch(actor, batch);
    return sendList(reply, {
      title: `Lines of batch ${batch.number}`,
      lead: batch.description,
      trail: trailTo(actor, batch),
      actions: mayChange ? [{ label: 'Correct lines', href: `${batchPath(batch.id)}/grid` }] : [],
      filter: LINE_FILTER,
      mainFilters: 3,
      columns: lineColumns(batch, mayChange),
      defaultSort: 'number',
      empty: { title: 'It has no lines yet', text: 'They appear here as they are keyed or sent.' },
      fetch: (filter, request) => findBatchLines(context, actor, batch.id, filter, request),
    });
  });
}
