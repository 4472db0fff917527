import { readPayPeriods, readPostedPay } from '../../../db/capabilities/payroll/lines.ts';
import { type PostedPay, referencesOfPay } from '../../../domain/capabilities/payroll/pay.ts';
import { referencesOfPayrollRules } from '../../../domain/capabilities/payroll/rules.ts';
import { type Actor, covers, requirePermission, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

/** The departments whose pay someone may see. Anyone who may see none is refused. */
export function payScope(actor: Actor): Scope {
  requirePermission(actor, 'pay.read', 'see pay');
  return scopeOf(actor, 'pay.read');
}

/** Lookups with everything that the payroll tables name, as well as what is wanted. */
export async function payrollLookupsOf(context: Context, wanted: readonly Reference[] = []): Promise<Lookups> {
  return lookupsOf(context, [...wanted, ...referencesOfPayrollRules(await lookupsOf(context))]);
}

/** An employee's posted pay for a period, or for the latest. A reader gets only the lines in their departments. */
export async function postedPayOf(
  context: Context,
  reader: Actor | null,
  employee: string,
  period: CalendarDate | null,
) {
  const scope = reader ? payScope(reader) : 'everything';
  const payPeriod = period ?? (await readPayPeriods(context.db, employee))[0] ?? null;
  const all: PostedPay[] = payPeriod === null ? [] : await readPostedPay(context.db, employee, payPeriod);
  const lookups = await lookupsOf(context, all.flatMap(referencesOfPay));
  return { payPeriod, posted: all.filter(({ account }) => covers(scope, codingOf(lookups, account).department)) };
}
