import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { query, tentatively } from '../../db/engine/connection.ts';
import { CHECKOUT } from '../support/environment.ts';
import { useStore } from '../support/site.ts';

// Only the migrations are ever run on an institution's database. The file beside each caller is there to be read, so
// it must say what the migrations have left.

const store = useStore({ template: 'empty' });

const FOLDER = join(CHECKOUT, 'db');
const FILES = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter(
  (path) => path.endsWith('.sql') && !path.startsWith(`migrations${sep}`),
);

const nameOf = (path) => basename(path, '.sql');

/** Each view, function and procedure that is not an extension's. An overloaded name has a row for each overload. */
async function definitionsIn(db) {
  const rows = await query(
    db,
    sql`
      select name, definition from (
        select tableoid, oid, pronamespace as namespace, proname as name, pg_get_functiondef(oid) as definition
        from pg_proc where prokind <> 'a'
        union all
        -- Replacing a view also replaces its options, which its definition does not show.
        select tableoid, oid, relnamespace, relname, concat(reloptions, pg_get_viewdef(oid))
        from pg_class where relkind in ('v', 'm')
      ) as object
      where namespace = 'public'::regnamespace
        and not exists (select from pg_depend where (classid, objid, deptype) = (object.tableoid, object.oid, 'e'))
      order by name, definition`,
  );
  return [...rows];
}

test('each view, function and procedure has one file, and there are no other files', async () => {
  const names = (await definitionsIn(store.context.db)).map(({ name }) => name);
  expect(names).toContain('asks');
  expect(FILES.map(nameOf).toSorted()).toEqual(names.toSorted());
});

test.each(FILES)('%s defines what it is named for, as the migrations leave it', async (path) => {
  const text = readFileSync(join(FOLDER, path), 'utf8');
  const commentThenStatement = /^(?:--.*\n)+create or replace (?:view|function|procedure) (\w+)[ (\n]/;
  expect(text.match(commentThenStatement)?.[1]).toBe(nameOf(path));

  const before = await definitionsIn(store.context.db);
  const after = await tentatively(
    store.context.db,
    async (tx) => {
      // It is sent as a prepared statement, so PostgreSQL refuses a file that holds more than one.
      await tx.execute(sql.raw(text));
      return definitionsIn(tx);
    },
    () => false,
  );
  expect(after).toEqual(before);
});
