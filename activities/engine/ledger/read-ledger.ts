import { listAccountFunds, readAccountFunds } from '../../../db/engine/ledger/funds.ts';
import { listLines } from '../../../db/engine/ledger/lines.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { type Actor, covers, requirePermission, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import { fiscalYearField, optional, reference, text, type Values } from '../../../domain/engine/fields.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import type { LineFilter } from '../../../domain/engine/ledger/line-filter.ts';
import { accounts } from '../../../domain/engine/ledger/tables.ts';
import { forbidden, notFound } from '../../../domain/engine/problem.ts';
import { type Context, lookupsOf } from '../context.ts';

function ledgerScope(actor: Actor): Scope {
  requirePermission(actor, 'ledger.read', 'see the ledger');
  return scopeOf(actor, 'ledger.read');
}

export const YEAR_FILTER = { fiscalYear: optional(fiscalYearField()) };

export const ACCOUNT_FILTER = {
  q: optional(text('Search', 200, { hint: 'A name or a code.' })),
  department: optional(reference('Department', 'departments')),
  fund: optional(reference('Fund', 'funds')),
  ...YEAR_FILTER,
};

export async function readAccount(context: Context, actor: Actor, code: string, year: number | null) {
  const scope = ledgerScope(actor);
  const lookups = await lookupsOf(context, [{ table: accounts.name, code }]);
  if (!lookups.find(accounts, code)) throw notFound(`account "${code}"`);
  const coding = codingOf(lookups, code);
  if (!covers(scope, coding.department)) {
    throw forbidden('not_permitted', 'This account is outside your departments.', 'Ask an administrator for access.');
  }
  const fiscalYear = year ?? lookups.fiscalYear;
  return { lookups, coding, fiscalYear, funds: await readAccountFunds(context.db, code, fiscalYear) };
}

export async function findAccounts(
  context: Context,
  actor: Actor,
  filter: Values<typeof ACCOUNT_FILTER>,
  request: PageRequest,
) {
  const { q: search, department, fund } = filter;
  const fiscalYear = filter.fiscalYear ?? (await lookupsOf(context)).fiscalYear;
  const equal = { ...(department && { department }), ...(fund && { fund }) };
  return listAccountFunds(context.db, ledgerScope(actor), fiscalYear, { search, equal }, request);
}

export const findLines = (context: Context, actor: Actor, filter: LineFilter, request: PageRequest) =>
  listLines(context.db, ledgerScope(actor), filter, request);
