import { sql } from 'drizzle-orm';
import { check, index, jsonb, pgTable, primaryKey, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import type { Count, CountLine, Tally } from '../../../../domain/capabilities/assets/counts.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { departments, users } from '../../../engine/schema/tables.ts';
import { buildings } from './tables.ts';

export const assetCounts = pgTable(
  'asset_counts',
  {
    id: uuid().primaryKey(),
    department: codeOf(() => departments).notNull(),
    status: text().$type<Count['status']>().notNull(),
    openedBy: codeOf(() => users).notNull(),
    openedAt: instant().notNull(),
    counters: text().array().$type<Count['counters']>().notNull(),
    closedBy: codeOf(() => users),
    closedAt: instant(),
    comment: text(),
    /** As it stood when it was closed. */
    tally: jsonb().$type<Tally>(),
  },
  (table) => [
    index().on(table.department, table.openedAt),
    uniqueIndex('asset_counts_one_open').on(table.department).where(sql`${table.status} = 'open'`),
    check(
      'asset_counts_independent',
      sql`${table.status} <> 'certified' or ${table.closedBy} <> all(${table.counters})`,
    ),
  ],
);

const countId = () =>
  uuid()
    .notNull()
    .references(() => assetCounts.id);

const sighting = () => ({
  foundBuilding: codeOf(() => buildings),
  foundRoom: text(),
  condition: text().$type<CountLine['condition']>(),
  countedBy: codeOf(() => users),
  countedAt: instant(),
});

/** What has been scanned in an open count. Its findings follow the register until the count is closed. */
export const assetScans = pgTable(
  'asset_scans',
  {
    countId: countId(),
    /** In capitals. It may be no asset's. */
    tag: text().notNull(),
    ...sighting(),
  },
  (table) => [primaryKey({ columns: [table.countId, table.tag] })],
);

/** The lines of a closed count, with a copy of what the register said then. */
export const assetCountLines = pgTable(
  'asset_count_lines',
  {
    countId: countId(),
    tag: text().notNull(),
    finding: text().$type<CountLine['finding']>().notNull(),
    description: text(),
    department: codeOf(() => departments),
    cost: amount(),
    building: codeOf(() => buildings),
    room: text(),
    ...sighting(),
  },
  (table) => [primaryKey({ columns: [table.countId, table.tag] })],
);
