import { addDays, addMonths, type CalendarDate, endOfMonth, laterOf, startOfMonth } from '../../engine/calendar.ts';
import { apportion, Money, money, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { type Asset, accumulatedOf, type Component, costOf, type Reading } from './asset.ts';
import { accumulatedAt, startOfLife, unitsAt } from './methods.ts';
import { type Movement, movementsBetween } from './movements.ts';

/** A component as something left it, and the movements that say so. */
export interface Moved {
  readonly component: Component;
  readonly movements: readonly Movement[];
}

type Owner = Pick<Asset, 'class' | 'readings'>;

export const lastMonthEnd = (date: CalendarDate): CalendarDate => endOfMonth(date, -1);

interface Rescheduling {
  readonly readings?: readonly Reading[];
  /** For depreciation that was charged elsewhere: the last day that it covers. */
  readonly through?: CalendarDate | undefined;
  /** When its life ends, if that does not follow from its life in months. */
  readonly until?: CalendarDate | undefined;
}

/** Starts a component's schedule, or starts it afresh from where it has got to, so that a change goes forward only. */
export function rescheduled(lookups: Lookups, component: Component, given: Rescheduling = {}): Component {
  const { capital, method, inServiceOn, lifeMonths } = component;
  if (!capital || method === 'none' || inServiceOn === null) return { ...component, schedule: null };
  const start = startOfLife(component, inServiceOn, lookups.startOfYear(lookups.periodOf(inServiceOn).fiscalYear));
  const charged = given.through ?? component.schedule?.through;
  const resumes = laterOf(start, charged ? addDays(charged, 1) : start);
  const from = method === 'daily' || method === 'use' ? resumes : startOfMonth(resumes);
  // Cost that is added after the end of its life is charged in the next month.
  const ends = given.until ?? addMonths(start, lifeMonths ?? 1);
  const until = ends > from ? ends : addDays(endOfMonth(from), 1);
  const through = addDays(from, -1);
  const openingUnits = unitsAt(given.readings ?? [], through);
  return {
    ...component,
    schedule: { from, until, through, openingUnits, opening: toAmount(accumulatedOf(component)) },
  };
}

/** Each source bears a charge in proportion to what it has left, and gets one back in proportion to what it bore. */
function charged(component: Component, charge: Money): Component {
  const { sources } = component;
  const weights = sources.map(({ cost, accumulated }) =>
    charge.isNegative() ? accumulated : money(cost).minus(accumulated),
  );
  const parts = apportion(charge, weights);
  return {
    ...component,
    sources: sources.map((source, index) => ({
      ...source,
      accumulated: toAmount((parts[index] ?? ZERO).plus(source.accumulated)),
    })),
  };
}

function step(owner: Owner, component: Component, date: CalendarDate, forYear: number): Moved {
  const { schedule } = component;
  if (!schedule || date === schedule.through) return { component, movements: [] };
  const accumulated = accumulatedOf(component);
  const target = Money.min(
    accumulatedAt(component, schedule, owner.readings, date),
    costOf(component).minus(component.salvage),
  );
  const charge =
    date > schedule.through ? Money.max(ZERO, target.minus(accumulated)) : Money.min(ZERO, target.minus(accumulated));
  const after = { ...charged(component, charge), schedule: { ...schedule, through: date } };
  const cause = { class: owner.class, kind: 'depreciation', against: 'depreciation', forYear } as const;
  return { component: after, movements: movementsBetween(component, after, cause) };
}

/**
 * Brings a component's depreciation to a date, forward or back, but never back past the start of its schedule.
 * What belongs to an earlier fiscal year is kept apart.
 */
export function depreciatedTo(lookups: Lookups, owner: Owner, component: Component, wanted: CalendarDate): Moved {
  if (!component.schedule) return { component, movements: [] };
  const { through, from } = component.schedule;
  const date = laterOf(wanted, addDays(from, -1));
  const { fiscalYear } = lookups.periodOf(laterOf(date, through));
  const yearEnd = addDays(lookups.startOfYear(fiscalYear), -1);
  if (date >= yearEnd && through >= yearEnd) return step(owner, component, date, fiscalYear);
  const [firstYear, secondYear] = date > through ? [fiscalYear - 1, fiscalYear] : [fiscalYear, fiscalYear - 1];
  const first = step(owner, component, yearEnd, firstYear);
  const second = step(owner, first.component, date, secondYear);
  return { component: second.component, movements: [...first.movements, ...second.movements] };
}

/** Every component that is behind, brought up to a month's end. */
export function caughtUp<Owned extends Owner & Pick<Asset, 'components'>>(
  lookups: Lookups,
  asset: Owned,
  monthEnd: CalendarDate,
) {
  const moved = asset.components.map((component) =>
    depreciatedTo(lookups, asset, component, laterOf(monthEnd, component.schedule?.through ?? monthEnd)),
  );
  return {
    asset: { ...asset, components: moved.map(({ component }) => component) },
    movements: moved.flatMap(({ movements }) => movements),
  };
}

/** The day through which all of it has been charged, or null if nothing is left to charge. */
export function chargedThrough(components: readonly Component[]): CalendarDate | null {
  const days = components
    .filter((component) => accumulatedOf(component).plus(component.salvage).lessThan(costOf(component)))
    .flatMap(({ schedule }) => schedule?.through ?? []);
  return days.sort()[0] ?? null;
}
