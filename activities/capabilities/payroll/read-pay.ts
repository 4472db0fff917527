import {
  listDefaultedPay,
  listPayLines,
  type PayLine,
  readPeriodTotals,
} from '../../../db/capabilities/payroll/inquiry.ts';
import { everyItem, type PageRequest } from '../../../db/engine/paging.ts';
import { employees } from '../../../domain/capabilities/payees/employees.ts';
import type { PayLineFilter } from '../../../domain/capabilities/payroll/pay-line-filter.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { payScope, postedPayOf } from './posted-pay.ts';

export const findPayLines = (context: Context, actor: Actor, filter: PayLineFilter, request: PageRequest) =>
  listPayLines(context.db, payScope(actor), filter, request);

export const findDefaultedPay = (context: Context, actor: Actor, filter: PayLineFilter, request: PageRequest) =>
  listDefaultedPay(context.db, payScope(actor), filter, request);

/** The periods in which the reader may see some of an employee's pay, and the lines of one: by default, the latest. */
export async function readEmployeePay(context: Context, actor: Actor, code: string, period: CalendarDate | null) {
  const scope = payScope(actor);
  const employee = (await lookupsOf(context, [{ table: employees.name, code }])).find(employees, code);
  if (!employee) throw notFound(`employee "${code}"`);
  const periods = await readPeriodTotals(context.db, scope, code);
  const payPeriod = period ?? periods[0]?.payPeriod ?? null;
  const lines: PayLine[] = [];
  if (payPeriod === null) return { employee, periods, payPeriod, lines, remaining: [] };

  const fetch = (request: PageRequest) => listPayLines(context.db, scope, { employee: code, payPeriod }, request);
  for await (const line of everyItem(fetch, 'posted')) lines.push(line);
  const { posted: remaining } = await postedPayOf(context, actor, code, payPeriod);
  return { employee, periods, payPeriod, lines, remaining };
}
