import type { PgTable } from 'drizzle-orm/pg-core';
import type { Preset } from './reports/preset.ts';
import type { Report } from './reports/report.ts';
import type { BooksCheck } from './verify/finding.ts';

/** What a capability brings to the database layer. Its other tables need no listing, since only it reads them. */
export interface DbManifest {
  /** The Drizzle table of each of its reference tables: a schema file, imported whole. */
  readonly storedTables?: Readonly<Record<string, PgTable>>;
  readonly reports?: readonly Report[];
  readonly presets?: readonly Preset[];
  readonly checks?: readonly BooksCheck[];
}
