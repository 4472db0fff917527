import { countWaiting, listStock, type StockFilter } from '../../../db/capabilities/supplies/inquiry.ts';
import { findRecord, listComparisons, listRecords } from '../../../db/capabilities/supplies/records.ts';
import {
  entriesOf,
  findTransaction,
  listTransactions,
  type TransactionFilter,
} from '../../../db/capabilities/supplies/transactions.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { COMPARISON_FILTER, RECORD_FILTER } from '../../../domain/capabilities/supplies/filters.ts';
import { type Actor, can, requirePermission, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import { CODE_PATTERN, type Values } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId, lookupsOf } from '../../engine/context.ts';

/** Whoever may requisition needs to know what there is, and what it costs. */
export const seesShelves = (actor: Actor): boolean => can(actor, 'inventory.read') || can(actor, 'documents.prepare');

export function requireShelves(actor: Actor): void {
  if (!seesShelves(actor)) requirePermission(actor, 'inventory.read', 'see supplies');
}

function readerScope(actor: Actor): Scope {
  requirePermission(actor, 'inventory.read', 'see the stock records');
  return scopeOf(actor, 'inventory.read');
}

export async function findStock(context: Context, actor: Actor, filter: StockFilter, request: PageRequest) {
  requireShelves(actor);
  return listStock(context.db, (await lookupsOf(context)).today, filter, request);
}

export const findTransactions = ({ db }: Context, actor: Actor, filter: TransactionFilter, request: PageRequest) =>
  listTransactions(db, readerScope(actor), filter, request);

export async function readTransaction({ db }: Context, actor: Actor, number: string) {
  const scope = readerScope(actor);
  const found = CODE_PATTERN.test(number) && (await findTransaction(db, number.toUpperCase(), scope));
  if (!found) throw notFound('such stock transaction');
  return { ...found, entries: await entriesOf(db, found) };
}

export const findRecords = (
  { db }: Context,
  actor: Actor,
  filter: Values<typeof RECORD_FILTER>,
  request: PageRequest,
) => listRecords(db, readerScope(actor), actor.user, filter, request);

export async function readWarehouseRecord({ db }: Context, actor: Actor, id: string) {
  const scope = readerScope(actor);
  const found = isId(id) && (await findRecord(db, id, scope, actor.user));
  if (!found) throw notFound('such warehouse record');
  return { ...found, history: await eventsOf(db, 'warehouse-records', id) };
}

export const findComparisons = (
  { db }: Context,
  actor: Actor,
  filter: Values<typeof COMPARISON_FILTER>,
  request: PageRequest,
) => listComparisons(db, readerScope(actor), filter, request);

export const readWaiting = ({ db }: Context, actor: Actor) => countWaiting(db, readerScope(actor), actor.user);
