import { codingOf, glFor } from '../../../engine/ledger/coding.ts';
import { chargeLine, imbalancesOf, type Line, netted } from '../../../engine/ledger/entry.ts';
import { negate } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { Payment } from './payment.ts';

export const interestPaidWith = ({ interest }: Pick<Payment, 'interest'>) =>
  interest
    .filter(({ outcome }) => outcome === 'paid')
    .flatMap(({ charges, object }) => charges.map((charge) => ({ ...charge, object })));

/** Settles the debts, gives each discount back to the account that earned it, and takes the rest from each fund's cash. */
export function paymentLines(
  lookups: Lookups,
  bank: string,
  payments: readonly Pick<Payment, 'lines' | 'interest'>[],
): Line[] {
  const [payables, cash] = [glFor(lookups, 'payables'), glFor(lookups, 'cash')];
  const ofFund = { account: null, object: null, memo: null };
  const lines = netted([
    ...payments
      .flatMap((payment) => payment.lines)
      .flatMap(({ account, object, amount, discount }): Line[] => {
        const { member, fund } = codingOf(lookups, account);
        const settled = { ...ofFund, member, fund, gl: payables, amount };
        return discount === '0.00'
          ? [settled]
          : [settled, chargeLine(lookups, { account, object, amount: negate(discount), memo: 'Discount taken' })];
      }),
    ...payments
      .flatMap(interestPaidWith)
      .map((charge) => chargeLine(lookups, { ...charge, memo: 'Late-payment interest' })),
  ]);
  return [
    ...lines,
    ...imbalancesOf(lines).map(({ member, fund, amount }) => ({
      ...ofFund,
      member,
      fund,
      gl: cash,
      bank,
      amount: negate(amount),
    })),
  ];
}
