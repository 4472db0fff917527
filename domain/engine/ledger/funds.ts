import { type Amount, formatAmount, type Money, money, toAmount, ZERO } from '../money.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { uncapitalize } from '../words.ts';
import { codingOf, isExpense } from './coding.ts';
import { budgetKeysOf, type ControlKey, cashKeyOf, revenueKeyOf } from './control-keys.ts';
import type { Entry, EntryKind, Line } from './entry.ts';
import type { GlPurpose } from './gl-purposes.ts';
import { funds, glAccounts } from './tables.ts';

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

/** What some entries do to one control key. */
export interface FundsChange extends ControlKey, Measures {
  /** The accounts whose lines make it up. */
  readonly accounts: readonly string[];
}

type Checked = Pick<Entry, 'kind' | 'fiscalYear' | 'lines' | 'guardsCash'>;
type Effect = readonly [key: ControlKey, measure: Measure, amount: Money];

const OWED: readonly (GlPurpose | null)[] = ['payables', 'due-to', 'billings-owed'];

/** For cash, the "budget" is the cash itself and the "actual" is what is owed, on posted vouchers and to other funds. */
function effectsOnCash(lookups: Lookups, { guardsCash = false }: Checked, line: Line): Effect[] {
  const { purpose } = lookups.get(glAccounts, line.gl);
  if (purpose !== 'cash' && !OWED.includes(purpose)) return [];
  const key = cashKeyOf(lookups, line, guardsCash && lookups.get(funds, line.fund).checkCash);
  return [purpose === 'cash' ? [key, 'budget', money(line.amount)] : [key, 'actual', money(line.amount).negated()]];
}

function effectsOf(lookups: Lookups, entry: Checked, line: Line): Effect[] {
  if (line.account === null || line.object === null) return effectsOnCash(lookups, entry, line);
  const { kind, fiscalYear } = entry;
  const debit = money(line.amount);
  const coding = codingOf(lookups, line.account);
  if (!isExpense(lookups, line.object))
    return [[revenueKeyOf(coding, fiscalYear), MEASURE_OF[kind], kind === 'budget' ? debit : debit.negated()]];

  const { purpose } = lookups.get(glAccounts, line.gl);
  const moves = purpose === 'budget-transfers' || purpose === 'budget-holds';
  const use = moves ? 'move' : kind === 'budget' ? 'record' : 'spend';
  const effects = budgetKeysOf(lookups, coding, line.object, fiscalYear, use).map(
    (key): Effect => [key, MEASURE_OF[kind], kind === 'budget' ? debit.negated() : debit],
  );
  if (use === 'spend')
    effects.push([cashKeyOf(lookups, coding, coding.checkCash), 'held', kind === 'hold' ? debit : ZERO]);
  return effects;
}

const strictness = ({ enforced, warns }: ControlKey): number => (enforced ? 2 : Number(warns === true));

/** Sums lines per control key, so that two lines which each fit cannot overdraw together. */
export function fundsChangesOf(lookups: Lookups, entries: Iterable<Checked>): FundsChange[] {
  const totals = new Map<string, { key: ControlKey; accounts: Set<string> } & Record<Measure, Money>>();
  for (const entry of entries) {
    for (const line of entry.lines) {
      for (const [key, measure, amount] of effectsOf(lookups, entry, line)) {
        const id = `${key.fiscalYear} ${key.key}`;
        const total = totals.get(id) ?? {
          key,
          accounts: new Set(),
          budget: ZERO,
          actual: ZERO,
          encumbered: ZERO,
          held: ZERO,
        };
        if (strictness(key) > strictness(total.key)) total.key = key;
        if (line.account !== null) total.accounts.add(line.account);
        total[measure] = total[measure].plus(amount);
        totals.set(id, total);
      }
    }
  }
  // The key goes last, since fields that follow a spread are added several times more slowly.
  return [...totals.values()].map((total) => ({
    accounts: [...total.accounts],
    budget: toAmount(total.budget),
    actual: toAmount(total.actual),
    encumbered: toAmount(total.encumbered),
    held: toAmount(total.held),
    ...total.key,
  }));
}

/** `waived` is for money that is already spent, as a payroll is. `overridden` lets it pass, but says what is short. */
export type FundsCheck = 'enforced' | 'overridden' | 'waived';

export const checkedAs = (check: FundsCheck, change: FundsChange): FundsChange =>
  check === 'enforced'
    ? change
    : { ...change, enforced: false, warns: check === 'overridden' && strictness(change) > 0 };

export interface Shortfall {
  readonly change: FundsChange;
  readonly needed: Amount;
  readonly available: Amount;
  /** The budget, or as much of it as counted. */
  readonly limit: Amount;
}

/** A warning, unless the key was enforced. */
export function shortfallProblem({ change, needed, available, limit }: Shortfall, field: string | null): Problem {
  const allotted = change.ceiling === limit;
  const what = allotted ? `What is allotted so far of ${uncapitalize(change.label)}` : change.label;
  const short = formatAmount(money(needed).minus(available));
  return {
    ...problem(
      allotted ? 'allotment_exceeded' : change.rule,
      field,
      `${what} is short by ${short}: this needs ${formatAmount(needed)}, and ${formatAmount(available)} is available.`,
      allotted
        ? 'Lower the amount, wait for the next quarter, or have the allotment changed.'
        : 'Lower the amount, charge another account, or have more made available.',
    ),
    severity: change.enforced ? 'error' : 'warning',
  };
}
