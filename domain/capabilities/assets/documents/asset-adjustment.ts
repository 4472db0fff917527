import { amount, choice, date, integer, optional, rare, reference, text, type Values } from '../../../engine/fields.ts';
import { apportion, money, sum, toAmount, ZERO } from '../../../engine/money.ts';
import { invalid, refuseErrors } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { listed } from '../../../engine/words.ts';
import { type Asset, accumulatedOf, bookValueOf, type Component, costOf, tagField } from '../asset.ts';
import { componentProblems, reachesThreshold, TREATMENTS } from '../components.ts';
import { caughtUp, lastMonthEnd, rescheduled } from '../depreciation.ts';
import { arrivalOf, departureOf, movementsBetween, withSources } from '../movements.ts';
import { assetClasses, LIFE_FIELDS } from '../tables.ts';
import {
  activeAsset,
  type Change,
  changeTo,
  defineAssetDocument,
  eachLine,
  figuresOf,
  routedCosts,
} from './asset-document.ts';

const CHANGES = {
  amount: optional(amount('Change in cost', { hint: 'Negative to lower it.' })),
  salvage: optional(amount('Salvage')),
  method: rare(optional(LIFE_FIELDS.method)),
  lifeMonths: LIFE_FIELDS.lifeMonths,
  lifeUnits: rare(LIFE_FIELDS.lifeUnits),
  inServiceOn: rare(optional(date('In service on'))),
  class: rare(optional(reference('Class', 'asset-classes'))),
  treatment: rare(optional(choice('Treat as', TREATMENTS))),
};

const line = {
  asset: tagField(),
  component: rare(optional(integer('Component', 1, 999, { hint: 'If blank, the first.' }))),
  ...CHANGES,
};

type Line = Values<typeof line>;

function withCostChanged(component: Component, change: Line['amount']): Component {
  const { sources } = component;
  // A cut falls on what each source has left, so that none goes below zero.
  const weights = sources.map(({ cost, accumulated }) =>
    change?.startsWith('-') ? money(cost).minus(accumulated) : cost,
  );
  const parts = apportion(change ?? ZERO, weights);
  return withSources(
    component,
    sources.map(({ account }, index) => ({ account, cost: toAmount(parts[index] ?? ZERO), accumulated: '0.00' })),
  );
}

function withTermsChanged(lookups: Lookups, asset: Asset, was: Component, given: Line, why: string): Component {
  const capital = given.treatment ? given.treatment === 'capital' : was.capital;
  const byThreshold = reachesThreshold(
    lookups,
    lookups.get(assetClasses, given.class ?? asset.class),
    was,
    asset.quantity,
  );
  const hasBegun = capital && !accumulatedOf(was).isZero();
  const changed: Component = {
    ...was,
    capital,
    override: given.treatment ? (capital === byThreshold ? null : why) : was.override,
    salvage: given.salvage ?? was.salvage,
    method: given.method ?? was.method,
    lifeMonths: given.lifeMonths ?? was.lifeMonths,
    lifeUnits: given.lifeUnits ?? was.lifeUnits,
    inServiceOn: given.inServiceOn ?? was.inServiceOn,
    sources: capital ? was.sources : was.sources.map((source) => ({ ...source, accumulated: '0.00' })),
    // Until something has been charged there is no past to keep, so it starts again from its date.
    schedule: hasBegun || given.inServiceOn === null ? was.schedule : null,
  };
  const keepsLife = (given.lifeMonths ?? given.method ?? given.inServiceOn) === null;
  const through = hasBegun && !was.schedule ? lastMonthEnd(lookups.today) : undefined;
  return rescheduled(lookups, changed, {
    readings: asset.readings,
    through,
    until: keepsLife ? was.schedule?.until : undefined,
  });
}

function adjusted(lookups: Lookups, stored: Asset, given: Line, why: string, prefix: string): Change {
  const changed = Object.entries(CHANGES).filter(([name]) => Reflect.get(given, name) !== null);
  if (changed.length === 0)
    throw invalid('required', `${prefix}amount`, 'The line changes nothing.', 'Fill in what is to change.');
  const { asset, movements: catchUp } = caughtUp(lookups, stored, lastMonthEnd(lookups.today));
  const was = asset.components.find(({ number }) => number === (given.component ?? 1));
  if (!was)
    throw invalid('unknown_code', `${prefix}component`, `${asset.tag} has no such component.`, 'See the asset’s page.');

  const assetClass = lookups.get(assetClasses, given.class ?? asset.class);
  const costed = withCostChanged(was, given.amount);
  const now = withTermsChanged(lookups, asset, costed, given, why);
  const withOwn = (own: Component) => asset.components.map((one) => (one === was ? own : one));
  const components = withOwn(now);
  refuseErrors(components.flatMap((one) => componentProblems(assetClass, one, prefix)));

  const cause = { class: asset.class, against: 'capitalized', forYear: null } as const;
  const moved = { ...cause, kind: 'reclassification' } as const;
  const [leaving, arriving] =
    assetClass.code !== asset.class
      ? [withOwn(costed), components]
      : now.capital !== was.capital
        ? [[costed], [now]]
        : [[], []];
  return {
    ...changeTo(asset),
    after: { class: assetClass.code, components },
    movements: [
      ...catchUp,
      ...movementsBetween(was, costed, { ...cause, kind: 'adjustment' }),
      ...leaving.flatMap((one) => departureOf(one, moved)),
      ...arriving.flatMap((one) => arrivalOf(one, { ...moved, class: assetClass.code })),
    ],
    note: `Changes its ${listed(changed.map(([name, { label }]) => (name === 'amount' ? 'cost' : name === 'treatment' ? name : label.toLowerCase())))}`,
    figures: figuresOf({
      'Cost before': costOf(...asset.components),
      'Cost after': costOf(...components),
      Depreciation: accumulatedOf(...components),
      'Book value after': bookValueOf(...components),
    }),
  };
}

export const assetAdjustment = defineAssetDocument({
  name: 'asset-adjustment',
  title: 'Asset adjustment',
  description: 'Change an asset’s cost, life, salvage, method or class, from this month forward.',
  prefix: 'AJ',
  processingOnly: true,
  header: { description: text('Reason', 500) },
  line,

  derive({ lines, description }, lookups, register) {
    const assets = eachLine(lines, ({ asset }, prefix) => activeAsset(register, asset, `${prefix}asset`));
    return {
      date: lastMonthEnd(lookups.today),
      total: toAmount(sum(lines.map((one) => one.amount ?? ZERO))),
      changes: eachLine(lines, (one, prefix) =>
        adjusted(lookups, register.assets.get(one.asset) as Asset, one, description, prefix),
      ),
      routeBy: assets.flatMap(({ department, components }) => routedCosts(department, components)),
    };
  },
});
