import { groupBy, unique } from '../../../engine/collections.ts';
import { codingOf, glFor } from '../../../engine/ledger/coding.ts';
import { chargeLine, type Line, netted } from '../../../engine/ledger/entry.ts';
import { type Amount, Money, money, negate, toAmount, totalAmount } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { members } from '../../../engine/tables/organization.ts';
import { BENEFIT_NAMES } from '../benefit-tables.ts';
import { type Component, chargeOf, componentsOf, negated } from '../pay.ts';
import { benefitOf, payrollOf } from '../rules.ts';
import type { Move } from './moves.ts';

// What a transfer posts at once, and what it leaves for month end. Clearing and liabilities are in each member's
// payroll fund. The ledger adds due-to and due-from lines between that fund and the funds that are charged.

/** Something that month end must settle, with the lines that will do it. */
export interface Obligation {
  readonly kind: 'state' | 'member';
  readonly member: string;
  /** For a state effect: what was charged to the state, or credited back. */
  readonly effect: (Component & { readonly aa: string }) | null;
  /** Between members: who is owed. `member` pays. */
  readonly payee: string | null;
  readonly amount: Amount;
  readonly lines: readonly Line[];
}

function payrollLine(
  lookups: Lookups,
  member: string,
  gl: string,
  amount: Amount,
  memo: string | null,
  bank?: string,
): Line {
  return {
    member,
    fund: payrollOf(lookups, member).fund,
    account: null,
    object: null,
    gl,
    amount,
    memo,
    ...(bank && { bank }),
  };
}

const payrollCash = (
  lookups: Lookups,
  member: string,
  amount: Amount,
  memo: string,
  bank = payrollOf(lookups, member).bank,
): Line => payrollLine(lookups, member, glFor(lookups, 'cash'), amount, memo, bank);

/** Pay goes through clearing, and a benefit through the account in which it is owed. */
const liabilityOf = (lookups: Lookups, { benefit }: Component): string | null =>
  benefit && benefitOf(lookups, benefit).liability;
const passageOf = (lookups: Lookups, part: Component): string =>
  liabilityOf(lookups, part) ?? payrollOf(lookups, part.member).clearing;
const nameOf = (lookups: Lookups, part: Component): string =>
  part.benefit && liabilityOf(lookups, part) ? BENEFIT_NAMES[part.benefit] : 'Pay';

const isPaidLater = (lookups: Lookups, { benefit }: Component): boolean =>
  benefit !== null && benefitOf(lookups, benefit).statePaysLater;

/** The state's own side: its treasury pays at once, or owes in the employer-pay account until month end. */
function stateLine(lookups: Lookups, part: Component, amount: Amount, from: 'treasury' | 'employer-pay'): Line {
  const { member, fund } = codingOf(lookups, part.account);
  const gl = from === 'treasury' ? glFor(lookups, 'cash') : payrollOf(lookups, member).stateEmployerPay;
  return {
    member,
    fund,
    account: null,
    object: null,
    gl,
    amount,
    memo: nameOf(lookups, part),
    ...(from === 'treasury' && { bank: part.bank }),
  };
}

function offsetOf(lookups: Lookups, part: Component): Line {
  const amount = negate(part.amount);
  if (part.isState) return stateLine(lookups, part, amount, isPaidLater(lookups, part) ? 'employer-pay' : 'treasury');
  return payrollLine(lookups, part.member, passageOf(lookups, part), amount, nameOf(lookups, part));
}

const legsOf = (moves: readonly Move[]): { aa: string; parts: Component[] }[] =>
  moves
    .flatMap(({ given, received }) => [negated(given), received])
    .map((pay) => ({ aa: pay.aa, parts: componentsOf(pay) }));

export const payrollFundsOf = (lookups: Lookups, moves: readonly Move[]): string[] =>
  unique(legsOf(moves).flatMap(({ parts }) => parts.map(({ member }) => payrollOf(lookups, member).fund)));

/** From one account to one other, where every amount stays in the same member and the same bank. */
function isDirect(moves: readonly Move[]): boolean {
  const funding = (parts: Component[]) =>
    JSON.stringify(parts.map(({ benefit, amount, member, bank }) => [benefit, amount, member, bank]));
  return (
    unique(moves.map(({ given, received }) => `${given.account} ${received.account}`)).length === 1 &&
    moves.every(({ given, received }) => funding(componentsOf(given)) === funding(componentsOf(received)))
  );
}

