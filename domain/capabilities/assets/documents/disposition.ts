import { type CalendarDate, endOfMonth } from '../../../engine/calendar.ts';
import {
  amount,
  date,
  integer,
  optional,
  percent,
  rare,
  reference,
  text,
  type Values,
} from '../../../engine/fields.ts';
import { apportion, Money, money, sum, toAmount, totalAmount, ZERO } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { type Asset, accumulatedOf, bookValueOf, type Component, costOf, STATUS_AFTER, tagField } from '../asset.ts';
import { largestOf, split } from '../components.ts';
import { depreciatedTo, rescheduled } from '../depreciation.ts';
import { departureOf, type Movement, reversed } from '../movements.ts';
import { type DisposalKind, disposalReasons } from '../tables.ts';
import {
  activeAsset,
  type Change,
  changeTo,
  dateOrToday,
  defineAssetDocument,
  eachLine,
  figuresOf,
  requireAcquiredBy,
  restrictionsOn,
  routedCosts,
  summaryOf,
} from './asset-document.ts';

const line = {
  asset: tagField(),
  quantity: rare(optional(integer('Quantity', 1, 1_000_000, { hint: 'If only some of its items go.' }))),
  percent: rare(optional(percent('Percent', { hint: 'If only a part of it goes.' }))),
  proceeds: optional(amount('Proceeds', { hint: 'The price, the allowance or what insurance pays.' })),
};

type Line = Values<typeof line>;

const PRICED: readonly DisposalKind[] = ['sale', 'trade-in'];
const UNPAID: readonly DisposalKind[] = ['donation', 'transfer-out', 'error'];

function fractionOf(asset: Asset, { quantity, percent: part }: Line, prefix: string): Money {
  if (quantity !== null && part !== null)
    throw invalid('invalid', `${prefix}percent`, 'A line has a quantity or a percent, not both.', 'Clear one.');
  if (quantity !== null && quantity > asset.quantity)
    throw invalid('invalid', `${prefix}quantity`, `${asset.tag} has a quantity of ${asset.quantity}.`, 'Lower it.');
  const fraction =
    part === null ? new Money(quantity ?? asset.quantity).dividedBy(asset.quantity) : money(part).dividedBy(100);
  if (fraction.greaterThan(0) && fraction.lessThanOrEqualTo(1)) return fraction;
  throw invalid('invalid', `${prefix}percent`, 'A percent is above 0, and at most 100.', 'Correct it.');
}

function proceedsOf(kind: DisposalKind, { proceeds: given }: Line, prefix: string): Money {
  const proceeds = money(given ?? ZERO);
  const refuse = (message: string, remedy: string) => invalid('invalid_proceeds', `${prefix}proceeds`, message, remedy);
  if (proceeds.lessThan(0)) throw refuse('Proceeds cannot be negative.', 'Correct them.');
  if (PRICED.includes(kind) && proceeds.isZero())
    throw refuse('A sale or a trade-in has proceeds.', 'Enter them, or choose another reason.');
  if (UNPAID.includes(kind) && !proceeds.isZero())
    throw refuse('That reason has no proceeds.', 'Clear them, or choose another reason.');
  return proceeds;
}

/** A method that skips the first month charges the last. The others by month charge only those that are complete. */
function lastDayCharged({ method }: Component, on: CalendarDate): CalendarDate {
  if (method === 'daily' || method === 'use') return on;
  return method === 'next-month' || on === endOfMonth(on) ? endOfMonth(on) : endOfMonth(on, -1);
}

/** Takes out cost and depreciation, shares the proceeds by cost, and leaves the difference as one gain or one loss. */
function removalOf(asset: Asset, going: readonly Component[], kind: DisposalKind, proceeds: Money): Movement[] {
  const isGain = proceeds.greaterThan(bookValueOf(...going));
  const against = kind === 'transfer-out' ? 'asset-transfers' : isGain ? 'asset-gain' : 'asset-loss';
  const movements = going.flatMap((one) =>
    departureOf(one, { kind: 'disposal', class: asset.class, against, forYear: null }),
  );
  const parts = apportion(
    proceeds,
    movements.map(({ cost }) => cost),
  );
  // An allowance is spent on the new asset, so it joins that one's cost through the hold file.
  const proceedsTo = proceeds.isZero() ? null : kind === 'trade-in' ? 'capitalized' : 'asset-proceeds';
  return movements.map((movement, index) => ({ ...movement, proceedsTo, proceeds: toAmount(parts[index] ?? ZERO) }));
}

