import type { CalendarDate } from '../../engine/calendar.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { controlOf } from '../../engine/ledger/controls.ts';
import { funds } from '../../engine/ledger/tables.ts';
import { type Amount, apportion, formatAmount, Money, money, toAmount, ZERO } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { standingOf } from '../../engine/tables/row.ts';
import { accumulatedOf, type Component, costOf, type Source } from './asset.ts';
import { type AssetClass, capitalThresholds, lifeProblems } from './tables.ts';

export const largestOf = (sources: readonly Source[]): Source =>
  sources.reduce((largest, source) =>
    money(source.cost).abs().greaterThan(money(largest.cost).abs()) ? source : largest,
  );

/** The most particular row decides: by asset type first, then member, then fund type. Of two alike, the lower. */
function thresholdFor(lookups: Lookups, { type }: AssetClass, account: string, acquiredOn: CalendarDate): Amount {
  if (type === 'construction') return '0.00';
  const { member, fund } = codingOf(lookups, account);
  const wanted = Object.entries({ assetType: type, member, fundType: lookups.get(funds, fund).type });
  const [best] = lookups
    .all(capitalThresholds)
    .filter((row) => standingOf(row, acquiredOn) === 'active')
    .filter((row) => wanted.every(([name, value]) => (Reflect.get(row, name) ?? value) === value))
    .map((row) => ({
      row,
      rank: wanted.reduce((rank, [name]) => 2 * rank + Number(Reflect.get(row, name) !== null), 0),
    }))
    .sort((a, b) => b.rank - a.rank || money(a.row.amount).comparedTo(b.row.amount));
  if (best?.row.member) return best.row.amount;
  return (
    controlOf(lookups, member, lookups.periodOf(acquiredOn).fiscalYear)?.capitalThreshold ?? best?.row.amount ?? '0.00'
  );
}

/** By the cost of one item, and the fund that paid most. */
export function reachesThreshold(
  lookups: Lookups,
  assetClass: AssetClass,
  component: Pick<Component, 'sources' | 'acquiredOn'>,
  quantity: number,
): boolean {
  const threshold = thresholdFor(lookups, assetClass, largestOf(component.sources).account, component.acquiredOn);
  return costOf(component).greaterThanOrEqualTo(money(threshold).times(quantity));
}

export const TREATMENTS = { capital: 'Capital', controlled: 'Controlled, not capital' } as const;

export interface Terms extends Pick<Component, 'number' | 'description' | 'acquiredOn' | 'inServiceOn' | 'sources'> {
  readonly quantity: number;
  readonly method?: Component['method'] | null;
  readonly lifeMonths?: number | null;
  readonly lifeUnits?: number | null;
  readonly salvage?: Amount | null;
  /** In place of what the threshold says, and why. */
  readonly treatment?: keyof typeof TREATMENTS | null;
  readonly why?: string | null;
}

function methodFor(lookups: Lookups, { method }: AssetClass, { sources, acquiredOn }: Terms): Component['method'] {
  if (method === 'none' || method === 'use') return method;
  const { member } = codingOf(lookups, largestOf(sources).account);
  return controlOf(lookups, member, lookups.periodOf(acquiredOn).fiscalYear)?.depreciationMethod ?? method;
}

/** On its class's terms, but for those given. It has no schedule yet. */
export function newComponent(lookups: Lookups, assetClass: AssetClass, terms: Terms): Component {
  const { number, description, acquiredOn, inServiceOn, treatment } = terms;
  const byThreshold = reachesThreshold(lookups, assetClass, terms, terms.quantity);
  const capital = treatment ? treatment === 'capital' : byThreshold;
  return {
    number,
    description,
    capital,
    acquiredOn,
    inServiceOn,
    override: capital === byThreshold ? null : (terms.why ?? ''),
    method: terms.method ?? methodFor(lookups, assetClass, terms),
    lifeMonths: terms.lifeMonths ?? assetClass.lifeMonths,
    lifeUnits: terms.lifeUnits ?? assetClass.lifeUnits,
    salvage:
      terms.salvage ??
      toAmount(
        costOf(terms)
          .times(assetClass.salvagePercent ?? 0)
          .dividedBy(100),
      ),
    sources: capital ? terms.sources : terms.sources.map((source) => ({ ...source, accumulated: '0.00' })),
    schedule: null,
  };
}

/** What must hold of every component, whatever was done to it. `prefix` places the problems on a line. */
export function componentProblems(assetClass: AssetClass, component: Component, prefix = ''): Problem[] {
  const problems = component.capital ? lifeProblems(component, prefix) : [];
  const refuse = (code: string, message: string, remedy: string) =>
    problems.push(problem(code, `${prefix}amount`, message, remedy));
  const left = costOf(component).minus(accumulatedOf(component));
  const overdrawn = component.sources.find(
    ({ cost, accumulated }) => money(accumulated).lessThan(0) || money(cost).lessThan(accumulated),
  );
  if (overdrawn)
    refuse('below_zero', `That leaves the part paid by ${overdrawn.account} below zero.`, 'Correct the amount.');
  else if (money(component.salvage).lessThan(0) || left.lessThan(component.salvage)) {
    const message = `Salvage of ${formatAmount(component.salvage)} must be between zero and the book value, ${formatAmount(left)}.`;
    refuse('below_salvage', message, 'Correct the amount or the salvage.');
  }
  if (assetClass.accumulatedGl === null && (component.method !== 'none' || !accumulatedOf(component).isZero()))
    refuse('not_depreciable', `${assetClass.name} does not depreciate.`, 'Choose another class or method.');
  if (component.override === '')
    problems.push(problem('note_required', 'note', 'Overriding the capital threshold needs a reason.', 'Say why.'));
  return problems;
}

/** A fraction of a component, taken from each source in proportion, and what is left. Their schedules are scaled too. */
export function split(component: Component, fraction: Money): [taken: Component, left: Component] {
  const { sources, schedule } = component;
  const share = (whole: Amount | Money) => money(whole).times(fraction).toDecimalPlaces(2);
  const costs = apportion(
    share(costOf(component)),
    sources.map(({ cost }) => cost),
  );
  const charges = apportion(
    share(accumulatedOf(component)),
    sources.map(({ accumulated }) => accumulated),
  );
  const pairs = sources.map((source, index): [Source, Source] => {
    const cost = costs[index] ?? ZERO;
    const costLeft = money(source.cost).minus(cost);
    // Rounding must leave neither part with more depreciation than cost.
    const accumulated = Money.min(cost, Money.max(charges[index] ?? ZERO, money(source.accumulated).minus(costLeft)));
    return [
      { ...source, cost: toAmount(cost), accumulated: toAmount(accumulated) },
      { ...source, cost: toAmount(costLeft), accumulated: toAmount(money(source.accumulated).minus(accumulated)) },
    ];
  });
  const side = (index: 0 | 1): Component => {
    const scaled = (whole: Amount) => (index === 0 ? share(whole) : money(whole).minus(share(whole)));
    const part = { ...component, sources: pairs.map((pair) => pair[index]) };
    return {
      ...part,
      salvage: toAmount(Money.min(scaled(component.salvage), costOf(part).minus(accumulatedOf(part)))),
      schedule: schedule && { ...schedule, opening: toAmount(scaled(schedule.opening)) },
    };
  };
  return [side(0), side(1)];
}
