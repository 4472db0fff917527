import { and, desc, eq, getTableColumns, isNotNull, type SQL, sql } from 'drizzle-orm';
import type { PayLineFilter, PayLineStatus } from '../../../domain/capabilities/payroll/pay-line-filter.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Database } from '../../engine/connection.ts';
import { type Page, type PageRequest, pageOf } from '../../engine/paging.ts';
import { documents } from '../../engine/schema/documents.ts';
import { imports } from '../../engine/schema/imports.ts';
import { accounts } from '../../engine/schema/tables.ts';
import { isAnyOf, objectOf, when } from '../../engine/sql.ts';
import { employees } from '../payees/schema/tables.ts';
import type { NewPayrollLine } from './lines.ts';
import { payrollLines } from './schema/payroll.ts';

export interface PayLine extends Omit<NewPayrollLine, 'completed'> {
  readonly status: PayLineStatus;
  readonly employeeName: string;
  readonly accountName: string;
  readonly benefitsCharged: Amount;
  /** The gross less completed transfers. Null on a line that is in process, or that itself moves pay off another. */
  readonly remaining: Amount | null;
  readonly documentNumber: string | null;
  readonly importedBy: string | null;
  /** The transfer that is routing to move some of this line. */
  readonly movingDocumentId: string | null;
}

const BENEFITS_CHARGED = sql`(
  select coalesce(sum((benefit ->> 'charged')::numeric), 0.00) from jsonb_array_elements(payroll_lines.benefits) as benefit)`;

const remainingOn = (line: SQL) => sql`(${line}.gross + (
  select coalesce(sum(gross), 0) from payroll_lines as moved where moved.reduces = ${line}.id and moved.completed))`;

const REMAINING = remainingOn(sql`payroll_lines`);

const { sequence: _sequence, completed: _completed, ...STORED } = getTableColumns(payrollLines);

const PAY_LINE = objectOf<PayLine>({
  ...STORED,
  status: sql`case when payroll_lines.completed then 'completed' else 'in-process' end`,
  employeeName: employees.name,
  accountName: accounts.name,
  benefitsCharged: sql`${BENEFITS_CHARGED}::text`,
  remaining: sql`case when payroll_lines.completed and payroll_lines.reduces is null then ${REMAINING}::text end`,
  documentNumber: documents.number,
  importedBy: imports.user,
  movingDocumentId: sql`(
    select document_id from payroll_lines as moving where moving.reduces = payroll_lines.id and not moving.completed limit 1)`,
});

/** Pay also leaves the default account when a later pay file reverses it. A line of benefits alone stays until moved. */
const STILL_DEFAULTED = and(
  isNotNull(payrollLines.defaultedBecause),
  sql`case when payroll_lines.gross = 0
    then not exists (select from payroll_lines as moved where moved.reduces = payroll_lines.id and moved.completed)
    else ${REMAINING} <> 0 and 0 <> (
      select sum(${remainingOn(sql`alike`)}) from payroll_lines as alike
      where (alike.employee, alike.pay_period, alike.earning_code, alike.named_account)
        = (payroll_lines.employee, payroll_lines.pay_period, payroll_lines.earning_code, payroll_lines.named_account))
    end`,
);

function conditionOf(scope: Scope, filter: PayLineFilter): SQL | undefined {
  return and(
    scope === 'everything' ? undefined : isAnyOf(accounts.department, scope.departments),
    ...(['employee', 'position', 'account', 'payPeriod', 'fiscalYear'] as const).map((name) =>
      when(filter[name], (value) => sql`${payrollLines[name]} = ${value}`),
    ),
    when(filter.status, (status) => eq(payrollLines.completed, status === 'completed')),
  );
}

const ORDERINGS = {
  posted: [payrollLines.sequence],
  payPeriod: [payrollLines.payPeriod, payrollLines.sequence],
  employee: [employees.name, payrollLines.sequence],
  gross: [payrollLines.gross, payrollLines.sequence],
};

async function listWhere(db: Database, condition: SQL | undefined, request: PageRequest): Promise<Page<PayLine>> {
  const { items, next } = await pageOf(request, ORDERINGS, '-posted', ({ position, after, order, limit }) =>
    db
      .select({ position, line: PAY_LINE })
      .from(payrollLines)
      .innerJoin(employees, eq(employees.code, payrollLines.employee))
      .innerJoin(accounts, eq(accounts.code, payrollLines.account))
      .leftJoin(documents, eq(documents.id, payrollLines.documentId))
      .leftJoin(imports, eq(imports.id, payrollLines.importId))
      .where(and(condition, after))
      .orderBy(order)
      .limit(limit),
  );
  return { items: items.map(({ line }) => line), next };
}

export const listPayLines = (db: Database, scope: Scope, filter: PayLineFilter, request: PageRequest) =>
  listWhere(db, conditionOf(scope, filter), request);

export const listDefaultedPay = (db: Database, scope: Scope, filter: PayLineFilter, request: PageRequest) =>
  listWhere(db, and(conditionOf(scope, filter), STILL_DEFAULTED), request);

/** What an employee's completed lines come to in each pay period, latest first. */
export function readPeriodTotals(db: Database, scope: Scope, employee: string) {
  return db
    .select({
      payPeriod: payrollLines.payPeriod,
      gross: sql<Amount>`sum(${payrollLines.gross})`,
      benefitsCharged: sql<Amount>`sum(${BENEFITS_CHARGED})`,
    })
    .from(payrollLines)
    .innerJoin(accounts, eq(accounts.code, payrollLines.account))
    .where(conditionOf(scope, { employee, status: 'completed' }))
    .groupBy(payrollLines.payPeriod)
    .orderBy(desc(payrollLines.payPeriod));
}
