import {
  findListedBatch,
  listBatches,
  listLines,
  listReleases,
  readCauses,
} from '../../../db/capabilities/batches/inquiry.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { headerProblems, isOpenToChange } from '../../../domain/capabilities/batches/batch.ts';
import type { BatchFilter, LineFilter, ListedBatch } from '../../../domain/capabilities/batches/inquiry.ts';
import {
  type Actor,
  can,
  covers,
  requirePermission,
  type Scope,
  scopeOf,
} from '../../../domain/engine/access/actor.ts';
import { forbidden, notFound } from '../../../domain/engine/problem.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { type Context, isId, lookupsOf } from '../../engine/context.ts';
import { requireKeeper, requireOpen } from './keep-batches.ts';

export const MOST_CAUSES = 20;

const readableScope = (actor: Actor): Scope =>
  can(actor, 'books.audit') ? 'everything' : scopeOf(actor, 'batches.enter');

export const mayListBatches = (actor: Actor): boolean => can(actor, 'books.audit') || can(actor, 'batches.enter');

export const mayChangeBatch = (actor: Actor, batch: ListedBatch): boolean =>
  isOpenToChange(batch) && covers(scopeOf(actor, 'batches.enter'), batch.department);

export function findBatches(context: Context, actor: Actor, filter: BatchFilter, request: PageRequest) {
  if (!mayListBatches(actor)) requirePermission(actor, 'batches.enter', 'see batches');
  return listBatches(context.db, readableScope(actor), filter, request);
}

/** By id or number. Whoever may see one of its releases may see it too, since they must read what they approve. */
export async function readBatchHead(context: Context, actor: Actor, id: string): Promise<ListedBatch> {
  const batch = await findListedBatch(context.db, isId(id) ? 'id' : 'number', id);
  if (!batch) throw notFound('such batch');
  if (covers(readableScope(actor), batch.department)) return batch;
  if ((await listReleases(context.db, actor, batch.id)).length > 0) return batch;
  throw forbidden(
    'not_permitted',
    'This batch is outside your departments or your roles.',
    'Ask an administrator for access.',
  );
}

/** For a form that changes it: refuses as the change itself would. */
export async function readBatchToChange(context: Context, actor: Actor, id: string): Promise<ListedBatch> {
  requireKeeper(actor);
  const batch = await readBatchHead(context, actor, id);
  requireKeeper(actor, batch.department);
  requireOpen(batch);
  return batch;
}

export async function readBatch(context: Context, actor: Actor, id: string) {
  const batch = await readBatchHead(context, actor, id);
  const lookups = await lookupsOf(context, [{ table: departments.name, code: batch.department }]);
  return {
    ...batch,
    mayChange: mayChangeBatch(actor, batch),
    problems: isOpenToChange(batch) ? headerProblems(batch, lookups) : [],
    causes: batch.status === 'deleted' ? [] : await readCauses(context.db, batch, MOST_CAUSES),
    releases: await listReleases(context.db, actor, batch.id),
  };
}

export type ShownBatch = Awaited<ReturnType<typeof readBatch>>;

export async function findBatchLines(
  context: Context,
  actor: Actor,
  id: string,
  filter: LineFilter,
  request: PageRequest,
) {
  return listLines(context.db, await readBatchHead(context, actor, id), filter, request);
}

export async function readBatchHistory(context: Context, actor: Actor, id: string) {
  return eventsOf(context.db, 'batches', (await readBatchHead(context, actor, id)).id);
}
