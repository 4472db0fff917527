import { type AnyPgColumn, boolean, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import { glAccounts } from '../../../engine/schema/tables.ts';

export const transactionCodes = pgTable('transaction_codes', {
  ...common(),
  register: text().notNull(),
  approvalLevel: integer().notNull(),
  debit: codeOf(() => glAccounts),
  credit: codeOf(() => glAccounts),
  secondDebit: codeOf(() => glAccounts),
  secondCredit: codeOf(() => glAccounts),
  generates: text().references((): AnyPgColumn => transactionCodes.code),
  account: text(),
  revenueObject: text(),
  expenseObject: text(),
  vendor: text(),
  subsidiary: text(),
  billing: text(),
  asset: text(),
  secondAccount: text(),
  grant: text('grant_use'),
  project: text(),
  rotaryOnly: boolean().notNull(),
  onlyGenerated: boolean().notNull(),
});
