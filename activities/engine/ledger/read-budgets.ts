import { readFundsByObject, readOutlooks } from '../../../db/engine/ledger/funds.ts';
import { listSharedBudgets } from '../../../db/engine/ledger/shared-budgets.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { listRows } from '../../../db/engine/tables/rows.ts';
import { type Actor, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { choice, optional, text, type Values } from '../../../domain/engine/fields.ts';
import { accountKey, type ControlKey } from '../../../domain/engine/ledger/control-keys.ts';
import { allotments, allottedOf } from '../../../domain/engine/ledger/controls.ts';
import type { Funds } from '../../../domain/engine/ledger/funds.ts';
import {
  type CHECKS,
  checkOf,
  keysOfAccount,
  type Level,
  levelOf,
  type Quarter,
  quartersOf,
  SHARED_LEVELS,
} from '../../../domain/engine/ledger/levels.ts';
import { accounts, objects } from '../../../domain/engine/ledger/tables.ts';
import { uncapitalize } from '../../../domain/engine/words.ts';
import { type Context, lookupsOf } from '../context.ts';
import { readAccount, YEAR_FILTER } from './read-ledger.ts';

export interface AccountLevel extends Funds {
  readonly level: Level;
  readonly label: string;
  readonly check: keyof typeof CHECKS;
  readonly quarters: readonly Quarter[];
}

/** Each budget that an account counts in, as the funds check would find it now. */
export async function readLevels(context: Context, actor: Actor, code: string, year: number | null) {
  const { coding, fiscalYear } = await readAccount(context, actor, code, year);
  const owner = coding.budgetAccount.code;
  const used = (await readFundsByObject(context.db, owner, fiscalYear)).map(({ object }) => object);
  // Only a category depends on the object code, so for an unused account any will find the other levels.
  const sample =
    used.length > 0 ? used : (await listRows(context, objects, {}, { limit: 1 })).items.map((row) => row.code);
  const lookups = await lookupsOf(context, [
    { table: accounts.name, code },
    ...sample.map((object) => ({ table: objects.name, code: object })),
  ]);

  function isOfInterest(key: ControlKey): boolean {
    const level = levelOf(key);
    if (level === 'account') return key.key === accountKey(owner);
    if (level === 'category' && used.length === 0) return false;
    return checkOf(key) !== 'none' || (level !== 'category' && level !== 'cash');
  }

  const keys = keysOfAccount(lookups, coding, sample, fiscalYear).filter(isOfInterest);
  const outlooks = await readOutlooks(context.db, keys);
  return keys.flatMap((key, index): AccountLevel[] => {
    const outlook = outlooks[index];
    const level = levelOf(key);
    if (!outlook || (level === 'revenue' && outlook.budget === '0.00' && outlook.actual === '0.00')) return [];
    const { change: _change, ...funds } = outlook;
    const quarters = level === 'appropriation' ? quartersOf(lookups, coding.appropriation, fiscalYear) : [];
    const label = key.revenueKey ? `Spending from the ${uncapitalize(key.label)}` : key.label;
    return [{ level, label, check: checkOf(key), ...funds, quarters }];
  });
}

export const SHARED_BUDGET_FILTER = {
  q: optional(text('Search', 200, { hint: 'A name or a code.' })),
  level: optional(choice('Level', SHARED_LEVELS)),
  ...YEAR_FILTER,
};

export async function findSharedBudgets(
  context: Context,
  actor: Actor,
  filter: Values<typeof SHARED_BUDGET_FILTER>,
  request: PageRequest,
) {
  requirePermission(actor, 'ledger.read', 'see the ledger');
  const lookups = await lookupsOf(context);
  const fiscalYear = filter.fiscalYear ?? lookups.fiscalYear;
  const allotted = Object.fromEntries(
    lookups.all(allotments).map(({ appropriation }) => [appropriation, allottedOf(lookups, appropriation, fiscalYear)]),
  );
  const scope = scopeOf(actor, 'ledger.read');
  const { items, next } = await listSharedBudgets(context.db, scope, { ...filter, fiscalYear }, allotted, request);
  const isAllotted = ({ level, code }: (typeof items)[number]) => level === 'appropriation' && Boolean(allotted[code]);
  return { items: items.map((item) => ({ ...item, isAllotted: isAllotted(item) })), next };
}
