import { FUND_TYPES } from '../../ledger/fund-types.ts';
import { type Amount, formatAmount, money } from '../../money.ts';
import { counted } from '../../words.ts';
import type { PathStep } from './path.ts';

/** What a step's conditions look at. The amount and the age are the whole document's; the rest is its leg's. */
export interface Circumstances {
  readonly gross: Amount;
  readonly ageInDays: number;
  readonly approvalLevel: number;
  readonly objects: readonly string[];
  readonly fundTypes: readonly string[];
  readonly sponsored: boolean;
}

export interface Condition {
  /** Completes "only if …". */
  readonly words: string;
  holds(circumstances: Circumstances): boolean;
}

export const objectPatternsOf = (step: PathStep): string[] => step.objects?.split(/[\s,;]+/).filter(Boolean) ?? [];

export const matchesPattern = (pattern: string, object: string): boolean =>
  pattern.endsWith('*') ? object.startsWith(pattern.slice(0, -1)) : object === pattern;

/** A step is taken when all of these hold. */
export function conditionsOf(step: PathStep): Condition[] {
  const { minimumAmount, belowAmount, fundType, sponsored, olderThanDays, approvalLevel } = step;
  const patterns = objectPatternsOf(step);
  const conditions: Condition[] = [];
  const add = (words: string, holds: Condition['holds']) => conditions.push({ words, holds });
  if (minimumAmount !== null)
    add(`it is ${formatAmount(minimumAmount)} or more`, ({ gross }) =>
      money(gross).greaterThanOrEqualTo(minimumAmount),
    );
  if (belowAmount !== null)
    add(`it is under ${formatAmount(belowAmount)}`, ({ gross }) => money(gross).lessThan(belowAmount));
  if (patterns.length > 0) {
    add(`it uses object code ${patterns.join(' or ')}`, ({ objects }) =>
      objects.some((object) => patterns.some((pattern) => matchesPattern(pattern, object))),
    );
  }
  if (fundType !== null)
    add(`it draws on ${FUND_TYPES[fundType].toLowerCase()} funds`, ({ fundTypes }) => fundTypes.includes(fundType));
  if (sponsored !== null)
    add(
      `${sponsored === 'yes' ? 'a' : 'no'} sponsored account is involved`,
      (found) => found.sponsored === (sponsored === 'yes'),
    );
  if (olderThanDays !== null)
    add(`the charge is over ${counted(olderThanDays, 'day')} old`, ({ ageInDays }) => ageInDays > olderThanDays);
  if (approvalLevel)
    add(
      `a transaction code has approval level ${approvalLevel} or more`,
      (found) => found.approvalLevel >= approvalLevel,
    );
  return conditions;
}
