import { newId } from '../../activities/engine/context.ts';
import { sum, toAmount } from '../../domain/engine/money.ts';

export const paid = (account: string, amount: string, more = {}) => ({
  code: '230',
  account,
  expenseObject: '7010',
  amount,
  ...more,
});

/** A batch of Chemistry's that is in balance, unless `header` says otherwise. */
export const batchOf = (lines: readonly { amount: string }[], header = {}) => ({
  source: 'STORES',
  reference: newId(),
  department: 'CHEM',
  description: 'Feed',
  enteredCount: lines.length,
  enteredAmount: toAmount(sum(lines.map(({ amount }) => amount))),
  ...header,
  lines,
});
