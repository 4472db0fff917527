import { sql } from 'drizzle-orm';
import { groupBy } from '../../../domain/engine/collections.ts';
import { type Reference, referencesIn } from '../../../domain/engine/fields.ts';
import type { Path } from '../../../domain/engine/routing/paths/path.ts';
import { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { query } from '../connection.ts';
import { readLivePaths } from '../routing/paths.ts';
import type { Store } from '../store.ts';
import { readRows } from './rows.ts';
import { sqlNameOf } from './storage.ts';

interface Cached {
  readonly rows: Map<string, Row>;
  whole: boolean;
  paths?: Path[];
}

const MOST_CACHED_VERSIONS = 200;
const MOST_CACHED_ROWS = 50_000;

// Keyed by version token. Tokens are random, so rows read by a transaction that rolls back are never seen again.
const cache = new Map<string, Cached>();

function cachedFor(token: string): Cached {
  const known = cache.get(token);
  const cached: Cached =
    known && (known.whole || known.rows.size < MOST_CACHED_ROWS) ? known : { rows: new Map(), whole: false };
  cache.delete(token);
  cache.set(token, cached);
  if (cache.size > MOST_CACHED_VERSIONS) cache.delete(cache.keys().next().value ?? '');
  return cached;
}

/** Loads the rows named, every row that they refer to, and the small tables. One query when all are cached. */
export async function loadLookups(store: Store, now: Date, wanted: Iterable<Reference> = []): Promise<Lookups> {
  const { db, catalog } = store;
  const [versions] = await query<{ tokens: Record<string, string> }>(
    db,
    sql`select json_object_agg(name, token) as tokens from table_versions`,
  );
  const cacheOf = (table: Pick<ReferenceTable, 'name'>) => cachedFor(versions?.tokens[sqlNameOf(table)] ?? '');
  const loaded = new Map<string, Map<string, Row>>();

  for (const table of catalog.tables.filter(({ alwaysLoaded }) => alwaysLoaded)) {
    const cached = cacheOf(table);
    if (!cached.whole) {
      for (const row of await readRows(store, table)) cached.rows.set(row.code, row);
      cached.whole = true;
    }
    loaded.set(table.name, cached.rows);
  }

  for (let pending = [...wanted]; pending.length > 0; ) {
    const byTable = groupBy(pending, (reference) => reference.table);
    pending = [];
    for (const [name, references] of byTable) {
      const table = tableNamed(catalog, name);
      if (table.alwaysLoaded) continue;
      const cached = cacheOf(table).rows;
      const rows = loaded.get(name) ?? new Map<string, Row>();
      loaded.set(name, rows);
      const codes = [...new Set(references.map((reference) => reference.code))].filter((code) => !rows.has(code));
      const uncached = codes.filter((code) => !cached.has(code));
      if (uncached.length > 0) for (const row of await readRows(store, table, uncached)) cached.set(row.code, row);
      for (const row of codes.flatMap((code) => cached.get(code) ?? [])) {
        rows.set(row.code, row);
        pending.push(...referencesIn(table.fields, row));
      }
    }
  }
  const routing = cacheOf({ name: 'paths' });
  routing.paths ??= await readLivePaths(db);
  return new Lookups(catalog, loaded, routing.paths, now);
}
