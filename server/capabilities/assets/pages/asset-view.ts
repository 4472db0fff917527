import type { AssetStory } from '../../../../activities/capabilities/assets/read-assets.ts';
import { mayRead } from '../../../../activities/engine/tables/read-rows.ts';
import {
  ASSET_FIELDS,
  type Asset,
  accumulatedOf,
  bookValueOf,
  type Component,
  costOf,
  isUnofficial,
  type Reading,
  type Source,
} from '../../../../domain/capabilities/assets/asset.ts';
import type { YearsDepreciation } from '../../../../domain/capabilities/assets/book-value.ts';
import { chargedThrough } from '../../../../domain/capabilities/assets/depreciation.ts';
import { hasLeft } from '../../../../domain/capabilities/assets/filter.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Figure } from '../../../../domain/engine/documents/document-type.ts';
import type { Fields } from '../../../../domain/engine/fields.ts';
import { METHODS } from '../../../../domain/engine/ledger/depreciation-methods.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { type Amount, formatAmount, money, sum, toAmount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { shown, shownField } from '../../../engine/pages/kit/cells.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { amountColumn } from './asset-cells.ts';
import { detailOf } from './asset-history.ts';
import { SECTIONS } from './asset-sections.ts';

/** The document that took it out of the register, and what that came to. */
export function departureOf({ asset, history }: AssetStory) {
  const last = history.findLast(({ action }) => action === 'post');
  return hasLeft(asset) && last ? detailOf(last) : null;
}

export function headlineFiguresOf(story: AssetStory): readonly (Figure & { readonly note?: string })[] {
  const { asset } = story;
  const { components, expectedCost } = asset;
  if (isUnofficial(asset)) return expectedCost === null ? [] : [{ label: 'Expected cost', amount: expectedCost }];
  if (hasLeft(asset)) return departureOf(story)?.figures ?? [];
  const expensed = components.filter(({ capital }) => !capital);
  const through = chargedThrough(components);
  const accumulated = accumulatedOf(...components);
  return [
    { label: 'Cost', amount: toAmount(costOf(...components)) },
    ...(expensed.length > 0
      ? [{ label: 'Expensed', amount: toAmount(costOf(...expensed)), note: 'Controlled, not capital' }]
      : []),
    {
      label: 'Depreciation',
      amount: toAmount(accumulated),
      note: accumulated.isZero() ? '' : through ? `Through ${formatDate(through)}` : 'Nothing is left to charge',
    },
    { label: 'Book value', amount: toAmount(bookValueOf(...components)) },
  ];
}

/** A table whose last row is the total of the others. */
function totalledTableOf<Item>(columns: readonly Column<Item>[], items: readonly Item[], total: Item) {
  if (items.length < 2) return tableOf(columns, items);
  const table = tableOf(columns, [...items, total]);
  return {
    ...table,
    rows: table.rows.map((row, index) => (index < items.length ? row : { ...row, emphasis: 'total' })),
  };
}

type Funding = Omit<Source, 'account'> & { readonly account: string | null };

function fundingTableOf(lookups: Lookups, component: Component) {
  const whole = costOf(component);
  const ofCapital: Column<Funding>[] = [
    amountColumn('accumulated', 'Depreciation', ({ accumulated }) => accumulated),
    amountColumn('bookValue', 'Book value', ({ cost, accumulated }) => toAmount(money(cost).minus(accumulated))),
  ];
  const columns: Column<Funding>[] = [
    {
      name: 'account',
      label: 'Paid by',
      type: 'text',
      cell: ({ account }) =>
        account === null
          ? { value: 'In all' }
          : {
              value: lookups.get(accounts, account).name,
              note: account,
              link: `/accounts/${encodeURIComponent(account)}`,
            },
    },
    {
      name: 'share',
      label: 'Share',
      type: 'integer',
      cell: ({ cost }) => ({
        value: whole.isZero() ? null : `${money(cost).times(100).dividedBy(whole).toDecimalPlaces(1)}%`,
      }),
    },
    amountColumn('cost', 'Cost', ({ cost }) => cost),
    ...(component.capital ? ofCapital : []),
  ];
  const total = { account: null, cost: toAmount(whole), accumulated: toAmount(accumulatedOf(component)) };
  return totalledTableOf(columns, component.sources, total);
}

function termsOf({ capital, method, lifeMonths, lifeUnits, salvage, acquiredOn, inServiceOn }: Component) {
  const dates = { Acquired: formatDate(acquiredOn), 'In service': inServiceOn ? formatDate(inServiceOn) : 'Not yet' };
  if (!capital) return dates;
  if (method === 'none') return { ...dates, Method: METHODS[method] };
  const life = method === 'use' ? counted(lifeUnits ?? 0, 'unit') : counted(lifeMonths ?? 0, 'month');
  return { ...dates, Method: METHODS[method], Life: life, Salvage: formatAmount(salvage) };
}

export const componentViewsOf = ({ asset, lookups }: AssetStory) =>
  asset.components.map((component) => ({
    ...component,
    details: Object.entries(termsOf(component)).map(([label, value]) => ({ label, cell: shown('text', { value }) })),
    funding: fundingTableOf(lookups, component),
  }));

/** Only what is filled in. The heading has the description, and the figures have what it cost. */
export function detailSectionsOf(actor: Actor, { asset, lookups }: AssetStory) {
  const { description: _description, expectedCost: _expectedCost, ...rest } = ASSET_FIELDS;
  const fields: Fields = rest;
  const isLinked = (table: string) => mayRead(actor, tableNamed(lookups.vocabulary, table));
  return SECTIONS.map(({ title, names }) => ({
    title,
    details: names.flatMap((name) => {
      const [field, value] = [fields[name], Reflect.get(asset, name)];
      if (!field || value === null || value === false) return [];
      return { label: field.label, cell: { ...shownField(field, value, lookups, isLinked), note: null } };
    }),
  })).filter(({ details }) => details.length > 0);
}

type YearRow = Omit<YearsDepreciation, 'fiscalYear'> & { readonly year: string };

const unlessZero = (amount: Amount): Amount | null => (money(amount).isZero() ? null : amount);

const YEAR_COLUMNS: Column<YearRow>[] = [
  { name: 'year', label: 'Fiscal year', type: 'text', cell: ({ year }) => ({ value: year }) },
  amountColumn('charged', 'Charged', ({ charged }) => unlessZero(charged)),
  amountColumn('projected', 'Still to charge', ({ projected }) => unlessZero(projected)),
];

export function yearsTableOf({ years }: AssetStory) {
  const totalOf = (part: 'charged' | 'projected') => toAmount(sum(years.map((year) => year[part])));
  return totalledTableOf(
    YEAR_COLUMNS.filter(({ name }) => name !== 'projected' || totalOf(name) !== '0.00'),
    years.map(({ fiscalYear, ...amounts }) => ({ ...amounts, year: String(fiscalYear ?? 'Brought forward') })),
    { year: 'In all', charged: totalOf('charged'), projected: totalOf('projected') },
  );
}

const MOST_READINGS = 12;

const READING_COLUMNS: Column<Reading>[] = [
  { name: 'date', label: 'Read on', type: 'date', cell: ({ date }) => ({ value: date }) },
  { name: 'units', label: 'Reading', type: 'integer', cell: ({ units }) => ({ value: units.toLocaleString('en-US') }) },
];

/** The latest first. The history has them all. */
export const readingsTableOf = ({ readings }: Asset) =>
  tableOf(READING_COLUMNS, readings.slice(-MOST_READINGS).toReversed());
