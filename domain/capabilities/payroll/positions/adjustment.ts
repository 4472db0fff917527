import { amount, optional, reference, text } from '../../../engine/fields.ts';
import { formatAmount, money } from '../../../engine/money.ts';
import { type Problem, problem } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { type Change, isNothing, PARTS, resultOf } from './encumbrance.ts';
import { changeProblems } from './plan.ts';

export const ADJUSTMENT_FIELDS = {
  account: reference('Account', 'accounts'),
  salary: optional(amount('Add to salary', { hint: 'A negative amount releases.' })),
  longevity: optional(amount('Add to longevity')),
  benefits: optional(amount('Add to benefits')),
  reason: text('Reason', 500),
};

export function adjustmentProblems(lookups: Lookups, change: Change): Problem[] {
  if (isNothing(change.by)) return [problem('no_change', 'salary', 'This changes nothing.', 'Enter an amount.')];
  const result = resultOf(change);
  const belowZero = PARTS.filter((part) => money(result[part]).lessThan(0)).map((part) =>
    problem('below_zero', part, `Only ${formatAmount(change.of[part])} of ${part} is encumbered.`, 'Release less.'),
  );
  return [...belowZero, ...changeProblems(lookups, change, 'account')];
}
