import { type CalendarDate, formatDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { date, type Reference } from '../../../engine/fields.ts';
import { codingOf, periodProblems } from '../../../engine/ledger/coding.ts';
import { type Entry, entryOf, netted } from '../../../engine/ledger/entry.ts';
import { referencesOfLines } from '../../../engine/ledger/references.ts';
import { type Amount, money, sum, toAmount, totalAmount } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { members } from '../../../engine/tables/organization.ts';
import type { BenefitCode } from '../benefit-tables.ts';
import type { Obligation } from '../pct/accounting.ts';
import { PayrollRules } from '../rules.ts';

export const SETTLEMENT_FIELDS = {
  through: date('Transfers posted through', { hint: 'Usually the last day of a month.' }),
};

/** An obligation that is not settled, with the transfer that left it. */
export interface Outstanding {
  readonly id: number;
  readonly transfer: string;
  readonly date: CalendarDate;
  readonly obligation: Obligation;
}

// Effects and dues are stored as JSON. Fields may be added, but not changed.

/** One amount charged to state funds or, if negative, credited back. It names no person. */
export interface StateEffect {
  readonly member: string;
  readonly appropriation: string | null;
  readonly stateFund: string | null;
  readonly bank: string;
  readonly aa: string;
  readonly account: string;
  readonly object: string;
  readonly benefit: BenefitCode | null;
  readonly amount: Amount;
  readonly transfer: string;
}

/** What two members owe each other. The payer is the one that owes more. */
export interface Due {
  readonly payer: string;
  readonly payerName: string;
  readonly payee: string;
  readonly payeeName: string;
  readonly owed: Amount;
  readonly owedBack: Amount;
  readonly net: Amount;
}

export interface Statement {
  readonly effects: readonly StateEffect[];
  readonly dues: readonly Due[];
}

export interface Totals {
  readonly transfers: number;
  readonly stateNet: Amount;
  readonly membersNet: Amount;
}

export interface Settlement extends Totals {
  readonly id: string;
  readonly number: number;
  readonly through: CalendarDate;
  readonly postedOn: CalendarDate;
  readonly user: string;
  readonly at: string;
}

export const referencesOfOutstanding = (outstanding: readonly Outstanding[]): Reference[] =>
  referencesOfLines(
    outstanding.flatMap(({ obligation: { lines, effect } }) => [...lines, ...(effect ? [effect] : [])]),
  );

/** A settlement belongs in the month that it settles, unless that has closed. */
export const postingDateOf = (lookups: Lookups, through: CalendarDate): CalendarDate =>
  periodProblems(lookups, through, null).length === 0 ? through : lookups.today;

const inOrderOf =
  <Item>(keyOf: (item: Item) => readonly (string | null)[]) =>
  (a: Item, b: Item) =>
    keyOf(a).join(' ').localeCompare(keyOf(b).join(' '), 'en');

function stateEffectsOf(lookups: Lookups, outstanding: readonly Outstanding[]): StateEffect[] {
  // An AA code means what it meant in the year that the transfer posted.
  const byYear = groupBy(outstanding, (one) => lookups.periodOf(one.date).fiscalYear);
  return [...byYear]
    .flatMap(([fiscalYear, ofYear]) => {
      const rules = new PayrollRules(lookups, fiscalYear);
      return ofYear.flatMap(({ transfer, obligation: { effect } }): StateEffect[] => {
        if (!effect) return [];
        const { member, bank, aa, account, object, benefit, amount } = effect;
        const range = rules.rangeOf(account, aa);
        const appropriation = range?.appropriation ?? codingOf(lookups, account).appropriation;
        const stateFund = range?.stateFund ?? null;
        return [{ member, appropriation, stateFund, bank, aa, account, object, benefit, amount, transfer }];
      });
    })
    .sort(inOrderOf((one) => [one.member, one.appropriation, one.stateFund, one.bank, one.account, one.transfer]));
}

function duesOf(lookups: Lookups, outstanding: readonly Outstanding[]): Due[] {
  const debts = outstanding.flatMap(({ obligation: { member, payee, amount } }) =>
    payee === null ? [] : [{ member, payee, amount }],
  );
  return [...groupBy(debts, ({ member, payee }) => [member, payee].sort().join(' ')).values()]
    .map((pair): Due => {
      const owedBy = (debtor: string) => totalAmount(pair.filter(({ member }) => member === debtor));
      const [{ member: one, payee: other }] = pair;
      const [payer, payee] = owedBy(one).lessThan(owedBy(other)) ? [other, one] : [one, other];
      return {
        payer,
        payerName: lookups.get(members, payer).name,
        payee,
        payeeName: lookups.get(members, payee).name,
        owed: toAmount(owedBy(payer)),
        owedBack: toAmount(owedBy(payee)),
        net: toAmount(owedBy(payer).minus(owedBy(payee))),
      };
    })
    .sort(inOrderOf(({ payer, payee }) => [payer, payee]));
}

export const statementOf = (lookups: Lookups, outstanding: readonly Outstanding[]): Statement => ({
  effects: stateEffectsOf(lookups, outstanding),
  dues: duesOf(lookups, outstanding),
});

/** What the state checks a file against. */
export function controlTotalsOf(effects: readonly StateEffect[]) {
  const amounts = effects.map(({ amount }) => money(amount));
  return {
    records: effects.length,
    charged: toAmount(sum(amounts.filter((amount) => amount.isPositive()))),
    credited: toAmount(sum(amounts.filter((amount) => amount.isNegative()))),
    net: toAmount(sum(amounts)),
  };
}

export const totalsOf = (outstanding: readonly Outstanding[], { effects, dues }: Statement): Totals => ({
  transfers: new Set(outstanding.map(({ transfer }) => transfer)).size,
  stateNet: controlTotalsOf(effects).net,
  membersNet: toAmount(sum(dues.map(({ net }) => net))),
});

const SETTLED_WITH = { state: 'with the state', member: 'between members' };

/** One entry with the state, and one between members. */
export function settlementEntries(
  lookups: Lookups,
  outstanding: readonly Outstanding[],
  { number, through, postedOn }: Pick<Settlement, 'number' | 'through' | 'postedOn'>,
): Entry[] {
  return [...groupBy(outstanding, ({ obligation }) => obligation.kind)].map(([kind, ofKind]) => {
    const lines = ofKind.flatMap(({ obligation }) => obligation.lines);
    return entryOf(lookups, {
      kind: 'actual',
      date: postedOn,
      description: `Payroll settlement ${number} ${SETTLED_WITH[kind]}, through ${formatDate(through)}`,
      // Without their memos, what a bank pays and what it receives become one movement of cash.
      lines: netted(lines.map((line) => (line.bank ? { ...line, memo: null } : line))),
    });
  });
}
