import type { PgTable } from 'drizzle-orm/pg-core';
import type { DomainCatalog } from '../../domain/engine/catalog.ts';
import type { Database } from './connection.ts';

/** The database, with what it takes to read the tables and roles that the manifests declare. A `Context` is one. */
export interface Store {
  readonly db: Database;
  readonly catalog: DomainCatalog & {
    /** The Drizzle table of each reference table, by its name in SQL. */
    readonly storedTables: ReadonlyMap<string, PgTable>;
  };
}
