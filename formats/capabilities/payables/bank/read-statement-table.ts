import type { SourceRecord } from '../../../../domain/engine/imports/reading.ts';
import { money, negate, toAmount } from '../../../../domain/engine/money.ts';
import { isError } from '../../../../domain/engine/problem.ts';
import { listed } from '../../../../domain/engine/words.ts';
import { errorAt, fileError, formatCount, quote, quoteAll, warningAt } from '../../../engine/spreadsheet/problems.ts';
import { type FileReader, type Reading, readRecords } from '../../../engine/spreadsheet/read-records.ts';

const DEBIT = /^(?:d|dr|db|dbit|debit|withdrawal|check|cheque)\.?$|\bdebit$/i;
const CREDIT = /^(?:c|cr|crdt|credit|deposit)\.?$|\bcredit$/i;
const BALANCE = /\bbalance\b|\b(?:brought|carried) forward\b/i;

/** A balance, or a remark such as "End of statement". It has no amount, not even one that could not be read. */
const isRemark = ({ values, problems }: SourceRecord, { mapping }: Reading): boolean =>
  problems.every(({ column }) => column === mapping.date) &&
  !(values.amount ?? values.debit ?? values.credit) &&
  (values.date === null || BALANCE.test(values.description ?? ''));

/** How a file shows which way the money went can be told only from all of it. */
async function surveySigns(reading: Reading) {
  const seen = { negativeAmount: false, positiveDebit: false, namedDebit: false, remarks: [] as number[] };
  for await (const record of reading.records()) {
    const { amount, debit, direction } = record.values;
    seen.negativeAmount ||= amount?.startsWith('-') === true;
    seen.positiveDebit ||= money(debit ?? '0').greaterThan(0);
    seen.namedDebit ||= DEBIT.test(direction ?? '');
    if (isRemark(record, reading)) seen.remarks.push(record.row);
  }
  return seen;
}

type Signs = Awaited<ReturnType<typeof surveySigns>>;

function signed(record: SourceRecord, signs: Signs, { mapping }: Reading): SourceRecord {
  const { row, values, problems } = record;
  const { amount = null, debit = null, credit = null } = values;
  const withAmount = (value: string) => ({ ...record, values: { ...values, amount: value } });
  const refused = (code: string, column: string | undefined, message: string) => ({
    ...record,
    problems: [...problems, errorAt({ row, column: column ?? null }, code, message)],
  });
  if ((debit ?? credit) !== null)
    return withAmount(toAmount(money(credit ?? '0')[signs.positiveDebit ? 'minus' : 'plus'](debit ?? '0')));
  if (amount === null)
    return problems.some(isError)
      ? record
      : refused('required', mapping.amount, `Row ${row} has no amount. Fill it in.`);
  if (signs.negativeAmount || !signs.namedDebit) return record;
  const direction = values.direction ?? '';
  if (DEBIT.test(direction)) return withAmount(negate(amount));
  if (CREDIT.test(direction)) return record;
  const message = `The amounts have no signs, and ${quote(direction)} in row ${row} does not say which way the money went. Write Debit or Credit.`;
  return refused('unknown_direction', mapping.direction, message);
}

/** Gives every row one signed amount, whether the file has that, two columns, or a column that says which. */
export const readStatementTable: FileReader = async (bytes, columns, options) => {
  const reading = await readRecords(bytes, columns, options);
  const { mapping, headers } = reading;
  const problems = [...reading.problems];
  if (headers.length > 0 && !mapping.amount && !(mapping.debit && mapping.credit)) {
    // One of the pair may be left out only on purpose, since the other's rows would otherwise all be errors.
    const isMeant = (mapping.debit || mapping.credit) && ['debit', 'credit'].some((name) => options.map?.[name]);
    const message = `No column was found for Amount, nor one each for Debit and Credit. Choose them (--map amount=HEADER, or --map debit=HEADER --map credit=HEADER). The file's columns are ${quoteAll(headers)}.`;
    if (!isMeant)
      return {
        ...reading,
        problems: [...problems, fileError('missing_column', message)],
        rowCount: 0,
        async *records() {},
      };
  }
  const signs = await surveySigns(reading);
  if (signs.remarks.length > 0) {
    const message = `Balances and remarks, which have no amount, were skipped: row ${listed(signs.remarks.map(formatCount))}.`;
    problems.push(warningAt({}, 'note_skipped', message));
  }
  if (reading.rowCount > 0 && !mapping.debit && !signs.negativeAmount && !signs.namedDebit) {
    const message =
      'No amount is negative, so all were read as money coming in. If they are payments, say so (--set direction=debit).';
    problems.push(warningAt({}, 'only_credits', message));
  }
  return {
    ...reading,
    problems,
    rowCount: reading.rowCount - signs.remarks.length,
    async *records() {
      for await (const record of reading.records())
        if (!isRemark(record, reading)) yield signed(record, signs, reading);
    },
  };
};
