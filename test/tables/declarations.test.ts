import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { getTableColumns, getTableName } from 'drizzle-orm';
import { getTableConfig } from 'drizzle-orm/pg-core';
import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { migrate } from '../../db/engine/migrate.ts';
import { columnOf, sqlNameOf, storageOf } from '../../db/engine/tables/storage.ts';
import { CHECKOUT } from '../support/environment.ts';
import { useStore } from '../support/site.ts';

const { generateDrizzleJson, generateMigration } = createRequire(import.meta.url)('drizzle-kit/api');

const COMMON = ['code', 'name', 'effectiveFrom', 'effectiveTo', 'frozen', 'revision'];
const SQL_TYPES = { amount: 'numeric(20, 2)', date: 'date', integer: 'integer', boolean: 'boolean' };

test.each(CATALOG.tables)('the declaration of $name matches its table', (table) => {
  const stored = storageOf(CATALOG, table);
  const names = Object.keys(table.fields);
  expect(new Set(Object.keys(getTableColumns(stored)))).toEqual(new Set([...COMMON, ...names]));
  expect(names).toEqual(
    expect.arrayContaining([
      ...table.listed.filter((name) => !COMMON.includes(name)),
      ...(table.fixedOnceUsed ?? []),
      ...(table.uniqueBy ?? []),
    ]),
  );

  const keys = getTableConfig(stored).foreignKeys.map((key) => key.reference());
  for (const [name, field] of Object.entries(table.fields)) {
    const column = columnOf(stored, name);
    const target = keys.find(({ columns }) => columns.includes(column))?.foreignTable;
    expect({ name, type: column.getSQLType(), target: target && getTableName(target) }).toEqual({
      name,
      type: SQL_TYPES[field.kind] ?? 'text',
      target: field.table && !field.wildcard ? sqlNameOf({ name: field.table }) : undefined,
    });
    if (field.required) expect(column.notNull, name).toBe(true);
  }
});

describe('the migrations', () => {
  const store = useStore({ template: 'empty' });

  async function snapshotOfSchema() {
    const modules = Object.values(import.meta.glob('../../db/**/schema/*.ts', { eager: true }));
    return generateDrizzleJson(Object.assign({}, ...modules), undefined, undefined, 'snake_case');
  }

  test('leave nothing in the schema to generate', async () => {
    const folder = join(CHECKOUT, 'db/migrations/meta');
    const latest = (await readdir(folder))
      .filter((name) => name.endsWith('_snapshot.json'))
      .sort()
      .at(-1);
    const migrated = JSON.parse(await readFile(join(folder, latest), 'utf8'));
    expect(await generateMigration(migrated, await snapshotOfSchema())).toEqual([]);
  });

  test('make exactly the schema’s columns, and can be run again', async () => {
    await migrate(store.databaseUrl);
    const made = await store.sql`
      select table_name || '.' || column_name as name, is_nullable = 'NO' as required
      from information_schema.columns join information_schema.tables using (table_schema, table_name)
      where table_schema = 'public' and table_type = 'BASE TABLE'`;
    const declared = Object.values((await snapshotOfSchema()).tables).flatMap((table) =>
      Object.values(table.columns).map((column) => [`${table.name}.${column.name}`, column.notNull]),
    );
    expect(Object.fromEntries(made.map(({ name, required }) => [name, required]))).toEqual(
      Object.fromEntries(declared),
    );
  });

  test('let the cached paths, and every reference table’s rows, go stale when they change', async () => {
    const tracked = await store.sql`select name from table_versions`;
    expect(tracked.map(({ name }) => name).sort()).toEqual(['paths', ...CATALOG.tables.map(sqlNameOf)].sort());
  });
});