function disposed(
  lookups: Lookups,
  asset: Asset,
  given: Line,
  kind: DisposalKind,
  on: CalendarDate,
  prefix: string,
): Change {
  const fraction = fractionOf(asset, given, prefix);
  const proceeds = proceedsOf(kind, given, prefix);
  requireAcquiredBy(asset, on);
  const isWhole = fraction.equals(1);
  const parts = asset.components.map((component) => split(component, fraction));
  const taken = parts.map(([part]) => part);
  const charged = taken.map((part) => depreciatedTo(lookups, asset, part, lastDayCharged(part, on)));
  const going = charged.map(({ component }) => component);
  const quantity = isWhole ? asset.quantity : (given.quantity ?? 0);
  const staying = () =>
    parts.map(([, left]) => rescheduled(lookups, left, { readings: asset.readings, until: left.schedule?.until }));
  const book = bookValueOf(...going);
  const share = isWhole
    ? 'All of it'
    : given.percent
      ? `${money(given.percent)}% of it`
      : `${quantity} of ${asset.quantity}`;
  return {
    ...changeTo(asset),
    after: isWhole
      ? { status: STATUS_AFTER[kind], components: [] }
      : { quantity: asset.quantity - quantity, components: staying() },
    taken: { quantity, components: taken },
    movements: [...charged.flatMap(({ movements }) => movements), ...removalOf(asset, going, kind, proceeds)],
    note: going.some(({ capital }) => capital) ? share : `${share}, controlled and already expensed`,
    figures: figuresOf({
      Cost: costOf(...going),
      'Depreciation to the date': accumulatedOf(...going),
      'Book value': book,
      Proceeds: proceeds,
      ...(kind === 'transfer-out' ? { Transferred: book } : { 'Gain or loss': proceeds.minus(book) }),
    }),
  };
}

/** Undoes all that was ever booked for it, each part against this year's result or the fund balance, as it was booked. */
function removedAsError(asset: Asset, given: Line, history: readonly Movement[], prefix: string): Change {
  proceedsOf('error', given, prefix);
  if (!fractionOf(asset, given, prefix).equals(1))
    throw invalid(
      'invalid',
      `${prefix}asset`,
      'An entry in error is removed whole.',
      'For a part of it, use an adjustment.',
    );
  const sold = history.filter(({ kind }) => kind === 'disposal');
  if (history.some(({ kind }) => kind === 'transfer') || !sum(sold.map(({ cost }) => cost)).isZero()) {
    const message = `${asset.tag} has since changed funds, or been disposed of in part.`;
    throw invalid('has_history', `${prefix}asset`, message, 'Choose another reason.');
  }
  const { components, quantity } = asset;
  return {
    ...changeTo(asset),
    after: { status: STATUS_AFTER.error, components: [] },
    taken: { quantity, components },
    movements: history.map((movement) => ({ ...reversed(movement), kind: 'removal' })),
    note: 'Undone, with no gain or loss',
    figures: figuresOf({
      Cost: costOf(...components),
      'Depreciation undone': accumulatedOf(...components),
      'Book value': bookValueOf(...components),
    }),
  };
}

/** The hold-file line that carries a trade-in's allowance, or takes it back. */
export function allowanceOf({ tag, description, movements }: Change) {
  const traded = movements.filter(({ proceedsTo }) => proceedsTo === 'capitalized');
  const allowance = sum(traded.map(({ proceeds }) => proceeds));
  if (allowance.isZero()) return [];
  return [
    {
      account: largestOf(traded).account,
      amount: toAmount(allowance),
      description: `Trade-in allowance for ${description} (${tag})`,
    },
  ];
}

export const disposition = defineAssetDocument({
  name: 'disposition',
  title: 'Disposition',
  description: 'Sell, trade in, scrap or otherwise remove assets, whole or in part.',
  prefix: 'AD',
  needs: ['histories'],
  header: {
    description: text('Description', 500),
    reason: reference('Reason', 'disposal-reasons'),
    date: optional(date('Date of disposal', { hint: 'If blank, today.' })),
    recipient: optional(text('Buyer or recipient', 200)),
    evidence: optional(text('Evidence', 500, { hint: 'Such as the number of the bill of sale or the police report.' })),
  },
  line,

  derive(body, lookups, register) {
    const on = dateOrToday(body.date, lookups);
    const { kind, code: reason } = lookups.get(disposalReasons, body.reason);
    if (body.recipient === null && kind !== 'error' && [...PRICED, ...UNPAID].includes(kind))
      throw invalid('required', 'recipient', 'That reason needs a buyer or a recipient.', 'Fill it in.');
    const assets = eachLine(body.lines, ({ asset }, prefix) => activeAsset(register, asset, `${prefix}asset`));
    const changes = eachLine(body.lines, (given, prefix) => {
      const asset = register.assets.get(given.asset) as Asset;
      return kind === 'error'
        ? removedAsError(asset, given, register.histories.get(asset.tag) ?? [], prefix)
        : disposed(lookups, asset, given, kind, on, prefix);
    });
    const routeBy = changes.flatMap(({ taken }, index) =>
      routedCosts(assets[index]?.department ?? '', taken?.components ?? []),
    );
    return {
      ...summaryOf(changes),
      date: on,
      changes,
      routeBy,
      reason,
      total: toAmount(totalAmount(routeBy)),
      restrictions: restrictionsOn(lookups, assets, on),
      adds: changes.flatMap(allowanceOf),
      filled: { date: on },
    };
  },
});
