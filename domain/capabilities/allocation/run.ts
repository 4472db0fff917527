import type { Facts, HasDerived } from '../../engine/documents/document-type.ts';
import { derivedPartOf } from '../../engine/documents/document-type.ts';
import type { Reference } from '../../engine/fields.ts';
import { chargeLine, grossOf, type Posting } from '../../engine/ledger/entry.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { members } from '../../engine/tables/organization.ts';
import { contains, overlaps, postOnOf, type Range, rangeInWords } from './range.ts';
import type { PoolCharge, Step } from './step-down.ts';
import { allocationPools } from './tables.ts';

/** What a run or its reversal posts, and for which periods. */
export interface Allocated {
  readonly range: Range;
  readonly charges: readonly PoolCharge[];
}

export interface Run extends Allocated {
  readonly steps: readonly Step[];
  /** The numbers of the live runs that it was worked out against. */
  readonly earlier: readonly string[];
}

export interface Reversal extends Allocated {
  readonly documentId: string;
}

/** One that has posted, and has not been reversed. */
export interface LiveRun extends Omit<Run, 'steps'> {
  readonly id: string;
  readonly number: string;
}

export const runOf = (body: HasDerived): Run => derivedPartOf(body);

export const reversalOf = (body: HasDerived): Reversal => derivedPartOf(body);

/**
 * A run cannot say how much of its charges belong to each of its periods, so a later one must take in all of it or
 * none of it.
 */
export function overlapProblems(lookups: Lookups, range: Range, live: readonly LiveRun[]): Problem[] {
  const cut = live.filter((run) => overlaps(range, run.range) && !contains(range, run.range));
  const latest = cut.at(-1);
  if (!latest) return [];
  const all = [range, ...cut.map((run) => run.range)];
  const whole = { ...range, from: Math.min(...all.map(({ from }) => from)), to: Math.max(...all.map(({ to }) => to)) };
  const message = `${latest.number} allocated ${rangeInWords(lookups, latest.range)} as a whole, and this covers only a part of that.`;
  const remedy = `Run ${rangeInWords(lookups, whole)}, or reverse ${latest.number} first.`;
  return [problem('run_overlaps', 'span', message, remedy)];
}

export const referencesOfCharges = (charges: readonly PoolCharge[]): Reference[] =>
  charges.flatMap(({ pool, account, object }) => [
    { table: allocationPools.name, code: pool },
    { table: 'accounts', code: account },
    { table: 'objects', code: object },
  ]);

const withMemos = (lookups: Lookups, charges: readonly PoolCharge[]) =>
  charges.map(({ pool, ...charge }) => ({ ...charge, memo: lookups.get(allocationPools, pool).name }));

export const postingOf = (lookups: Lookups, { charges }: Allocated): Posting => ({
  kind: 'actual',
  lines: withMemos(lookups, charges).map((charge) => chargeLine(lookups, charge)),
});

export function factsOf(
  lookups: Lookups,
  { member, postIn }: { member: string; postIn: string | null },
  allocated: Allocated,
): Omit<Facts, 'title'> {
  const charges = withMemos(lookups, allocated.charges).map((charge) => ({ ...charge, field: 'member' }));
  return {
    party: lookups.get(members, member).name,
    total: grossOf(charges),
    charges,
    routeBy: charges,
    payees: [],
    chargeDate: null,
    postOn: postOnOf(lookups, allocated.range, postIn),
    duplicate: null,
  };
}
