import { type AnyPgColumn, boolean, date, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { amount } from './columns.ts';
import { codeOf, common, searchable } from './reference-columns.ts';

// Each reference table has the name and the fields of its declaration in the domain. A test keeps them alike.

/** A trigger gives a table a new token whenever it changes. Cached rows are good for as long as their token. */
export const tableVersions = pgTable('table_versions', { name: text().primaryKey(), token: uuid().notNull() });

export const members = pgTable('members', common());
export const banks = pgTable('banks', {
  ...common(),
  atTreasury: boolean().notNull(),
  routingNumber: text(),
  accountNumber: text(),
  achCompanyId: text(),
  firstCheck: integer(),
});
export const programs = pgTable('programs', common());
export const appropriations = pgTable('appropriations', { ...common(), yearEnd: text() });
export const grants = pgTable('grants', common());
export const projects = pgTable('projects', common());
export const objectCategories = pgTable('object_categories', common());

export const departments = pgTable(
  'departments',
  {
    ...common(),
    member: codeOf(() => members).notNull(),
    parent: text().references((): AnyPgColumn => departments.code),
  },
  (table) => [index().on(table.parent)],
);

export const periods = pgTable('periods', {
  ...common(),
  fiscalYear: integer().notNull(),
  period: integer().notNull(),
  status: text().notNull(),
});

export const feedProfiles = pgTable('feed_profiles', {
  ...common(),
  level: text().notNull(),
  layout: text().notNull(),
  frequency: text().notNull(),
});

export const funds = pgTable('funds', {
  ...common(),
  type: text().notNull(),
  bank: codeOf(() => banks),
  control: text().notNull(),
  checkCash: boolean().notNull(),
  yearEnd: text(),
  feedProfile: codeOf(() => feedProfiles),
  feedFrom: date(),
});

export const institution = pgTable('institution', {
  ...common(),
  timeZone: text().notNull(),
  firstMonth: integer().notNull(),
  remindAfter: integer(),
  defaultMember: codeOf(() => members),
  defaultFund: codeOf(() => funds),
});

export const accounts = pgTable(
  'accounts',
  {
    ...common(),
    parent: text().references((): AnyPgColumn => accounts.code),
    department: codeOf(() => departments).notNull(),
    fund: codeOf(() => funds).notNull(),
    control: text(),
    cashControl: text(),
    bank: codeOf(() => banks),
    program: codeOf(() => programs),
    appropriation: codeOf(() => appropriations),
    grant: codeOf(() => grants, 'grant_code'),
    project: codeOf(() => projects),
    aa: text(),
    ownBudget: boolean().notNull(),
    isDefault: boolean().notNull(),
  },
  (table) => [index().on(table.department), index().on(table.parent), ...searchable('accounts', table)],
);

export const glAccounts = pgTable('gl_accounts', { ...common(), type: text().notNull(), purpose: text() });

export const objects = pgTable('objects', {
  ...common(),
  category: codeOf(() => objectCategories).notNull(),
  gl: codeOf(() => glAccounts).notNull(),
  property: text(),
  confidential: boolean().notNull(),
  form1099: text('form_1099'),
});

export const users = pgTable('users', { ...common(), jobTitle: text(), email: text(), mail: text() });

export const roles = pgTable(
  'roles',
  {
    ...common(),
    user: codeOf(() => users, 'user_name').notNull(),
    role: text().notNull(),
    member: codeOf(() => members),
    department: codeOf(() => departments),
    fromGroup: text(),
  },
  (table) => [index().on(table.user)],
);

export const groupRoles = pgTable('group_roles', {
  ...common(),
  groupName: text().notNull(),
  role: text().notNull(),
  member: codeOf(() => members),
  department: codeOf(() => departments),
});

export const offices = pgTable('offices', { ...common(), kind: text().notNull() });

export const desks = pgTable('desks', {
  ...common(),
  office: codeOf(() => offices).notNull(),
  needs: text().notNull(),
  remindAfter: integer(),
  escalateAfter: integer(),
  escalateTo: text().references((): AnyPgColumn => desks.code),
});

export const signers = pgTable(
  'signers',
  {
    ...common(),
    desk: codeOf(() => desks).notNull(),
    user: codeOf(() => users, 'user_name').notNull(),
    capacity: text().notNull(),
  },
  (table) => [index().on(table.desk), index().on(table.user)],
);

export const delegations = pgTable(
  'delegations',
  {
    ...common(),
    effectiveFrom: date().notNull(),
    effectiveTo: date().notNull(),
    user: codeOf(() => users, 'user_name').notNull(),
    delegate: codeOf(() => users).notNull(),
    documentType: text().notNull(),
    amountLimit: amount(),
  },
  (table) => [index().on(table.user), index().on(table.delegate)],
);

export const holidays = pgTable('holidays', { ...common(), date: date().notNull() });
