import { lockEncumbrances } from '../../../../db/capabilities/payroll/positions/encumbrances.ts';
import { ADJUSTMENT_FIELDS, adjustmentProblems } from '../../../../domain/capabilities/payroll/positions/adjustment.ts';
import { partsOf } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { encumbranceAt } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { referencesIn, requireValues } from '../../../../domain/engine/fields.ts';
import { money } from '../../../../domain/engine/money.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import { type Context, inTransaction } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { postChanges } from './post-changes.ts';
import { refuseUnknown, stateOf } from './states.ts';

/** Raises or lowers one of a position's encumbrances for this year. It is refused, not queued, if funds are short. */
export async function adjustPosition(
  context: Context,
  actor: Actor,
  position: string,
  input: Record<string, unknown>,
  key?: string,
): Promise<void> {
  requirePermission(actor, 'payroll.write', 'adjust position encumbrances');
  const values = requireValues(ADJUSTMENT_FIELDS, input);
  const { account, reason } = values;
  const named = referencesIn(ADJUSTMENT_FIELDS, values);
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: { position, ...values } }, position)) return;
    await lockEncumbrances(tx.db);
    const { state, lookups, rules } = await stateOf(tx, position, named);
    refuseUnknown(lookups, named);
    const change = {
      of: encumbranceAt(rules, state, { position, account, fiscalYear: lookups.fiscalYear }),
      by: partsOf((part) => money(values[part] ?? '0')),
    };
    refuseErrors(adjustmentProblems(lookups, change));
    const { unfunded } = await postChanges(tx, [change], {
      cause: 'manual',
      date: lookups.today,
      actor: actor.user,
      reason,
    });
    refuseErrors(unfunded.map(({ problem }) => ({ ...problem, field: 'account' })));
  });
}
