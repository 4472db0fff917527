import { groupBy } from '../../engine/collections.ts';
import type { Exhibit, Figure } from '../../engine/documents/document-type.ts';
import { accounts, objectCategories } from '../../engine/ledger/tables.ts';
import { type Amount, formatAmount, money, sum, toAmount, totalAmount } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { listed, uncapitalize } from '../../engine/words.ts';
import { type Range, rangeInWords } from './range.ts';
import type { Run } from './run.ts';
import { chargesOf, type PoolCharge, type Step } from './step-down.ts';

type Described = Step['pool'];

const totalOf = (parts: readonly { amount: Amount }[]): Amount => toAmount(totalAmount(parts));

const accountLabel = (lookups: Lookups, code: string): string => labelOf(lookups.get(accounts, code));

const spendingOn = (lookups: Lookups, category: string | null): string =>
  category === null ? 'spending' : `spending on ${uncapitalize(lookups.get(objectCategories, category).name)}`;

export const sourceInWords = (lookups: Lookups, { account, category }: Described): string =>
  `${accountLabel(lookups, account)}${category === null ? '' : `, its ${spendingOn(lookups, category)}`}`;

export function methodInWords(lookups: Lookups, { method, statistic, baseCategory, rate }: Described): string {
  if (method === 'percent') return 'By fixed percentages';
  if (method === 'base') return `By ${statistic ?? spendingOn(lookups, baseCategory)}`;
  return statistic === null
    ? `At ${rate}% of ${spendingOn(lookups, baseCategory)}`
    : `By ${statistic}, at ${rate} each a month`;
}

export function baseInWords({ method, statistic }: Described, base: Amount): string {
  const plain = formatAmount(base).replace(/\.00$/, '');
  if (method === 'percent') return `${plain}%`;
  return statistic === null ? `Spent ${formatAmount(base)}` : `${plain} ${statistic}`;
}

function remainderOf(lookups: Lookups, { pool, shares, variance }: Step): Exhibit['rows'] {
  if (pool.method !== 'rate') return [];
  const { varianceAccount } = pool;
  return [
    {
      label: 'Variance',
      note: varianceAccount === null ? 'Stays in the pool' : `Goes to ${accountLabel(lookups, varianceAccount)}`,
      figures: [
        { label: 'Cost', amount: toAmount(money(variance).plus(totalOf(shares))) },
        { label: 'Absorbed', amount: totalOf(shares) },
        { label: money(variance).isNegative() ? 'Over-absorbed' : 'Not absorbed', amount: variance },
      ],
    },
  ];
}

function exhibitOfStep(lookups: Lookups, range: Range, step: Step): Exhibit {
  const { pool, spent, received, shares, from, to } = step;
  const when = from === range.from && to === range.to ? '' : `, ${rangeInWords(lookups, { ...range, from, to })}`;
  const shared = shares.map(
    ({ account, base, amount }): Figure => ({
      label: lookups.get(accounts, account).name,
      amount,
      note: baseInWords(pool, base),
    }),
  );
  return {
    title: `Step ${pool.step}: ${pool.name}${when}`,
    rows: [
      {
        label: 'Cost',
        note: sourceInWords(lookups, pool),
        figures: [
          { label: 'Spent', amount: spent },
          { label: 'From earlier steps', amount: received },
          { label: 'In the pool', amount: toAmount(sum([spent, received])) },
        ],
      },
      {
        label: 'Shares',
        note: methodInWords(lookups, pool),
        figures: [...shared, { label: 'Allocated', amount: totalOf(shares) }],
      },
      ...remainderOf(lookups, step),
    ],
  };
}

/** Each account's net part in a run: what it should bear, what it bore before, and the difference that is posted. */
export function trueUpOf({ steps, charges }: Run) {
  const byAccount = (some: readonly PoolCharge[]) => groupBy(some, ({ account }) => account);
  const [due, posted] = [byAccount(chargesOf(steps)), byAccount(charges)];
  return [...new Set([...due.keys(), ...posted.keys()])].map((account) => {
    const [shouldBear, thisRun] = [totalOf(due.get(account) ?? []), totalOf(posted.get(account) ?? [])];
    return { account, shouldBear, already: toAmount(money(shouldBear).minus(thisRun)), thisRun };
  });
}

function exhibitOfTrueUp(lookups: Lookups, run: Run): Exhibit {
  return {
    title: `Less what ${listed(run.earlier)} allocated`,
    rows: trueUpOf(run).map(({ account, shouldBear, already, thisRun }) => ({
      label: lookups.get(accounts, account).name,
      note: account,
      figures: [
        { label: 'Should bear', amount: shouldBear },
        { label: 'Already allocated', amount: already },
        { label: 'This run', amount: thisRun },
      ],
    })),
  };
}

export const exhibitsOfSteps = (lookups: Lookups, run: Run): Exhibit[] =>
  run.steps.map((step) => exhibitOfStep(lookups, run.range, step));

export const exhibitsOfRun = (lookups: Lookups, run: Run): Exhibit[] => [
  ...exhibitsOfSteps(lookups, run),
  ...(run.earlier.length > 0 ? [exhibitOfTrueUp(lookups, run)] : []),
];
