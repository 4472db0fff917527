import { lockPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { negate, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { type Demo, PAYABLES_OFFICER } from '../../../demo/demo.ts';

const HEADER = ['Bank', 'Date', 'Description', 'Check number', 'Amount'];

export const feeOf = (bank: string, date: CalendarDate) => [bank, date, 'Account analysis fee', '', '-62.50'];

/** What the banks would show for some payments: each check, and each bank's ACH file as one debit. */
export async function linesFor({ tx }: Demo, paid: readonly Payment[], dates: Record<'ach' | 'check', CalendarDate>) {
  // They were numbered as they were issued.
  const issued = await lockPayments(
    tx.db,
    paid.map(({ id }) => id),
  );
  const by = (method: Payment['method']) => issued.filter((payment) => payment.method === method);
  return [
    ...[...groupBy(by('ach'), ({ bank }) => bank)].map(([bank, entries]) => [
      bank,
      dates.ach,
      'ACH origination',
      '',
      negate(toAmount(totalAmount(entries))),
    ]),
    ...by('check').map(({ bank, number, amount }) => [bank, dates.check, 'Check paid', number ?? '', negate(amount)]),
  ];
}

/** One for each bank, as of today. */
export async function importStatements(demo: Demo, lines: readonly (string | number)[][]): Promise<void> {
  const today = demo.timeline.dateAt(demo.timeline.hour);
  for (const [bank, rows] of groupBy(lines, ([first]) => String(first).toLowerCase()))
    await demo.importCsv('bank-statement', `statement-${bank}-${today}.csv`, [HEADER, ...rows], PAYABLES_OFFICER);
}