/** The payroll bank paid the employee, so any other local bank that is charged pays it back. */
function bankTransfers(lookups: Lookups, parts: readonly Component[]): Line[] {
  const elsewhere = parts.filter(({ isState, member, bank }) => !isState && bank !== payrollOf(lookups, member).bank);
  return [...groupBy(elsewhere, ({ member, bank }) => `${member} ${bank}`).values()].flatMap((same) => {
    const [{ member, bank }] = same;
    const amount = toAmount(totalAmount(same));
    return [
      payrollCash(lookups, member, amount, 'Bank transfer'),
      payrollCash(lookups, member, negate(amount), 'Bank transfer', bank),
    ];
  });
}

/** Each amount that one member gave up and another took on. What only one of them charges is the state's affair. */
function crossings(moves: readonly Move[]): { part: Component; payee: string; amount: Amount }[] {
  return moves.flatMap(({ given, received }) =>
    componentsOf(received).flatMap((part) => {
      const before = componentsOf(given).find(({ benefit }) => benefit === part.benefit);
      return before && before.member !== part.member
        ? [{ part, payee: before.member, amount: toAmount(Money.min(before.amount, part.amount)) }]
        : [];
    }),
  );
}

const owedBy = (lookups: Lookups, member: string) => `Owed by ${lookups.get(members, member).name}`;
const owedTo = (lookups: Lookups, member: string) => `Owed to ${lookups.get(members, member).name}`;

/** Pay that crosses members leaves each one's clearing, and is owed. Benefits wait in their liabilities for month end. */
function duesBetweenMembers(lookups: Lookups, moves: readonly Move[]): Line[] {
  return crossings(moves)
    .filter(({ part }) => liabilityOf(lookups, part) === null)
    .flatMap(({ part: { member }, payee, amount }) => [
      payrollLine(lookups, payee, glFor(lookups, 'due-from'), amount, owedBy(lookups, member)),
      payrollLine(lookups, payee, payrollOf(lookups, payee).clearing, negate(amount), owedBy(lookups, member)),
      payrollLine(lookups, member, payrollOf(lookups, member).clearing, amount, owedTo(lookups, payee)),
      payrollLine(lookups, member, glFor(lookups, 'due-to'), negate(amount), owedTo(lookups, payee)),
    ]);
}

export function transferLines(lookups: Lookups, moves: readonly Move[]): Line[] {
  const expense = (part: Component) => chargeLine(lookups, chargeOf(part));
  const legs = legsOf(moves).map(({ parts }) => parts);
  if (isDirect(moves)) return legs.flat().map(expense);
  return [
    ...legs.flatMap((parts) => [...parts.map(expense), ...netted(parts.map((part) => offsetOf(lookups, part)))]),
    ...bankTransfers(lookups, legs.flat()),
    ...netted(duesBetweenMembers(lookups, moves)),
  ];
}

/**
 * The state pays the payroll bank for what it took on, or is paid back.
 * That empties clearing and restores the liabilities.
 */
function stateObligation(lookups: Lookups, part: Component, aa: string): Obligation {
  const { member, amount } = part;
  const memo = 'Settlement with the state';
  const lateLines = isPaidLater(lookups, part)
    ? [stateLine(lookups, part, amount, 'employer-pay'), stateLine(lookups, part, negate(amount), 'treasury')]
    : [];
  const lines = [
    payrollCash(lookups, member, amount, memo),
    payrollLine(lookups, member, passageOf(lookups, part), negate(amount), memo),
    ...lateLines,
  ];
  return { kind: 'state', member, effect: { ...part, aa }, payee: null, amount, lines };
}

function memberObligation(lookups: Lookups, { part, payee, amount }: ReturnType<typeof crossings>[number]): Obligation {
  const { member } = part;
  const liability = liabilityOf(lookups, part);
  const lines = [
    payrollLine(lookups, member, liability ?? glFor(lookups, 'due-to'), amount, owedTo(lookups, payee)),
    payrollCash(lookups, member, negate(amount), owedTo(lookups, payee)),
    payrollCash(lookups, payee, amount, owedBy(lookups, member)),
    payrollLine(lookups, payee, liability ?? glFor(lookups, 'due-from'), negate(amount), owedBy(lookups, member)),
  ];
  return { kind: 'member', member, effect: null, payee, amount, lines };
}

export function obligationsOf(lookups: Lookups, moves: readonly Move[]): Obligation[] {
  const ofState = legsOf(moves).flatMap(({ aa, parts }) =>
    parts.filter((part) => part.isState).map((part) => stateObligation(lookups, part, aa)),
  );
  // A direct move between state accounts is still reported to the state, but no money moves.
  if (isDirect(moves)) return ofState.map((obligation) => ({ ...obligation, lines: [] }));
  return [...ofState, ...crossings(moves).map((crossing) => memberObligation(lookups, crossing))].filter(
    ({ amount }) => !money(amount).isZero(),
  );
}
