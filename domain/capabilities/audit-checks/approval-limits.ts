import type { DocumentType } from '../../engine/documents/document-type.ts';
import { type Amount, money } from '../../engine/money.ts';
import { objectPatternsOf } from '../../engine/routing/paths/conditions.ts';
import { legsOf } from '../../engine/routing/paths/legs.ts';
import type { PathStep } from '../../engine/routing/paths/path.ts';
import { desks } from '../../engine/routing/tables.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';

/** From this amount, a department's document of some type needs one more desk, if the step's other conditions hold. */
export interface ApprovalLimit extends Pick<PathStep, 'fundType' | 'sponsored'> {
  readonly type: string;
  readonly department: string;
  readonly amount: Amount;
  readonly desk: string;
  readonly objects: readonly string[];
}

/** On the live paths of the department and of its processing office. */
export function approvalLimitsOf(lookups: Lookups, type: DocumentType, department: string): ApprovalLimit[] {
  const charge = { account: null, object: null, amount: '0.00', department };
  return legsOf(lookups, lookups.paths, type, [charge])
    .flatMap(({ path }) => path?.steps ?? [])
    .flatMap((step) => {
      const { minimumAmount: amount, fundType, sponsored } = step;
      if (amount === null || money(amount).lessThanOrEqualTo(0)) return [];
      // Splitting is not what avoids a step that also turns on a charge's age or a transaction code.
      if (step.informOnly || step.olderThanDays !== null || step.approvalLevel) return [];
      const desk = lookups.get(desks, step.desk).name;
      return [{ type: type.name, department, amount, desk, objects: objectPatternsOf(step), fundType, sponsored }];
    });
}
