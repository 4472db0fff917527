import {
  findSettlement,
  listSettlements,
  oldestOutstandingDate,
} from '../../../../db/capabilities/payroll/office/settlements.ts';
import type { Page, PageRequest } from '../../../../db/engine/paging.ts';
import type { Settlement, Statement } from '../../../../domain/capabilities/payroll/office/settlement.ts';
import { type Actor, requirePermission, scopeOf } from '../../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { type Context, isId, lookupsOf } from '../../../engine/context.ts';

/** A settlement spans every member, so sight of some departments' pay is not enough. */
function requireReader(actor: Actor): void {
  if (scopeOf(actor, 'pay.read') !== 'everything') requirePermission(actor, 'payroll.write', 'see payroll settlements');
}

export function findSettlements(context: Context, actor: Actor, request: PageRequest): Promise<Page<Settlement>> {
  requireReader(actor);
  return listSettlements(context.db, request);
}

export async function readSettlement(context: Context, actor: Actor, id: string): Promise<Settlement & Statement> {
  requireReader(actor);
  const found = isId(id) ? await findSettlement(context.db, id) : undefined;
  if (!found) throw notFound('such settlement');
  return { ...found.settlement, ...found.statement };
}

/** The end of the earliest month that has anything outstanding, or of this one. */
export async function nextMonthEnd(context: Context): Promise<CalendarDate> {
  const [lookups, oldest] = await Promise.all([lookupsOf(context), oldestOutstandingDate(context.db)]);
  return lookups.monthOf(oldest ?? lookups.today).last;
}
