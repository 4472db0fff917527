import assert from 'node:assert';
import { getTableColumns, getTableName } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { members } from '../schema/tables.ts';
import type { Store } from '../store.ts';

export type StoredTable = typeof members;

export const sqlNameOf = (table: Pick<ReferenceTable, 'name'>): string => table.name.replaceAll('-', '_');

/** Typed as having only the columns that every reference table has. */
export function storageOf({ storedTables }: Store['catalog'], table: Pick<ReferenceTable, 'name'>): StoredTable {
  const stored = storedTables.get(sqlNameOf(table));
  assert(stored, `The table ${table.name} is declared, but no manifest in db/ brings its schema.`);
  return stored as StoredTable;
}

export function columnOf(stored: StoredTable, field: string): PgColumn {
  const column = (getTableColumns(stored) as Record<string, PgColumn>)[field];
  assert(column, `The table ${getTableName(stored)} has no column for ${field}.`);
  return column;
}
