import { integer, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { bytes } from './columns.ts';

export const files = pgTable('files', {
  id: uuid().primaryKey(),
  name: text().notNull(),
  size: integer().notNull(),
  sha256: text().notNull(),
});

/** In pieces, because the driver holds several copies of each value that it sends. */
export const fileChunks = pgTable(
  'file_chunks',
  {
    fileId: uuid()
      .notNull()
      .references(() => files.id, { onDelete: 'cascade' }),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (table) => [primaryKey({ columns: [table.fileId, table.position] })],
);
