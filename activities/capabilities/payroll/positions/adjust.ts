import { lockEncumbrances } from '../../../../db/capabilities/payroll/positions/encumbrances.ts';
import { payrollRequest } from '../../../../domain/capabilities/payees/requests.ts';
import { ADJUSTMENT_FIELDS, adjustmentProblems } from '../../../../domain/capabilities/payroll/positions/adjustment.ts';
import type { Change } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { PARTS, partsOf, resultOf } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { encumbranceAt } from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { type Actor, requirePermission, withReason } from '../../../../domain/engine/access/actor.ts';
import type { Alteration } from '../../../../domain/engine/changes/alteration.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { referencesIn, requireValues } from '../../../../domain/engine/fields.ts';
import { formatAmount, money } from '../../../../domain/engine/money.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import { defineChange } from '../../../engine/changes/change-kind.ts';
import { declare } from '../../../engine/changes/declare.ts';
import { makeChange } from '../../../engine/changes/make-change.ts';
import type { Context } from '../../../engine/context.ts';
import { postChanges } from './post-changes.ts';
import { refuseUnknown, stateOf } from './states.ts';

const alterationOfAdjustment = (position: string, change: Change): Alteration => ({
  request: payrollRequest.name,
  // What is released can be spent on something else.
  needsSecond: PARTS.some((part) => money(change.by[part]).lessThan(0)),
  title: `Adjust the encumbrance of position ${position} on account ${change.of.account}`,
  exactly: change,
  describe: () =>
    PARTS.filter((part) => !money(change.by[part]).isZero()).map((part) => ({
      label: `Encumbered for ${part}`,
      from: formatAmount(change.of[part]),
      to: formatAmount(resultOf(change)[part]),
    })),
});

export const positionAdjustment = defineChange<{ position: string; values: Values<typeof ADJUSTMENT_FIELDS> }>({
  name: 'adjust-position',
  async apply(tx, actor, { position, values }) {
    requirePermission(actor, 'payroll.write', 'adjust position encumbrances');
    const { account, reason } = values;
    const named = referencesIn(ADJUSTMENT_FIELDS, values);
    await lockEncumbrances(tx.db);
    const { state, lookups, rules } = await stateOf(tx, position, named);
    refuseUnknown(lookups, named);
    const change = {
      of: encumbranceAt(rules, state, { position, account, fiscalYear: lookups.fiscalYear }),
      by: partsOf((part) => money(values[part] ?? '0')),
    };
    refuseErrors(adjustmentProblems(lookups, change));
    await declare(tx, [alterationOfAdjustment(position, change)]);
    const { unfunded } = await postChanges(tx, [change], {
      cause: 'manual',
      date: lookups.today,
      actor: actor.user,
      reason,
    });
    refuseErrors(unfunded.map(({ problem }) => ({ ...problem, field: 'account' })));
  },
});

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
  await makeChange(context, withReason(actor, values.reason), positionAdjustment, { position, values }, key);
}
