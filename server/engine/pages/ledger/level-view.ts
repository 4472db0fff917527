import type { AccountLevel } from '../../../../activities/engine/ledger/read-budgets.ts';
import type { Funds } from '../../../../domain/engine/ledger/funds.ts';
import { CHECKS, LEVELS, type Level } from '../../../../domain/engine/ledger/levels.ts';
import { type Amount, money } from '../../../../domain/engine/money.ts';
import { meterOf } from '../kit/meter.ts';

type Labels = Partial<Record<keyof Funds, string>>;

const OF_SPENDING: Labels = {
  budget: 'Budget',
  actual: 'Actual',
  encumbered: 'Encumbered',
  held: 'Held',
  available: 'Available',
};

const LABELS: Partial<Record<Level, Labels>> = {
  revenue: { budget: 'Estimate', actual: 'Collected', available: 'Still to collect' },
  cash: { budget: 'Cash', actual: 'Owed', held: 'Held', available: 'Available' },
};

export function levelViewOf(found: AccountLevel) {
  const { level, label, check, quarters, budget, actual, encumbered, held } = found;
  const labels = LABELS[level] ?? { ...OF_SPENDING, ...(quarters.length > 0 && { budget: 'Allotted so far' }) };
  return {
    label,
    quarters,
    kind: level === 'appropriation' || level === 'cash' ? null : LEVELS[level],
    tag: level === 'revenue' ? null : { text: CHECKS[check], tone: check === 'none' ? 'neutral' : 'info' },
    figures: Object.entries(labels).map(([name, words]) => {
      const value = found[name as keyof Funds];
      // Collecting more than was estimated is no fault.
      if (level === 'revenue' && name === 'available' && value.startsWith('-'))
        return { name, label: 'Over the estimate', value: value.slice(1) };
      return { name, label: words, value };
    }),
    meter: meterOf(budget, { spent: actual, encumbered, held }),
  };
}

/**
 * The level that stops spending first, if that is before the account's own figures would.
 * Categories each stop their own.
 */
export function tighterLevelOf(levels: readonly AccountLevel[], own: Amount): AccountLevel | undefined {
  return levels
    .filter(
      ({ level, check, available }) => check === 'enforced' && level !== 'category' && money(available).lessThan(own),
    )
    .sort((a, b) => money(a.available).comparedTo(b.available))[0];
}
