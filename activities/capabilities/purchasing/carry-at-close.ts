import { lockOrdersLeftBehind } from '../../../db/capabilities/purchasing/orders.ts';
import { readEncumbered } from '../../../db/engine/closing/periods.ts';
import { ADJUSTMENT_PERIOD } from '../../../domain/engine/calendar.ts';
import type { Closing } from '../../../domain/engine/closing/closing.ts';
import type { Line } from '../../../domain/engine/ledger/entry.ts';
import { reversed } from '../../../domain/engine/ledger/entry.ts';
import { formatAmount, totalAmount } from '../../../domain/engine/money.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import type { Context } from '../../engine/context.ts';
import { carryOrdersForward } from './carry-forward.ts';

const inAll = (lines: readonly Line[]): string => formatAmount(totalAmount(lines));

/** Upkeep carries orders as the year turns, so that work goes on. This step of the close makes sure of it. */
export async function carryOrders(tx: Context, { fiscalYear }: Closing): Promise<string[]> {
  await carryOrdersForward(tx);
  const [left] = await lockOrdersLeftBehind(tx.db, fiscalYear + 1, 1);
  if (left)
    throw conflict(
      'period_closed',
      `${left.number} cannot be carried forward while this month is closed.`,
      'Reopen it.',
    );
  const ended = await readEncumbered(tx.db, fiscalYear, 12);
  const staying = await readEncumbered(tx.db, fiscalYear, ADJUSTMENT_PERIOD);
  return [
    `The year ended with ${inAll(ended)} encumbered, of which ${inAll([...ended, ...reversed(staying)])} is carried forward.`,
  ];
}
