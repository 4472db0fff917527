import { meaningOf } from '../../../../domain/capabilities/payables/payments/ach-codes.ts';
import type { SourceRecord } from '../../../../domain/engine/imports/reading.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { fileError, formatCount } from '../../../engine/spreadsheet/problems.ts';
import { type FileReader, NOTHING_READ } from '../../../engine/spreadsheet/read-records.ts';
import { cleanText } from '../../../engine/spreadsheet/text.ts';
import { amountOfCents, damaged, linesOf, openingOf, type Parsed, readFixedFormat } from './read-fixed-format.ts';

// A file (1 to 9) holds batches (5 to 8) of entries (6), each followed by its addenda (7). Positions count from 1.

const RECORD_LENGTH = 94;
const RECORDS_IN_BLOCK = 10;
const FILLER = '9'.repeat(RECORD_LENGTH);
const HASH_MODULUS = 10n ** 10n;
const NAMES = { 1: 'the file header', 8: 'a batch control', 9: 'the file control' } as const;

type Span = readonly [first: number, last: number];

/** Where a notice of change has each corrected value. */
const CORRECTIONS: Readonly<Record<string, { routing?: Span; account?: Span; type?: Span }>> = {
  C01: { account: [36, 52] },
  C02: { routing: [36, 44] },
  C03: { routing: [36, 44], account: [48, 64] },
  C05: { type: [36, 37] },
  C06: { account: [36, 52], type: [56, 57] },
  C07: { routing: [36, 44], account: [45, 61], type: [62, 63] },
};

interface Line {
  readonly row: number;
  readonly text: string;
}

const textAt = ({ text }: Line, [first, last]: Span): string => cleanText(text.slice(first - 1, last));

function fieldAt(line: Line, span: Span, what: string, pattern = /^\d+$/): string {
  const field = line.text.slice(span[0] - 1, span[1]);
  if (pattern.test(field)) return field;
  throw damaged('bad_record', `Record ${formatCount(line.row)} has no valid ${what}.`, line.row);
}

function recordsOf(text: string): Line[] {
  const lines = linesOf(text);
  // A file may have no line breaks at all.
  const unbroken = lines.length === 1 && lines[0]?.text.match(new RegExp(`.{1,${RECORD_LENGTH}}`, 'gs'));
  const records = unbroken ? unbroken.map((record, index) => ({ row: index + 1, text: record })) : lines;
  const odd = records.find((record) => record.text.length !== RECORD_LENGTH);
  if (!odd) return records;
  const cause = `Record ${formatCount(odd.row)} has ${formatCount(odd.text.length)} characters, not ${RECORD_LENGTH}. An editor may have changed it.`;
  throw damaged('record_length', cause, odd.row);
}

function correctionsIn(addenda: Line, code: string) {
  const { routing, account, type } = CORRECTIONS[code] ?? {};
  const given = (span: Span | undefined, what: string) =>
    span ? fieldAt(addenda, span, `corrected ${what}`, /\S/).trim() : null;
  const transactionCode = given(type, 'transaction code');
  return {
    newRoutingNumber: given(routing, 'routing number'),
    newAccountNumber: given(account, 'account number'),
    newAccountType: transactionCode?.replace(/^2\d$/, 'checking').replace(/^3\d$/, 'savings') ?? null,
  };
}

/** An entry that is neither a return (addenda 99) nor a notice of change (98) has no code, and its own trace. */
function noticeOf(entry: Line, addenda: readonly Line[]): SourceRecord['values'] {
  const notice = addenda.find(({ text }) => /^79[89]/.test(text));
  if (!notice) return { trace: fieldAt(entry, [80, 94], 'trace number') };
  const code = fieldAt(notice, [4, 6], 'reason code', notice.text.startsWith('799') ? /^R\d\d$/ : /^C\d\d$/);
  const trace = fieldAt(notice, [7, 21], 'original trace number');
  return { trace, code, meaning: meaningOf(code), ...correctionsIn(notice, code) };
}

const noTotals = () => ({ count: 0n, hash: 0n, debits: 0n, credits: 0n });
type Totals = ReturnType<typeof noTotals>;

