import { readOutlooks } from '../../../db/engine/ledger/funds.ts';
import { insertEntries } from '../../../db/engine/ledger/post.ts';
import type { PostedEntry } from '../../../domain/engine/history/digest.ts';
import type { Entry } from '../../../domain/engine/ledger/entry.ts';
import {
  checkedAs,
  type FundsChange,
  type FundsCheck,
  fundsChangesOf,
  type Shortfall,
} from '../../../domain/engine/ledger/funds.ts';
import { money, negate, toAmount } from '../../../domain/engine/money.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, newId } from '../context.ts';

/** What caused some entries. `key` names the occasion, which can then never post again. */
export interface Source {
  readonly key: string;
  /** The money is already spent, as a payroll is, so it posts whatever is available. */
  readonly isFact?: boolean;
  /** For a document, whose check may have been overridden. */
  readonly check?: FundsCheck;
  readonly documentId?: string;
  readonly importId?: string | undefined;
}

export interface Posting {
  /** Empty if there was any shortfall. */
  readonly entryIds: readonly string[];
  readonly shortfalls: readonly Shortfall[];
  /** The budgets that it went over, where that only calls for a warning. */
  readonly overruns: readonly Shortfall[];
}

async function overrunsOf(context: Context, posted: readonly FundsChange[]): Promise<Shortfall[]> {
  const watched = posted.filter(({ warns }) => warns);
  const outlooks = watched.length > 0 ? await readOutlooks(context.db, watched) : [];
  return outlooks.flatMap(({ available, change: effect, budget: limit }, index) => {
    const change = watched[index];
    if (!change || !money(effect).isNegative() || !money(available).isNegative()) return [];
    return [{ change, needed: negate(effect), available: toAmount(money(available).minus(effect)), limit }];
  });
}

/** The only way into the ledger. The entries pass the funds check together, and post together or not at all. */
export async function post(
  context: Context,
  lookups: Lookups,
  entries: readonly Entry[],
  source: Source,
): Promise<Posting> {
  const postedAt = context.now().toISOString();
  const { documentId = null, importId = null, check = source.isFact ? 'waived' : 'enforced' } = source;
  // A document has been checked with its other rules. A fact must post.
  if (documentId === null && !source.isFact) {
    const rules = context.catalog.entryRules.filter((rule) => rule.applies(lookups));
    refuseErrors(rules.flatMap((rule) => rule.problems(lookups, entries, null)));
  }
  const posted = entries
    .filter((entry) => entry.lines.length > 0)
    .map(
      (entry, index): PostedEntry => ({
        ...entry,
        id: newId(),
        key: `${source.key}/${index + 1}`,
        documentId,
        importId,
        postedAt,
      }),
    );
  const changes = fundsChangesOf(lookups, posted).map((change) => checkedAs(check, change));
  const shortfalls = posted.length > 0 ? await insertEntries(context.db, posted, changes) : [];
  if (shortfalls.length > 0) return { entryIds: [], shortfalls, overruns: [] };
  context.witness?.notePosted(posted);
  return { entryIds: posted.map((entry) => entry.id), shortfalls, overruns: await overrunsOf(context, changes) };
}
