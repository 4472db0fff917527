import { MAX_DESCRIPTION, MAX_REFERENCE } from '../../../../domain/capabilities/payables/payments/bank-files.ts';
import type { SourceRecord } from '../../../../domain/engine/imports/reading.ts';
import { fileError } from '../../../engine/spreadsheet/problems.ts';
import { type FileReader, NOTHING_READ } from '../../../engine/spreadsheet/read-records.ts';
import { cleanText, halfWidth, singleSpaced } from '../../../engine/spreadsheet/text.ts';
import { parseBai2 } from './read-bai2.ts';
import { openingOf, readFixedFormat } from './read-fixed-format.ts';
import { looksLikeNacha } from './read-nacha.ts';
import { parseOfx } from './read-ofx.ts';
import { readStatementTable } from './read-statement-table.ts';

const FORMATS = [
  { name: 'BAI2', opening: /^01,/, parse: parseBai2, settable: ['bank'] },
  { name: 'OFX', opening: /^(?:OFXHEADER\s*:|(?=<).*<\??OFX[\s>])/is, parse: parseOfx, settable: ['bank'] },
];

const CHECK_NUMBER = /^#? ?0*([1-9]\d{0,8})(?:\.0+)?$/;
// A spreadsheet may have formatted the column as numbers.
const THOUSANDS_MARK = /(?<=\d)[,.' ](?=\d{3}(?!\d))/g;
// Only at the start, since "Fee for returned check 1001" is not that check.
const CHECK_IN_WORDS =
  /^(?:check|cheque|chk|ck)(?: paid)?[ .:#-]*(?:(?:no|num|number)[ .:#]*)?0*([1-9]\d{0,8})(?![\d/.,-]\d)\b/i;
const JUST_A_CHECK = /^(?:paid )?(?:check|cheque|chk)(?: paid)?$/i;

/** One line of plain text for each field, and the check's number from wherever the bank has put it. */
function tidied(record: SourceRecord): SourceRecord {
  const line = (name: string, most = MAX_REFERENCE) =>
    cleanText(singleSpaced(record.values[name] ?? '').slice(0, most)).slice(0, most) || null;
  const [description, reference, direction] = [
    line('description', MAX_DESCRIPTION),
    line('reference'),
    line('direction'),
  ];
  const written = line('checkNumber');
  const isCheck = [description, direction].some((words) => JUST_A_CHECK.test(words ?? ''));
  const [, checkNumber = null] =
    CHECK_NUMBER.exec(halfWidth(written ?? '').replace(THOUSANDS_MARK, '')) ??
    CHECK_IN_WORDS.exec(description ?? '') ??
    CHECK_NUMBER.exec((isCheck && reference) || '') ??
    [];
  const others = Object.fromEntries(['transactionId', 'accountNumber'].map((name) => [name, line(name)]));
  // What is no check number of ours may still be the reference of one that was written by hand.
  const cited = reference ?? (checkNumber === null && /[1-9]/.test(written ?? '') ? written : null);
  const values = { ...record.values, ...others, description, reference: cited, direction, checkNumber };
  return { ...record, values };
}

/** Reads BAI2, OFX, CSV or XLSX, by what the file holds. Credits are positive and debits negative. */
export const readStatement: FileReader = async (bytes, columns, options) => {
  const opening = openingOf(bytes);
  if (looksLikeNacha(opening)) {
    const message = 'This is a NACHA file, not a statement. Import it as ach-returns.';
    return { ...NOTHING_READ, problems: [fileError('unsupported_file', message)] };
  }
  const format = FORMATS.find((candidate) => candidate.opening.test(opening));
  const reading = format
    ? readFixedFormat(format, bytes, columns, options)
    : await readStatementTable(bytes, columns, options);
  return {
    ...reading,
    async *records() {
      for await (const record of reading.records()) yield tidied(record);
    },
  };
};