function check(control: Line, span: Span, what: string, found: bigint, isMoney = false): void {
  const stated = BigInt(fieldAt(control, span, what));
  if (stated === found) return;
  const show = (value: bigint) => (isMoney ? formatAmount(amountOfCents(value)) : value.toLocaleString('en-US'));
  const cause = `Record ${formatCount(control.row)} gives ${show(stated)} as the ${what}, but it is ${show(found)}.`;
  throw damaged('control_total', cause, control.row);
}

/** Both kinds of control record end their count with the same three fields. */
function checkTotals(control: Line, [first, last]: Span, totals: Totals): void {
  check(control, [first, last], 'number of entries and addenda', totals.count);
  check(control, [last + 1, last + 10], 'entry hash', totals.hash % HASH_MODULUS);
  check(control, [last + 11, last + 22], 'total of debits', totals.debits, true);
  check(control, [last + 23, last + 34], 'total of credits', totals.credits, true);
}

class NachaParser {
  readonly records: SourceRecord[] = [];
  readonly #lines: readonly Line[];
  #at = 0;

  constructor(text: string) {
    this.#lines = recordsOf(text);
  }

  /** A download may be several days' files, end to end. */
  files(): void {
    do this.#file();
    while (this.#at < this.#lines.length);
  }

  #takeIf(start: string): Line | undefined {
    return this.#lines[this.#at]?.text.startsWith(start) ? this.#lines[this.#at++] : undefined;
  }

  #take(type: keyof typeof NAMES): Line {
    const line = this.#lines[this.#at++];
    if (!line || line.text === FILLER) throw damaged('cut_short', `The file ends where ${NAMES[type]} should be.`);
    if (line.text.startsWith(String(type))) return line;
    throw damaged('out_of_order', `Record ${formatCount(line.row)} is not ${NAMES[type]}, as it should be.`, line.row);
  }

  #file(): void {
    const start = this.#at;
    const totals = noTotals();
    let batches = 0n;
    this.#take(1);
    for (; this.#takeIf('5'); batches++) this.#batch(totals);
    const control = this.#take(9);
    check(control, [2, 7], 'number of batches', batches);
    checkTotals(control, [14, 21], totals);
    const blocksSoFar = () => BigInt(Math.ceil((this.#at - start) / RECORDS_IN_BLOCK));
    const needed = blocksSoFar();
    while (this.#takeIf(FILLER));
    // Some banks add, and count, a whole block of filler.
    if (BigInt(fieldAt(control, [8, 13], 'number of blocks')) !== blocksSoFar())
      check(control, [8, 13], 'number of blocks', needed);
  }

  #batch(ofFile: Totals): void {
    const totals = noTotals();
    for (let entry = this.#takeIf('6'); entry; entry = this.#takeIf('6')) {
      const addenda: Line[] = [];
      for (let line = this.#takeIf('7'); line; line = this.#takeIf('7')) addenda.push(line);
      const isCredit = /[1-4]$/.test(fieldAt(entry, [2, 3], 'transaction code', /^[2-5][1-9]$/));
      const cents = BigInt(fieldAt(entry, [30, 39], 'amount'));
      for (const sums of [totals, ofFile]) {
        sums.count += BigInt(1 + addenda.length);
        sums.hash += BigInt(fieldAt(entry, [4, 11], 'routing number'));
        sums[isCredit ? 'credits' : 'debits'] += cents;
      }
      const values = {
        ...noticeOf(entry, addenda),
        name: textAt(entry, [55, 76]) || null,
        accountNumber: textAt(entry, [13, 29]) || null,
        debit: amountOfCents(isCredit ? 0n : cents),
        credit: amountOfCents(isCredit ? cents : 0n),
      };
      this.records.push({ row: entry.row, values, problems: [] });
    }
    checkTotals(this.#take(8), [5, 10], totals);
  }
}

function parseNacha(text: string): Parsed {
  const parser = new NachaParser(text);
  parser.files();
  return parser;
}

export const looksLikeNacha = (opening: string): boolean => /^1\d\d[ \d]\d{9}/.test(opening);

export const readNacha: FileReader = async (bytes, columns, options) => {
  if (looksLikeNacha(openingOf(bytes)))
    return readFixedFormat({ name: 'NACHA', settable: ['department'], parse: parseNacha }, bytes, columns, options);
  const message = 'The file does not begin with a NACHA file header. Ask the bank for its returns in NACHA format.';
  return { ...NOTHING_READ, problems: [fileError('unsupported_file', message)] };
};
