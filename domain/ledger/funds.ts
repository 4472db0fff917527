import { type Amount, formatAmount, type Money, money, toAmount, ZERO } from '../money.ts';
import { type Problem, problem } from '../problem.ts';
import type { Books } from '../tables/books.ts';
import { members } from '../tables/organization.ts';
import { labelOf } from '../tables/reference-table.ts';
import { type Coding, codingOf, isExpense } from './coding.ts';
import type { Entry, EntryKind, Line } from './entry.ts';
import { appropriations, funds, glAccounts, objectCategories, objects } from './tables.ts';

const MEASURES = ['budget', 'actual', 'encumbered', 'held'] as const;
type Measure = (typeof MEASURES)[number];
export type Measures = Readonly<Record<Measure, Amount>>;

/** `available` comes from the SQL function of that name, and from nowhere else. */
export interface Funds extends Measures {
  readonly available: Amount;
}

const MEASURE_OF: Record<EntryKind, Measure> = {
  budget: 'budget',
  actual: 'actual',
  encumbrance: 'encumbered',
  hold: 'held',
};

/**
 * A total that spending can be checked against. Every level is kept for every line, enforced or not,
 * so that changing a control level takes effect at once and nothing has to be rebuilt.
 */
export interface ControlKey {
  readonly key: string;
  readonly fiscalYear: number;
  readonly label: string;
  readonly enforced: boolean;
  /** Many accounts post to it, so it would be a bottleneck if they all wrote one row. */
  readonly shared: boolean;
}

/** What some entries do to one control key. */
export interface FundsChange extends ControlKey, Measures {
  /** The accounts whose lines make it up. */
  readonly accounts: readonly string[];
}

/** Cash carries over, so it belongs to no year. */
const EVERY_YEAR = 0;

export const accountKey = (account: string): string => `account:${account}`;

function budgetKeys(books: Books, coding: Coding, object: string, fiscalYear: number): ControlKey[] {
  const { account, budgetAccount: owner, control } = coding;
  const category = books.get(objectCategories, books.get(objects, object).category);
  const appropriation = books.find(appropriations, coding.appropriation);
  const keys: ControlKey[] = [];
  const add = (key: string, label: string, enforced: boolean, shared = false) =>
    keys.push({ key, fiscalYear, label, enforced, shared });
  add(accountKey(owner.code), labelOf(owner), control === 'account');
  add(`category:${owner.code}:${category.code}`, `${category.name} in ${labelOf(owner)}`, control === 'category');
  if (account !== owner) add(accountKey(account.code), labelOf(account), false);
  if (appropriation) {
    add(
      `appropriation:${appropriation.code}`,
      `Appropriation ${labelOf(appropriation)}`,
      control === 'appropriation',
      true,
    );
  }
  return keys;
}

function cashKey(books: Books, { member, fund }: Line, enforced: boolean): ControlKey {
  const label = `Cash in ${books.get(funds, fund).name} at ${books.get(members, member).name}`;
  return { key: `cash:${member}:${fund}`, fiscalYear: EVERY_YEAR, label, enforced, shared: true };
}

type Effect = readonly [key: ControlKey, measure: Measure, amount: Money];

/** For cash, the "budget" is the cash itself and the "actual" is what is owed, on posted vouchers and to other funds. */
function effectsOf(books: Books, { kind, fiscalYear }: Pick<Entry, 'kind' | 'fiscalYear'>, line: Line): Effect[] {
  const debit = money(line.amount);
  if (line.account === null || line.object === null) {
    const { purpose } = books.get(glAccounts, line.gl);
    if (purpose === 'cash') return [[cashKey(books, line, false), 'budget', debit]];
    return purpose === 'payables' || purpose === 'due-to'
      ? [[cashKey(books, line, false), 'actual', debit.negated()]]
      : [];
  }
  if (!isExpense(books, line.object)) return [];
  const coding = codingOf(books, line.account);
  const keys = budgetKeys(books, coding, line.object, fiscalYear);
  // A cut in the budget is a fact to record, even where it leaves an account overspent.
  if (kind === 'budget') return keys.map((key) => [{ ...key, enforced: false }, 'budget', debit.negated()]);
  return [
    ...keys.map((key): Effect => [key, MEASURE_OF[kind], debit]),
    [cashKey(books, line, coding.checkCash), 'held', kind === 'hold' ? debit : ZERO],
  ];
}

/** Sums lines per control key, so that two lines which each fit cannot overdraw together. */
export function fundsChangesOf(books: Books, entries: Iterable<Pick<Entry, 'kind' | 'fiscalYear' | 'lines'>>) {
  const totals = new Map<string, { key: ControlKey; accounts: Set<string> } & Record<Measure, Money>>();
  for (const entry of entries) {
    for (const line of entry.lines) {
      for (const [key, measure, amount] of effectsOf(books, entry, line)) {
        const id = `${key.fiscalYear} ${key.key}`;
        const total = totals.get(id) ?? {
          key,
          accounts: new Set(),
          budget: ZERO,
          actual: ZERO,
          encumbered: ZERO,
          held: ZERO,
        };
        if (key.enforced) total.key = key;
        if (line.account !== null) total.accounts.add(line.account);
        total[measure] = total[measure].plus(amount);
        totals.set(id, total);
      }
    }
  }
  return [...totals.values()].map(
    (total): FundsChange => ({
      ...total.key,
      accounts: [...total.accounts],
      budget: toAmount(total.budget),
      actual: toAmount(total.actual),
      encumbered: toAmount(total.encumbered),
      held: toAmount(total.held),
    }),
  );
}

export interface Shortfall {
  readonly change: FundsChange;
  readonly needed: Amount;
  readonly available: Amount;
}

export function shortfallProblem({ change, needed, available }: Shortfall, field: string | null): Problem {
  const short = formatAmount(money(needed).minus(available));
  return problem(
    change.fiscalYear === EVERY_YEAR ? 'insufficient_cash' : 'insufficient_funds',
    field,
    `${change.label} is short by ${short}: this needs ${formatAmount(needed)}, and ${formatAmount(available)} is available.`,
    'Lower the amount, charge another account, or have more made available.',
  );
}
