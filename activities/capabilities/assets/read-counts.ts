import { type LineFilter, listLines, readTally } from '../../../db/capabilities/assets/count-lines.ts';
import { findCount, listCounts, listStandings, type StoredCount } from '../../../db/capabilities/assets/counts.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { COUNT_FILTER, Count, STANDING_FILTER, Tally } from '../../../domain/capabilities/assets/counts.ts';
import { type Actor, requirePermission, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId } from '../../engine/context.ts';
import { requireDepartment } from './keep-assets.ts';

export const COUNT_SUBJECT = 'asset-counts';

function scopeFor(actor: Actor): Scope {
  requirePermission(actor, 'assets.read', 'see inventories');
  return scopeOf(actor, 'assets.read');
}

async function readableCount(context: Context, actor: Actor, id: string): Promise<StoredCount> {
  requirePermission(actor, 'assets.read', 'see inventories');
  const count = isId(id) ? await findCount(context.db, id) : undefined;
  if (!count) throw notFound('such count');
  requireDepartment(actor, 'assets.read', count.department);
  return count;
}

export interface TalliedCount extends Count {
  readonly tally: Tally;
}

export async function readCount(context: Context, actor: Actor, id: string): Promise<TalliedCount> {
  const count = await readableCount(context, actor, id);
  return { ...count, tally: count.tally ?? (await readTally(context.db, count)) };
}

export async function historyOfCount(context: Context, actor: Actor, id: string) {
  return eventsOf(context.db, COUNT_SUBJECT, (await readableCount(context, actor, id)).id);
}

export async function findCountLines(
  context: Context,
  actor: Actor,
  id: string,
  filter: LineFilter,
  request: PageRequest,
) {
  return listLines(context.db, await readableCount(context, actor, id), scopeFor(actor), filter, request);
}

export const findCounts = (context: Context, actor: Actor, filter: Values<typeof COUNT_FILTER>, request: PageRequest) =>
  listCounts(context.db, scopeFor(actor), filter, request);

export const findStandings = (
  context: Context,
  actor: Actor,
  filter: Values<typeof STANDING_FILTER>,
  request: PageRequest,
) => listStandings(context.db, scopeFor(actor), filter, request);
