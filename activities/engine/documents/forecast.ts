import { type FundsOutlook, readOutlooks } from '../../../db/engine/ledger/funds.ts';
import { postingsOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { fundsCheckOf } from '../../../domain/engine/documents/funds-override.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import { accountKey } from '../../../domain/engine/ledger/control-keys.ts';
import type { Entry } from '../../../domain/engine/ledger/entry.ts';
import { checkedAs, type FundsChange, type FundsCheck, fundsChangesOf } from '../../../domain/engine/ledger/funds.ts';
import { type Amount, money, negate, toAmount } from '../../../domain/engine/money.ts';
import { type Problem, Refusal } from '../../../domain/engine/problem.ts';
import { planRoute } from '../../../domain/engine/routing/paths/plan-route.ts';
import type { Route } from '../../../domain/engine/routing/route.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import type { Context } from '../context.ts';
import { releaseOf } from '../routing/holds.ts';
import { type Examined, examineAsItStands, examineDraft, shortfallProblems } from './examine.ts';

/** What a document does to one budget. */
export interface BudgetEffect extends FundsOutlook {
  readonly control: FundsChange;
  /** Available if the document did not exist, and once it has posted. */
  readonly before: Amount;
  readonly after: Amount;
}

/** What would happen if an unfinished document went ahead now. */
export interface Forecast {
  readonly route: Route;
  readonly entries: readonly Entry[];
  readonly budgets: readonly BudgetEffect[];
  readonly problems: readonly Problem[];
}

/** Each budget that is enforced and, for an account that has none, its own. */
function worthShowing(lookups: Lookups, changes: readonly FundsChange[]): FundsChange[] {
  const unenforced = changes
    .flatMap((change) => change.accounts)
    .map((account) => codingOf(lookups, account))
    .filter((coding) => coding.control === 'none')
    .map((coding) => accountKey(coding.budgetAccount.code));
  return changes.filter((change) => change.enforced || change.warns || unenforced.includes(change.key));
}

async function budgetEffects(context: Context, lookups: Lookups, entries: readonly Entry[], release: readonly Entry[]) {
  const changes = worthShowing(lookups, fundsChangesOf(lookups, entries));
  const released = fundsChangesOf(lookups, release);
  const outlooks = await readOutlooks(context.db, [...changes, ...released]);
  return changes.flatMap((control, index): BudgetEffect[] => {
    const outlook = outlooks[index];
    if (!outlook) return [];
    const own = released.findIndex(({ key, fiscalYear }) => key === control.key && fiscalYear === control.fiscalYear);
    const before = money(outlook.available).plus(own < 0 ? '0' : (outlooks[changes.length + own]?.change ?? '0'));
    return [{ ...outlook, control, before: toAmount(before), after: toAmount(before.plus(outlook.change)) }];
  });
}

/** For a draft, or for a form that has not been saved. */
export async function forecastOfDraft(
  context: Context,
  { type, body, lookups, facts, problems }: Examined,
  check: FundsCheck = facts.isFact ? 'waived' : 'enforced',
): Promise<Forecast> {
  const entries = postingsOf(type, body, lookups);
  const budgets = await budgetEffects(context, lookups, entries, []);
  const plan = planRoute(lookups, type, facts);
  const shortfalls = budgets
    .filter(({ change, after }) => money(change).isNegative() && money(after).isNegative())
    .map(({ control, change, before, budget }) => ({
      change: checkedAs(check, control),
      needed: negate(change),
      available: before,
      limit: budget,
    }))
    .filter(({ change }) => change.enforced || change.warns);
  return {
    route: plan.route,
    entries,
    budgets,
    problems: [...problems, ...shortfallProblems(facts, shortfalls), ...plan.problems],
  };
}

/** Writes and locks nothing. */
export async function forecast(context: Context, document: Document): Promise<Forecast> {
  const nothing = { route: document.route, entries: [], budgets: [], problems: [] };
  if (document.finishedAt !== null) return nothing;
  try {
    if (document.status === 'draft') {
      const examined = await examineDraft(context, document);
      return await forecastOfDraft(context, examined, fundsCheckOf(document, examined.facts));
    }
    const { type, lookups, problems } = await examineAsItStands(
      context,
      documentTypeNamed(context.catalog, document.type),
      document.body,
      document.id,
      { stage: 'review' },
    );
    const entries = postingsOf(type, document.body, lookups);
    const budgets = await budgetEffects(
      context,
      lookups,
      entries,
      (await releaseOf(context, document)).entriesIn(lookups),
    );
    return { route: document.route, entries, budgets, problems };
  } catch (error) {
    // The page must still open, to show why nothing can be forecast.
    if (error instanceof Refusal) return { ...nothing, problems: error.problems };
    throw error;
  }
}
