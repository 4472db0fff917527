import type { SavingRow } from '../../../../db/capabilities/payroll/positions/savings.ts';
import { tentatively } from '../../../../db/engine/connection.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { defineChange } from '../../../engine/changes/change-kind.ts';
import { exempt } from '../../../engine/changes/declare.ts';
import { makeChange } from '../../../engine/changes/make-change.ts';
import type { Context } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { autoAdjust, NOTHING_SYNCED, retryQueue } from './sync.ts';
import { takeSavings } from './take-savings.ts';

export interface JobOptions {
  /** Does exactly the same, and rolls it back. */
  readonly preview?: boolean;
  readonly key?: string | undefined;
}

/** A job over all positions, as a person runs it. A repeat with the same key answers with `nothing`. */
function onDemand<Result>(toDo: string, work: (tx: Context, user: string) => Promise<Result>, nothing: Result) {
  return async (context: Context, actor: Actor, { preview = false, key }: JobOptions = {}): Promise<Result> => {
    requirePermission(actor, 'payroll.write', toDo);
    const { user } = actor;
    return tentatively(
      context.db,
      async (db) => {
        const tx = { ...context, db };
        return (await alreadyDone(tx, { user, key, input: toDo }, toDo)) ? nothing : work(tx, user);
      },
      () => !preview,
    );
  };
}

export const runAutoAdjust = onDemand('adjust position encumbrances', autoAdjust, NOTHING_SYNCED);
export const runRetry = onDemand('retry the funding queue', retryQueue, NOTHING_SYNCED);

export const savingsTaking = defineChange<null, readonly SavingRow[]>({
  name: 'salary-savings',
  apply(tx, actor) {
    requirePermission(actor, 'payroll.write', 'take salary savings');
    return takeSavings(tx, actor.user);
  },
});

/** It moves budget, so it may wait for a second person. */
export async function runSavings(context: Context, actor: Actor, { preview, key }: JobOptions = {}) {
  requirePermission(actor, 'payroll.write', 'take salary savings');
  if (preview)
    return tentatively(
      context.db,
      (db) => takeSavings(exempt({ ...context, db }), actor.user),
      () => false,
    );
  return (await makeChange(context, actor, savingsTaking, null, key)) ?? [];
}
