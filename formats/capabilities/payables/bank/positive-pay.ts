import { stringify } from 'csv-stringify/sync';
import { isUndone } from '../../../../domain/capabilities/payables/payments/advice.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { guardFormula } from '../../../../domain/engine/formula-guard.ts';
import { oneLine } from '../../../engine/pdf.ts';

const HEADER = ['Account', 'Check number', 'Issue date', 'Amount', 'Payee', 'Status'];

const toCsv = (records: unknown[][]): string =>
  stringify(records, { record_delimiter: 'windows', quoted_match: /[;\t]/ });

/** Tells the bank which checks to honor. It has no byte order mark, which a bank's loader would take for data. */
export async function* writePositivePay(
  accountNumber: string,
  checks: AsyncIterable<readonly Payment[]>,
): AsyncGenerator<string> {
  yield toCsv([HEADER]);
  for await (const some of checks)
    yield toCsv(
      some.map((check) => [
        accountNumber,
        check.number,
        check.date,
        check.amount,
        guardFormula(oneLine(check.payee.name)),
        isUndone(check) ? 'V' : 'I',
      ]),
    );
}
