import { isNotNull, sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  check,
  date,
  index,
  integer,
  jsonb,
  pgSequence,
  pgTable,
  smallint,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Asset } from '../../../../domain/capabilities/assets/asset.ts';
import type { Purchase } from '../../../../domain/capabilities/assets/hold-file.ts';
import type { Movement } from '../../../../domain/capabilities/assets/movements.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { documentId, documents } from '../../../engine/schema/documents.ts';
import { imports } from '../../../engine/schema/imports.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { accounts, departments, projects, users } from '../../../engine/schema/tables.ts';
import { vendors } from '../../payees/schema/tables.ts';
import { assetClasses, assetRestrictions, buildings } from './tables.ts';

export const assetTags = pgSequence('asset_tags');

export const assets = pgTable(
  'assets',
  {
    tag: text().primaryKey(),
    status: text().$type<Asset['status']>().notNull(),
    description: text().notNull(),
    class: codeOf(() => assetClasses).notNull(),
    department: codeOf(() => departments).notNull(),
    quantity: integer().notNull(),
    project: codeOf(() => projects),
    manufacturer: text(),
    model: text(),
    serial: text(),
    parcel: text(),
    custodian: codeOf(() => users),
    building: codeOf(() => buildings),
    room: text(),
    condition: text().$type<Asset['condition']>(),
    warrantyEnds: date(),
    insurer: text(),
    insuredValue: amount(),
    replacementValue: amount(),
    ownership: text().$type<Asset['ownership']>(),
    restriction: codeOf(() => assetRestrictions),
    expectedCost: amount(),
    vendor: codeOf(() => vendors),
    purchaseNumber: text(),
    byCard: boolean().notNull(),
    components: jsonb().$type<Asset['components']>().notNull(),
    readings: jsonb().$type<Asset['readings']>().notNull(),
    paidBy: uuid().references(() => documents.id),
    lockedBy: uuid().references(() => documents.id),
    reversible: jsonb().$type<Asset['reversible']>().notNull(),
    revision: integer().notNull(),
    // These follow from the components, and are kept for lists and for the monthly run.
    cost: amount().notNull(),
    accumulated: amount().notNull(),
    bookValue: amount().notNull(),
    capital: boolean().notNull(),
    chargedThrough: date(),
  },
  (table) => [
    index().on(table.department, table.tag),
    index().on(table.lockedBy).where(isNotNull(table.lockedBy)),
    index('assets_unpaid').on(table.vendor).where(sql`${table.status} in ('preliminary', 'pending')`),
    index('assets_by_purchase').on(sql`upper(${table.purchaseNumber})`).where(isNotNull(table.purchaseNumber)),
    uniqueIndex('assets_tag_in_any_case').on(sql`upper(${table.tag})`),
    index('assets_search').using(
      'gin',
      sql`(${table.description} || ' ' || ${table.tag} || ' ' || coalesce(${table.serial}, '')) gin_trgm_ops`,
    ),
    check(
      'assets_value',
      sql`${table.accumulated} between 0 and ${table.cost} and ${table.bookValue} between 0 and ${table.cost}`,
    ),
  ],
);

export const depreciationRuns = pgTable('depreciation_runs', {
  id: uuid().primaryKey(),
  /** The last day of the month that it charges through. */
  month: date().notNull(),
  startedBy: codeOf(() => users),
  startedAt: instant().notNull(),
  finishedAt: instant(),
  due: integer().notNull(),
  done: integer().notNull(),
  lastTag: text().notNull(),
  thisYear: amount().notNull(),
  earlierYears: amount().notNull(),
  problem: text(),
});

export const assetMovements = pgTable(
  'asset_movements',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    tag: text()
      .notNull()
      .references(() => assets.tag),
    component: smallint().notNull(),
    kind: text().$type<Movement['kind']>().notNull(),
    class: codeOf(() => assetClasses).notNull(),
    capital: boolean().notNull(),
    account: codeOf(() => accounts).notNull(),
    member: text().notNull(),
    fund: text().notNull(),
    cost: amount().notNull(),
    accumulated: amount().notNull(),
    proceeds: amount().notNull(),
    proceedsTo: text().$type<Movement['proceedsTo']>(),
    against: text().$type<Movement['against']>().notNull(),
    forYear: smallint().notNull(),
    /** When it posted. */
    date: date().notNull(),
    fiscalYear: smallint().notNull(),
    period: smallint().notNull(),
    /** Of a monthly charge: the last day of the month that it is for. */
    month: date(),
    documentId: uuid().references(() => documents.id),
    importId: uuid().references(() => imports.id),
    runId: uuid().references(() => depreciationRuns.id),
  },
  (table) => [
    index().on(table.tag, table.id),
    index().on(table.fiscalYear, table.period),
    index().on(table.documentId).where(isNotNull(table.documentId)),
    uniqueIndex('asset_movements_once_a_month')
      .on(table.tag, table.component, table.account, table.month, table.forYear)
      .where(isNotNull(table.month)),
  ],
);

/** The hold file. */
export const assetPurchases = pgTable(
  'asset_purchases',
  {
    code: text().primaryKey(),
    documentId: documentId(),
    use: text().$type<Purchase['use']>().notNull(),
    account: codeOf(() => accounts).notNull(),
    amount: amount().notNull(),
    date: date().notNull(),
    description: text().notNull(),
    party: text(),
    invoiceNumber: text(),
    status: text().$type<Purchase['status']>().notNull(),
    takenBy: uuid().references(() => documents.id),
    reason: text(),
  },
  (table) => [
    index().on(table.status, table.date, table.code),
    index().on(table.takenBy),
    index().on(table.documentId),
  ],
);
