import { addMonths, type CalendarDate } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import type { Amount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import type { Coding } from './coding.ts';
import { budgetKeysOf, type ControlKey, cashKeyOf, revenueKeyOf } from './control-keys.ts';
import { allotments } from './controls.ts';
import { CONTROL_LEVELS } from './tables.ts';

const { department, appropriation, grant, project } = CONTROL_LEVELS;

/** The budgets that several accounts count in. */
export const SHARED_LEVELS = { department, appropriation, grant, project } as const;
export type SharedLevel = keyof typeof SHARED_LEVELS;

export const LEVELS = {
  account: CONTROL_LEVELS.account,
  category: CONTROL_LEVELS.category,
  ...SHARED_LEVELS,
  revenue: 'Revenue against its estimate',
  cash: 'Cash',
} as const;
export type Level = keyof typeof LEVELS;

export const CHECKS = { enforced: 'Enforced', warns: 'Only warns', none: 'Not enforced' } as const;

export const levelOf = ({ key }: ControlKey): Level => key.slice(0, key.indexOf(':')) as Level;

export const checkOf = ({ enforced, warns }: ControlKey): keyof typeof CHECKS =>
  enforced ? 'enforced' : warns ? 'warns' : 'none';

/** Every total that an account counts in when it spends on some object codes, from the narrowest out. */
export function keysOfAccount(lookups: Lookups, coding: Coding, objects: readonly string[], fiscalYear: number) {
  const spent = objects.flatMap((object) => budgetKeysOf(lookups, coding, object, fiscalYear, 'spend'));
  const all: ControlKey[] = [...spent, revenueKeyOf(coding, fiscalYear), cashKeyOf(lookups, coding, coding.checkCash)];
  const order = Object.keys(LEVELS);
  return [...groupBy(all, ({ key }) => key).values()]
    .map(([first]) => first)
    .sort((a, b) => order.indexOf(levelOf(a)) - order.indexOf(levelOf(b)));
}

export interface Quarter {
  readonly from: CalendarDate;
  readonly amount: Amount;
  readonly released: boolean;
}

/** None, unless the appropriation is allotted that year. The first is released even before the year begins. */
export function quartersOf(lookups: Lookups, code: string | null, fiscalYear: number): Quarter[] {
  const row = lookups.find(allotments, `${code}-${fiscalYear}`);
  const amounts = row ? [row.firstQuarter, row.secondQuarter, row.thirdQuarter, row.fourthQuarter] : [];
  return amounts.map((amount, index) => {
    const from = addMonths(lookups.startOfYear(fiscalYear), 3 * index);
    return { from, amount, released: index === 0 || from <= lookups.today };
  });
}
