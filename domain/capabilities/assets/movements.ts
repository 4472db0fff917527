import type { CalendarDate } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import { codingOf, glFor } from '../../engine/ledger/coding.ts';
import { type Line, netted } from '../../engine/ledger/entry.ts';
import type { GlPurpose } from '../../engine/ledger/gl-purposes.ts';
import { type Amount, type Money, money, negate, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import type { Component, Source } from './asset.ts';
import { assetClasses } from './tables.ts';

export const MOVEMENT_KINDS = {
  opening: 'Brought in',
  acquisition: 'Acquired',
  addition: 'Added to',
  construction: 'Construction closed',
  adjustment: 'Adjusted',
  reclassification: 'Reclassified',
  depreciation: 'Depreciated',
  transfer: 'Transferred',
  disposal: 'Disposed of',
  removal: 'Removed as an error',
} as const;
export type MovementKind = keyof typeof MOVEMENT_KINDS;

/** Why some value moved, and so where the other side of it goes. */
export interface Cause {
  readonly kind: MovementKind;
  readonly class: string;
  /** `depreciation` is the class's expense account. */
  readonly against: GlPurpose | 'depreciation';
  /** The fiscal year whose result it belongs to. Once that is past, it corrects the fund balance instead. */
  readonly forYear: number | null;
}

/** A change to what one account paid for. The register is the sum of these, and so are its GL accounts. */
export interface Movement extends Cause, Source {
  readonly component: number;
  /** If not, only its proceeds reach the ledger. */
  readonly capital: boolean;
  readonly proceeds: Amount;
  readonly proceedsTo: GlPurpose | null;
}

const NO_PROCEEDS = { proceeds: '0.00', proceedsTo: null } as const;

export const emptied = (component: Component): Component => ({ ...component, sources: [] });

/** What takes a component from one state to another, for each account that differs. */
export function movementsBetween(before: Component, after: Component, cause: Cause): Movement[] {
  const accounts = unique([...before.sources, ...after.sources].map(({ account }) => account));
  return accounts.flatMap((account) => {
    const [was, is] = [before, after].map(({ sources }) => sources.find((source) => source.account === account));
    const change = (part: 'cost' | 'accumulated') => toAmount(money(is?.[part] ?? ZERO).minus(was?.[part] ?? ZERO));
    const [cost, accumulated] = [change('cost'), change('accumulated')];
    // An item that cost nothing still comes and goes.
    if (was && is && cost === '0.00' && accumulated === '0.00') return [];
    return [{ ...cause, ...NO_PROCEEDS, component: after.number, capital: after.capital, account, cost, accumulated }];
  });
}

export const arrivalOf = (component: Component, cause: Cause): Movement[] =>
  movementsBetween(emptied(component), component, cause);

export const departureOf = (component: Component, cause: Cause): Movement[] =>
  movementsBetween(component, emptied(component), cause);

export const reversed = (movement: Movement): Movement => ({
  ...movement,
  cost: negate(movement.cost),
  accumulated: negate(movement.accumulated),
  proceeds: negate(movement.proceeds),
});

/** Adds to each account's part, or begins one. */
export function withSources(component: Component, added: readonly Source[]): Component {
  const byAccount = new Map(component.sources.map((source) => [source.account, source]));
  for (const { account, cost, accumulated } of added) {
    const had = byAccount.get(account);
    byAccount.set(account, {
      account,
      cost: toAmount(money(cost).plus(had?.cost ?? ZERO)),
      accumulated: toAmount(money(accumulated).plus(had?.accumulated ?? ZERO)),
    });
  }
  return { ...component, sources: [...byAccount.values()] };
}

function linesOf(
  lookups: Lookups,
  movement: Movement,
  fiscalYear: number,
  memo: string | null,
  tag: string | null,
): Line[] {
  const { member, fund } = codingOf(lookups, movement.account);
  const { assetGl, accumulatedGl, expenseGl } = lookups.get(assetClasses, movement.class);
  const [cost, accumulated] = movement.capital ? [money(movement.cost), money(movement.accumulated)] : [ZERO, ZERO];
  const against = (movement.forYear ?? fiscalYear) < fiscalYear ? 'prior-years' : movement.against;
  const sides: [() => string | null, Money, subsidiary?: string | null][] = [
    [() => assetGl, cost],
    [() => accumulatedGl, accumulated.negated()],
    [
      () => movement.proceedsTo && glFor(lookups, movement.proceedsTo),
      money(movement.proceeds),
      movement.proceedsTo === 'asset-proceeds' ? (tag?.toUpperCase() ?? null) : null,
    ],
    [
      () => (against === 'depreciation' ? expenseGl : glFor(lookups, against)),
      accumulated.minus(cost).minus(movement.proceeds),
    ],
  ];
  return sides.flatMap(([glOf, amount, subsidiary = null]) => {
    const gl = !amount.isZero() && glOf();
    return gl ? [{ member, fund, account: null, object: null, gl, amount: toAmount(amount), memo, subsidiary }] : [];
  });
}

/** The lines belong to the fund as a whole: the voucher has already spent the budget. Proceeds stay open under `tag`. */
export function ledgerLinesOf(
  lookups: Lookups,
  movements: readonly Movement[],
  date: CalendarDate,
  memo: string | null = null,
  tag: string | null = null,
): Line[] {
  const { fiscalYear } = lookups.periodOf(date);
  return netted(movements.flatMap((movement) => linesOf(lookups, movement, fiscalYear, memo, tag)));
}
