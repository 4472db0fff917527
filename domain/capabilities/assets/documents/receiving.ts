import type { CalendarDate } from '../../../engine/calendar.ts';
import {
  amount,
  boolean,
  choice,
  date,
  integer,
  optional,
  rare,
  reference,
  text,
  type Values,
} from '../../../engine/fields.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { type Amount, apportion, type Money, money, sum, toAmount, ZERO } from '../../../engine/money.ts';
import { invalid, problem, refuseErrors } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { departments } from '../../../engine/tables/organization.ts';
import {
  type Asset,
  bookValueOf,
  type Component,
  costOf,
  isUnofficial,
  newAsset,
  type Source,
  tagField,
} from '../asset.ts';
import { componentProblems, largestOf, newComponent, reachesThreshold, TREATMENTS } from '../components.ts';
import { caughtUp, lastMonthEnd, rescheduled } from '../depreciation.ts';
import { arrivalOf, type Cause, departureOf, type Movement, movementsBetween, withSources } from '../movements.ts';
import { assetClasses, LIFE_FIELDS } from '../tables.ts';
import {
  activeAsset,
  type Change,
  changeTo,
  eachLine,
  figuresOf,
  MAX_ASSETS,
  type Register,
  type RoutedCost,
  routedCosts,
} from './asset-document.ts';

// What the documents that bring cost into the register have in common.

export const RECEIVING_HEADER = {
  description: text('Description', 500),
  department: rare(
    optional(reference('Department', 'departments', { hint: 'Of new assets. If blank, the one that paid.' })),
  ),
  inServiceOn: rare(optional(date('In service on', { hint: 'If blank, the day it was acquired.' }))),
  notInService: rare(
    boolean('Not in service yet', { hint: 'It does not depreciate until an adjustment gives the date.' }),
  ),
  note: rare(optional(text('Why a threshold is overridden', 500))),
};

export const RECEIVING_LINE = {
  asset: optional(tagField('Asset', 'A preliminary asset, or one to add to. Leave blank for a new one.')),
  description: optional(text('Description', 200)),
  class: optional(reference('Class', 'asset-classes')),
  count: optional(integer('How many', 1, MAX_ASSETS, { hint: 'Each gets its own tag. If blank, 1.' })),
  amount: amount('Cost of each'),
  addAs: rare(
    optional(
      choice(
        'Add it as',
        { cost: 'Part of its cost', improvement: 'A separate improvement' },
        { hint: 'For an active asset. If blank, as cost.' },
      ),
    ),
  ),
  lifeMonths: rare(LIFE_FIELDS.lifeMonths),
  treatment: rare(optional(choice('Treat as', TREATMENTS, { hint: 'If blank, as its threshold says.' }))),
};

type Line = Values<typeof RECEIVING_LINE> & { readonly accumulated?: Amount | null };

export const totalOf = (lines: readonly Line[]): Money =>
  sum(lines.map((line) => money(line.amount).times(line.count ?? 1)));

export interface Receipt extends Values<typeof RECEIVING_HEADER>, Pick<Cause, 'against' | 'forYear'> {
  readonly lines: readonly Line[];
  readonly acquiredOn: CalendarDate;
  /** The accounts that paid. Every item draws on them in proportion. */
  readonly funding: readonly Pick<Source, 'account' | 'cost'>[];
  /** Freight or a discount, shared among the items by their cost. */
  readonly spread?: Money;
  readonly kind?: Cause['kind'];
}

interface Item {
  readonly line: Line;
  readonly sources: Source[];
}

/** Each item is split by what the accounts have left, so that both items and accounts add up to the cent. */
function itemsOf({ lines, funding, spread = ZERO }: Receipt): Item[] {
  const each = lines.flatMap((line) => Array.from({ length: line.count ?? 1 }, () => line));
  const extras = apportion(
    spread,
    each.map((line) => line.amount),
  );
  let left = funding.map(({ cost }) => money(cost));
  return each.map((line, index) => {
    const costs = apportion((extras[index] ?? ZERO).plus(line.amount), left);
    const charges = apportion(line.accumulated ?? ZERO, costs);
    left = left.map((amount, place) => amount.minus(costs[place] ?? ZERO));
    const sources = funding.map(({ account }, place) => ({
      account,
      cost: toAmount(costs[place] ?? ZERO),
      accumulated: toAmount(charges[place] ?? ZERO),
    }));
    const paid = sources.filter(({ cost }) => cost !== '0.00');
    return { line, sources: paid.length > 0 ? paid : sources.slice(0, 1) };
  });
}

function assetFor(
  lookups: Lookups,
  receipt: Receipt,
  register: Register,
  { line, sources }: Item,
  prefix: string,
): Asset {
  if (line.asset !== null) {
    const named = register.assets.get(line.asset) as Asset;
    if ((line.count ?? 1) > 1)
      throw invalid(
        'invalid',
        `${prefix}count`,
        'A line that names an asset is for that one alone.',
        'Clear one of them.',
      );
    return isUnofficial(named)
      ? { ...named, class: line.class ?? named.class }
      : activeAsset(register, line.asset, `${prefix}asset`);
  }
  refuseErrors(
    (['description', 'class'] as const)
      .filter((name) => line[name] === null)
      .map((name) => problem('required', prefix + name, `A new asset needs a ${name}.`, 'Fill it in.')),
  );
  const payer = codingOf(lookups, largestOf(sources).account);
  const assetClass = lookups.get(assetClasses, line.class ?? '');
  return newAsset({
    tag: '',
    description: line.description ?? '',
    class: assetClass.code,
    department: receipt.department ?? payer.department,
    project: assetClass.type === 'construction' ? payer.project : null,
  });
}

