import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type { PositionFilter } from '../../../../domain/capabilities/payroll/positions/filter.ts';
import type { Scope } from '../../../../domain/engine/access/actor.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { Database } from '../../../engine/connection.ts';
import { type Page, type PageRequest, pageOf } from '../../../engine/paging.ts';
import { accounts, users } from '../../../engine/schema/tables.ts';
import { isAnyOf, when } from '../../../engine/sql.ts';
import { employees } from '../../payees/schema/tables.ts';
import { positionChanges, positionEncumbrances, positionQueue } from '../schema/positions.ts';
import { positions } from '../schema/tables.ts';

type Keyed = typeof positionEncumbrances | typeof positionChanges | typeof positionQueue;

const NAMES = {
  positionCode: positions.code,
  positionName: positions.name,
  employee: positions.employee,
  employeeName: employees.name,
  accountName: accounts.name,
};

const matching = (table: Keyed, scope: Scope, filter: PositionFilter) =>
  and(
    scope === 'everything' ? undefined : isAnyOf(accounts.department, scope.departments),
    when(filter.employee, (code) => eq(positions.employee, code)),
    when(filter.position, (code) => eq(table.position, code)),
    when(filter.account, (code) => eq(table.account, code)),
    when(filter.fiscalYear, (year) => eq(table.fiscalYear, year)),
  );

const totalIn = ({ salary, longevity, benefits }: typeof positionEncumbrances | typeof positionChanges) =>
  sql<Amount>`(${salary} + ${longevity} + ${benefits})`;

/** Paging keeps a row's place under the name `position`, so the code travels under another. */
async function withPositions<Item extends { positionCode: string }>(paging: Promise<Page<Item>>) {
  const { items, next } = await paging;
  return { items: items.map(({ positionCode, ...item }) => ({ position: positionCode, ...item })), next };
}

export function listEncumbrances(db: Database, scope: Scope, filter: PositionFilter, request: PageRequest) {
  const table = positionEncumbrances;
  const { objects: _objects, ...columns } = getTableColumns(table);
  const key = [table.position, table.account, table.fiscalYear];
  const orderings = { position: key, account: [table.account, ...key], total: [totalIn(table), ...key] };
  return withPositions(
    pageOf(request, orderings, 'position', ({ position, after, order, limit }) =>
      db
        .select({ ...columns, ...NAMES, total: totalIn(table), position })
        .from(table)
        .innerJoin(positions, eq(positions.code, table.position))
        .innerJoin(accounts, eq(accounts.code, table.account))
        .leftJoin(employees, eq(employees.code, positions.employee))
        .where(and(matching(table, scope, filter), after))
        .orderBy(order)
        .limit(limit),
    ),
  );
}

export function listChanges(db: Database, scope: Scope, filter: PositionFilter, request: PageRequest) {
  const table = positionChanges;
  return withPositions(
    pageOf(request, { made: [table.id] }, '-made', ({ position, after, order, limit }) =>
      db
        .select({ ...getTableColumns(table), ...NAMES, total: totalIn(table), actorName: users.name, position })
        .from(table)
        .innerJoin(positions, eq(positions.code, table.position))
        .innerJoin(accounts, eq(accounts.code, table.account))
        .leftJoin(employees, eq(employees.code, positions.employee))
        .leftJoin(users, eq(users.code, table.actor))
        .where(and(matching(table, scope, filter), after))
        .orderBy(order)
        .limit(limit),
    ),
  );
}

export function listQueue(db: Database, scope: Scope, filter: PositionFilter, request: PageRequest) {
  const table = positionQueue;
  const key = [table.position, table.account, table.fiscalYear];
  const orderings = { queued: [table.queuedAt, ...key], position: key, needed: [table.needed, ...key] };
  return withPositions(
    pageOf(request, orderings, 'queued', ({ position, after, order, limit }) =>
      db
        .select({ ...getTableColumns(table), ...NAMES, position })
        .from(table)
        .innerJoin(positions, eq(positions.code, table.position))
        .innerJoin(accounts, eq(accounts.code, table.account))
        .leftJoin(employees, eq(employees.code, positions.employee))
        .where(and(matching(table, scope, filter), after))
        .orderBy(order)
        .limit(limit),
    ),
  );
}
