import { baseInWords, methodInWords, sourceInWords } from '../../../../domain/capabilities/allocation/exhibits.ts';
import { poolFedBy } from '../../../../domain/capabilities/allocation/plan.ts';
import type { PlannedPool } from '../../../../domain/capabilities/allocation/step-down.ts';
import { allocationPools, allocationTargets } from '../../../../domain/capabilities/allocation/tables.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';

const MOST_TARGETS_SHOWN = 8;

function poolView(lookups: Lookups, pools: readonly PlannedPool[], pool: PlannedPool) {
  const receiver = (account: string, share: string | null) => ({
    name: lookups.get(accounts, account).name,
    href: `/accounts/${encodeURIComponent(account)}`,
    share,
    feeds: poolFedBy(pools, pool, account)?.step ?? null,
  });
  // Those that feed another pool come first, since they are what ties the steps together.
  const targets = pool.targets
    .map(({ account, weight }) => receiver(account, weight && baseInWords(pool, weight)))
    .sort((a, b) => Number(b.feeds !== null) - Number(a.feeds !== null));
  return {
    name: pool.name,
    href: rowPath(allocationPools.name, pool.code),
    source: sourceInWords(lookups, pool),
    method: methodInWords(lookups, pool),
    keepsVariance: pool.method === 'rate' && pool.varianceAccount === null,
    receivers: [
      ...targets.slice(0, MOST_TARGETS_SHOWN),
      ...(pool.varianceAccount === null ? [] : [receiver(pool.varianceAccount, 'The variance')]),
    ],
    more: Math.max(0, targets.length - MOST_TARGETS_SHOWN),
    targetsHref: withQuery(`/tables/${allocationTargets.name}`, { q: `${pool.code}:` }),
  };
}

/** One member's pools, step by step, with where each sends its cost. */
export const flowOf = (lookups: Lookups, pools: readonly PlannedPool[]) =>
  [...groupBy(pools, ({ step }) => step)].map(([step, own]) => ({
    step,
    pools: own.map((pool) => poolView(lookups, pools, pool)),
  }));
