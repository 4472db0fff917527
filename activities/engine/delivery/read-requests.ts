import { findRequest, listRequests } from '../../../db/engine/delivery/requests.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { NAME_FILTER, type ReportRequest } from '../../../domain/engine/delivery/request.ts';
import { boolean, type Values } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId } from '../context.ts';
import { maySee, requireReports, seesEveryones } from './access.ts';
import { REQUEST_SUBJECT } from './save-request.ts';

export const REQUEST_FILTER = {
  ...NAME_FILTER,
  mine: boolean('Only mine', { hint: 'Those that you own or receive.' }),
};

export function findRequests(context: Context, actor: Actor, filter: Values<typeof REQUEST_FILTER>, page: PageRequest) {
  requireReports(actor);
  return listRequests(
    context.db,
    { q: filter.q, user: filter.mine || !seesEveryones(actor) ? actor.user : null },
    page,
  );
}

export async function readRequest(context: Context, actor: Actor, id: string): Promise<ReportRequest> {
  requireReports(actor);
  const request = isId(id) ? await findRequest(context.db, id) : undefined;
  if (!request || !maySee(actor, request)) throw notFound('such request');
  return request;
}

export const historyOfRequest = (context: Context, { id }: ReportRequest) => eventsOf(context.db, REQUEST_SUBJECT, id);
