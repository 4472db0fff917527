import assert from 'node:assert';
import { getTableColumns, getTableName } from 'drizzle-orm';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import * as allocation from '../../capabilities/allocation/schema/tables.ts';
import * as assets from '../../capabilities/assets/schema/tables.ts';
import * as feeds from '../../capabilities/feeds/schema/tables.ts';
import * as payables from '../../capabilities/payables/schema/tables.ts';
import * as payroll from '../../capabilities/payroll/schema/tables.ts';
import * as inventory from '../../capabilities/supplies/schema/tables.ts';
import * as control from '../schema/control-tables.ts';
import * as delivery from '../schema/delivery-tables.ts';
import * as schema from '../schema/tables.ts';

export type StoredTable = typeof schema.members;

const byName = new Map<string, PgTable>(
  Object.values({
    ...schema,
    ...payroll,
    ...assets,
    ...control,
    ...allocation,
    ...delivery,
    ...payables,
    ...feeds,
    ...inventory,
  }).map((table) => [getTableName(table), table]),
);

export const sqlNameOf = (table: Pick<ReferenceTable, 'name'>): string => table.name.replaceAll('-', '_');

/** Typed as having only the columns that every reference table has. */
export function storageOf(table: Pick<ReferenceTable, 'name'>): StoredTable {
  const stored = byName.get(sqlNameOf(table));
  assert(stored, `The table ${table.name} is declared, but is not in the schema.`);
  return stored as StoredTable;
}

export function columnOf(table: ReferenceTable, field: string): PgColumn {
  const column = (getTableColumns(storageOf(table)) as Record<string, PgColumn>)[field];
  assert(column, `The table ${table.name} has no column for ${field}.`);
  return column;
}