interface Outcome {
  readonly components: readonly Component[];
  readonly movements: readonly Movement[];
  readonly touched: Component;
}

function asComponent(lookups: Lookups, receipt: Receipt, asset: Asset, { line, sources }: Item, cause: Cause): Outcome {
  const { acquiredOn } = receipt;
  const made = newComponent(lookups, lookups.get(assetClasses, asset.class), {
    sources,
    acquiredOn,
    lifeMonths: line.lifeMonths,
    treatment: line.treatment,
    why: receipt.note,
    number: asset.components.length + 1,
    description: line.description ?? asset.description,
    quantity: asset.quantity,
    inServiceOn: receipt.notInService ? null : (receipt.inServiceOn ?? acquiredOn),
  });
  const through = line.accumulated ? lastMonthEnd(acquiredOn) : undefined;
  const touched = rescheduled(lookups, made, { through, readings: asset.readings });
  return { touched, components: [...asset.components, touched], movements: arrivalOf(touched, cause) };
}

/** Ancillary costs count toward the threshold, so they can make a controlled item capital. */
function asCost(lookups: Lookups, receipt: Receipt, owner: Asset, { line, sources }: Item, cause: Cause): Outcome {
  const { asset, movements } = caughtUp(lookups, owner, lastMonthEnd(receipt.acquiredOn));
  const [first, ...others] = asset.components as [Component, ...Component[]];
  const grown = { ...withSources(first, sources), lifeMonths: line.lifeMonths ?? first.lifeMonths };
  const crosses =
    !first.capital &&
    first.override === null &&
    reachesThreshold(lookups, lookups.get(assetClasses, asset.class), grown, asset.quantity);
  const until = line.lifeMonths === null ? first.schedule?.until : undefined;
  const touched = rescheduled(
    lookups,
    { ...grown, capital: first.capital || crosses },
    { readings: asset.readings, until },
  );
  const earlier = {
    ...cause,
    kind: 'reclassification',
    against: 'capitalized',
    forYear: lookups.periodOf(first.acquiredOn).fiscalYear,
  } as const;
  const was = { ...first, capital: touched.capital };
  return {
    touched,
    components: [touched, ...others],
    movements: [
      ...movements,
      ...(crosses ? [...departureOf(first, earlier), ...arrivalOf(was, earlier)] : []),
      ...movementsBetween(was, touched, cause),
    ],
  };
}

function receiveItem(lookups: Lookups, receipt: Receipt, register: Register, item: Item, prefix: string) {
  const { line, sources } = item;
  const asset = assetFor(lookups, receipt, register, item, prefix);
  const { member } = lookups.get(departments, asset.department);
  const foreign = sources.find(({ account }) => codingOf(lookups, account).member !== member);
  if (foreign) {
    const message = `Account ${foreign.account} is in another member than the asset’s department.`;
    throw invalid('other_member', `${prefix}asset`, message, 'Enter it in the member that paid, then transfer it.');
  }
  const isNew = isUnofficial(asset);
  const addsCost = !isNew && line.addAs !== 'improvement';
  if (addsCost && line.treatment !== null)
    throw invalid(
      'invalid',
      `${prefix}treatment`,
      'Added cost is treated as the asset is.',
      'Clear it, or adjust the asset.',
    );
  const { against, forYear, kind = isNew ? 'acquisition' : 'addition' } = receipt;
  const cause = { class: asset.class, kind, against, forYear };
  const { components, movements, touched } = (addsCost ? asCost : asComponent)(lookups, receipt, asset, item, cause);
  refuseErrors(componentProblems(lookups.get(assetClasses, asset.class), touched, prefix));

  const { description, department, project } = asset;
  const what = isNew ? 'New' : addsCost ? 'Added to its cost' : 'A separate improvement';
  const change: Change = {
    ...changeTo(asset),
    tag: line.asset && asset.tag,
    after: {
      status: 'active',
      class: asset.class,
      components,
      ...(line.asset === null && { description, department, project }),
    },
    movements,
    note: `${what}, ${touched.capital ? 'capital' : 'controlled'}${touched.override ? ' by override' : ''}`,
    figures: figuresOf({
      ...(!isNew && { Added: costOf({ sources }) }),
      Cost: costOf(...components),
      'Book value': bookValueOf(...components),
    }),
  };
  return { change, routeBy: routedCosts(department, [{ sources }]) };
}

export function receive(
  lookups: Lookups,
  receipt: Receipt,
  register: Register,
): { changes: Change[]; routeBy: RoutedCost[] } {
  if (receipt.lines.reduce((count, line) => count + (line.count ?? 1), 0) > MAX_ASSETS)
    throw invalid('too_many_lines', 'lines', `A document can have ${MAX_ASSETS} assets.`, 'Split it in two.');
  const signs = new Set(receipt.lines.map(({ amount }) => money(amount).comparedTo(0)));
  if (signs.has(-1) && signs.has(1))
    throw invalid(
      'mixed_signs',
      'lines',
      'Some lines add cost and others take it away.',
      'Put credits on a document of their own.',
    );
  const items = itemsOf(receipt);
  const received = eachLine(receipt.lines, (line, prefix) =>
    items.filter((item) => item.line === line).map((item) => receiveItem(lookups, receipt, register, item, prefix)),
  ).flat();
  return { changes: received.map(({ change }) => change), routeBy: received.flatMap(({ routeBy }) => routeBy) };
}
