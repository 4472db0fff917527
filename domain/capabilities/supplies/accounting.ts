import { codingOf, glFor } from '../../engine/ledger/coding.ts';
import { type Charge, chargeLine, type Line, netted } from '../../engine/ledger/entry.ts';
import { money, toAmount, totalAmount } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { fundLine } from '../accounting/lines.ts';
import { stockOwners } from './tables.ts';
import type { Movement, Plan } from './transaction.ts';

/** As much of a plan as its entry depends on. */
export interface Postable extends Pick<Plan, 'owner' | 'account' | 'toEquity' | 'lines'> {
  readonly movements: readonly Pick<Movement, 'shipment' | 'value'>[];
}

export const chargesOf = ({ account, lines }: Pick<Plan, 'account' | 'lines'>): Charge[] =>
  lines.flatMap(({ charge }) => (account && charge ? [{ account, ...charge, memo: null }] : []));

/** The change in stock, what an account pays or is credited for it, and the rest as the owner's gain or loss. */
export function ledgerLinesOf(lookups: Lookups, plan: Postable): Line[] {
  const owner = lookups.get(stockOwners, plan.owner);
  const coding = codingOf(lookups, owner.account);
  const lines = [
    ...plan.movements.map(({ shipment, value }) =>
      fundLine(lookups, coding, glFor(lookups, shipment ? 'inventory-transit' : 'inventory'), value),
    ),
    ...chargesOf(plan).map((charge) => chargeLine(lookups, charge)),
  ];
  const amount = toAmount(totalAmount(lines).negated());
  const rest = plan.toEquity
    ? fundLine(lookups, coding, glFor(lookups, 'inventory-equity'), amount)
    : chargeLine(lookups, { account: owner.account, object: owner.lossObject, amount, memo: null });
  return netted([...lines, rest]).filter((line) => !money(line.amount).isZero());
}
