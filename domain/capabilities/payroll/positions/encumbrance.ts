import type { CalendarDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import type { Reference } from '../../../engine/fields.ts';
import { chargeLine, type Entry, entryOf, netted, offsetAgainst } from '../../../engine/ledger/entry.ts';
import { type Amount, Money, money, sum, toAmount, ZERO } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { Pay } from '../pay.ts';

export const PARTS = ['salary', 'longevity', 'benefits'] as const;
export type Part = (typeof PARTS)[number];
export type Parts = Readonly<Record<Part, Amount>>;

export const partsOf = (amountOf: (part: Part) => Money): Parts => ({
  salary: toAmount(amountOf('salary')),
  longevity: toAmount(amountOf('longevity')),
  benefits: toAmount(amountOf('benefits')),
});

export const NOTHING = partsOf(() => ZERO);
export const totalOfParts = (parts: Parts): Amount => toAmount(sum(PARTS.map((part) => parts[part])));
export const isNothing = (parts: Parts): boolean => PARTS.every((part) => money(parts[part]).isZero());
export const sumOfParts = (all: readonly Parts[]): Parts => partsOf((part) => sum(all.map((one) => one[part])));
export const differenceOf = (a: Parts, b: Parts): Parts => partsOf((part) => money(a[part]).minus(b[part]));

export interface EncumbranceKey {
  readonly position: string;
  readonly account: string;
  readonly fiscalYear: number;
}

export const keyOf = ({ position, account, fiscalYear }: EncumbranceKey): string =>
  [position, account, fiscalYear].join(' ');

/** What one position has set aside on one account for the rest of one year. */
export interface Encumbrance extends EncumbranceKey, Parts {
  /** Fixed when it is first encumbered, so that money is released from where it was put. */
  readonly objects: Readonly<Record<Part, string>>;
}

export const CAUSES = {
  costing: 'Costing loaded',
  retry: 'Funded on retry',
  payroll: 'Payroll',
  manual: 'Manual adjustment',
  'auto-adjust': 'Auto-adjust',
  savings: 'Salary savings',
} as const;
export type Cause = keyof typeof CAUSES;

export interface Change {
  readonly of: Encumbrance;
  /** Negative for a release. */
  readonly by: Parts;
}

export const resultOf = ({ of, by }: Change): Encumbrance => ({ ...of, ...sumOfParts([of, by]) });

/** A change as people see it. */
export const movementOf = ({ of: { position, account, fiscalYear }, by }: Change): EncumbranceKey & Parts => ({
  position,
  account,
  fiscalYear,
  ...by,
});

/** Benefits count at their full cost, as they were encumbered, wherever their charge codes send them. */
function partsOfPay({ gross, benefits }: Pay): Parts {
  const byPart = groupBy(benefits, ({ benefit }): Part => (benefit === 'longevity' ? 'longevity' : 'benefits'));
  return partsOf((part) => (part === 'salary' ? money(gross) : sum((byPart.get(part) ?? []).map(({ cost }) => cost))));
}

/** Pay releases what it used, but never more than is left. A refund of pay puts nothing back. */
export function liquidationOf(of: Encumbrance, pays: readonly Pay[]): Change {
  const paid = sumOfParts(pays.map(partsOfPay));
  return { of, by: partsOf((part) => Money.min(of[part], Money.max(paid[part], 0)).negated()) };
}

export const referencesOfEncumbrance = ({ account, objects }: Encumbrance): Reference[] => [
  { table: 'accounts', code: account },
  ...PARTS.map((part) => ({ table: 'objects', code: objects[part] })),
];

/** Summed by account and object code: those who read the ledger may not be allowed to see anyone's pay. */
export function encumbranceEntry(
  lookups: Lookups,
  changes: readonly Change[],
  cause: Cause,
  date: CalendarDate,
): Entry {
  const lines = changes.flatMap(({ of: { account, objects }, by }) =>
    PARTS.map((part) =>
      chargeLine(lookups, { account, object: objects[part], amount: by[part], memo: null }, 'encumbrances'),
    ),
  );
  return entryOf(lookups, {
    kind: 'encumbrance',
    date,
    description: `Position encumbrances: ${CAUSES[cause].toLowerCase()}`,
    lines: offsetAgainst(lookups, 'encumbrances-reserve', netted(lines)),
  });
}
