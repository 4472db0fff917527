import { index, integer, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import type { Proposal } from '../../../domain/engine/access/actor.ts';
import type { ImportOptions, ImportResult, ImportStatus } from '../../../domain/engine/imports/import.ts';
import { instant, integerRanges } from './columns.ts';
import { documents } from './documents.ts';
import { files } from './files.ts';
import { users } from './tables.ts';

export const imports = pgTable(
  'imports',
  {
    id: uuid().primaryKey(),
    kind: text().notNull(),
    fileId: uuid()
      .notNull()
      .references(() => files.id),
    user: text('user_name')
      .notNull()
      .references(() => users.code),
    status: text().$type<ImportStatus>().notNull(),
    /** Counts previews and loads, so that a run which was overtaken changes nothing. */
    run: integer().notNull().default(0),
    options: jsonb().$type<ImportOptions>().notNull(),
    percentDone: integer().notNull().default(0),
    result: jsonb().$type<ImportResult>(),
    /** Once loaded: the kind, the file's hash and the sheet. A constraint keeps any row of it from loading twice. */
    source: text(),
    sourceRows: integerRanges(),
    /** What its uploader said of a second person, when they asked for the load. */
    proposal: jsonb().$type<Proposal>(),
    /** The change request that it waits for, or was loaded by. */
    requestId: uuid().references(() => documents.id),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.createdAt, table.id)],
);
