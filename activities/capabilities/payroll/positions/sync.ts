import { readCostedPositions } from '../../../../db/capabilities/payroll/positions/costing.ts';
import { lockEncumbrances, type Occasion } from '../../../../db/capabilities/payroll/positions/encumbrances.ts';
import { readQueue, replaceQueued } from '../../../../db/capabilities/payroll/positions/queue.ts';
import {
  type EncumbranceKey,
  keyOf,
  movementOf,
  type Parts,
  totalOfParts,
} from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { keysOf, planOf, postingDateIn, type Waiting } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import type { Context } from '../../../engine/context.ts';
import { postChanges } from './post-changes.ts';
import { statesOf } from './states.ts';

export interface Synced {
  readonly changes: readonly (EncumbranceKey & Parts)[];
  readonly waiting: readonly Waiting[];
}

export const NOTHING_SYNCED: Synced = { changes: [], waiting: [] };

/**
 * Brings positions' encumbrances into line with their costing, and queues what cannot be. It works from what should
 * be there, not from what was done before, so running it again changes nothing.
 */
export async function syncPositions(
  tx: Context,
  positions: readonly string[],
  occasion: Omit<Occasion, 'date'>,
  isWanted: (key: EncumbranceKey) => boolean = () => true,
): Promise<Synced> {
  if (positions.length === 0) return NOTHING_SYNCED;
  const { states, lookups, rules } = await statesOf(tx, positions);
  const plans = states.map((state) => planOf(rules, state, keysOf(lookups, state).filter(isWanted)));
  const byYear = groupBy(
    plans.flatMap((plan) => plan.changes),
    ({ of }) => of.fiscalYear,
  );
  const outcomes = [];
  for (const [fiscalYear, changes] of byYear) {
    outcomes.push(await postChanges(tx, changes, { ...occasion, date: postingDateIn(lookups, fiscalYear) }));
  }
  const unfunded = outcomes
    .flatMap((outcome) => outcome.unfunded)
    .map(({ of: { position, account, fiscalYear }, by, problem }) => {
      return { position, account, fiscalYear, needed: totalOfParts(by), problem };
    });
  const waiting = [...plans.flatMap((plan) => plan.waiting), ...unfunded];
  await replaceQueued(tx.db, positions, waiting, tx.now());
  return { changes: outcomes.flatMap(({ made }) => made.map(movementOf)), waiting };
}

/** `actor` is null when a Schedule runs it. */
export async function autoAdjust(tx: Context, actor: string | null): Promise<Synced> {
  await lockEncumbrances(tx.db);
  const queued = (await readQueue(tx.db)).map(({ position }) => position);
  const positions = unique([...queued, ...(await readCostedPositions(tx.db, 'all'))]);
  return syncPositions(tx, positions, { cause: 'auto-adjust', actor });
}

/** Tries only what is queued, so that manual adjustments elsewhere stand until the next auto-adjust. */
export async function retryQueue(tx: Context, actor: string | null): Promise<Synced> {
  await lockEncumbrances(tx.db);
  const queue = await readQueue(tx.db);
  const queued = new Set(queue.map(keyOf));
  const positions = unique(queue.map(({ position }) => position));
  return syncPositions(tx, positions, { cause: 'retry', actor }, (key) => queued.has(keyOf(key)));
}
