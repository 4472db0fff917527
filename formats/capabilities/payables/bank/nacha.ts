import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import { toAscii } from '../../../../domain/engine/ascii.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { type Amount, formatAmount, money } from '../../../../domain/engine/money.ts';
import { invalid } from '../../../../domain/engine/problem.ts';

const RECORD_LENGTH = 94;
const RECORDS_PER_BLOCK = 10;
const CREDITS_ONLY = '220';
const MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const DIGITS = { amount: 10, total: 12, hash: 10, trace: 7, entries: 6 };
const TRANSACTION_CODES = { checking: { live: '22', prenote: '23' }, savings: { live: '32', prenote: '33' } };

export interface AchOrigin {
  readonly bankName: string;
  readonly routingNumber: string;
  readonly companyName: string;
  readonly companyId: string;
  readonly createdOn: CalendarDate;
  /** As `HH:MM`. */
  readonly createdAt: string;
  /** How many files went to this bank before it on that day. */
  readonly filesBefore: number;
  readonly effectiveOn: CalendarDate;
  /** Up to eight characters, for the sender's own use. */
  readonly reference: string;
}

/** Its account number is in the clear. */
export interface AchEntry extends BankAccount {
  readonly isPrenote: boolean;
  readonly amount: Amount;
  readonly payeeCode: string;
  readonly payeeName: string;
  /** The last seven digits of its trace number. */
  readonly number: number;
}

type Some<Item> = AsyncIterable<readonly Item[]> | Iterable<readonly Item[]>;

export interface AchBatch {
  readonly standardClass: 'CCD' | 'PPD';
  /** Some at a time, by rising number. A batch that has none is left out. */
  readonly entries: Some<AchEntry>;
}

const letters = (text: string, width: number): string => toAscii(text).toUpperCase().slice(0, width).padEnd(width);
const blank = (width: number): string => ' '.repeat(width);
const shortDate = (date: CalendarDate): string => date.slice(2).replaceAll('-', '');
const centsOf = (amount: Amount): bigint => BigInt(money(amount).times(100).toFixed(0));
const record = (...fields: string[]): string => `${fields.join('')}\r\n`;

/** A number is never cut to fit. */
function digits(value: number | bigint, width: number, what: string): string {
  const written = String(value).padStart(width, '0');
  if (written.length === width && value >= 0) return written;
  throw invalid(
    'ach_overflow',
    null,
    `${what} does not fit the ${width} digits that an ACH file has for it.`,
    'Void some of the payments, and pay them in another run or by check.',
  );
}

const totalField = (cents: bigint): string =>
  digits(cents, DIGITS.total, `The total of ${formatAmount(money(String(cents)).dividedBy(100))}`);
const traceField = (number: number): string => digits(number, DIGITS.trace, `Trace number ${number}`);
const countField = (entries: number): string => digits(entries, DIGITS.entries, `The count of ${entries} entries`);

/** Refuses beforehand what the writer would find only when most of the file had gone. */
export function requireAchRoom({ count, total, last }: { count: number; total: Amount; last: number }): void {
  countField(count);
  totalField(centsOf(total));
  traceField(last);
}

class Control {
  entries = 0;
  #hash = 0n;
  #cents = 0n;

  add({ routingNumber, amount }: AchEntry): void {
    this.entries++;
    this.#hash += BigInt(routingNumber.slice(0, 8));
    this.#cents += centsOf(amount);
  }

  /** The entry hash, which alone loses its leading digits, then the debits and the credits. */
  get sums(): string {
    return String(this.#hash).padStart(DIGITS.hash, '0').slice(-DIGITS.hash) + totalField(0n) + totalField(this.#cents);
  }
}

const fileHeader = (origin: AchOrigin): string =>
  record(
    '101',
    ` ${origin.routingNumber}`,
    letters(origin.companyId, 10),
    shortDate(origin.createdOn),
    origin.createdAt.replace(':', ''),
    MODIFIERS.charAt(origin.filesBefore % MODIFIERS.length),
    `0${RECORD_LENGTH}${RECORDS_PER_BLOCK}1`,
    letters(origin.bankName, 23),
    letters(origin.companyName, 23),
    letters(origin.reference, 8),
  );

const batchId = ({ routingNumber }: AchOrigin, batch: number): string =>
  routingNumber.slice(0, 8) + digits(batch, 7, 'The count of batches');

const batchHeader = (origin: AchOrigin, { standardClass }: AchBatch, batch: number): string =>
  record(
    `5${CREDITS_ONLY}`,
    letters(origin.companyName, 16),
    blank(20),
    letters(origin.companyId, 10),
    standardClass,
    letters('PAYMENT', 10),
    blank(6),
    shortDate(origin.effectiveOn),
    // The ACH operator fills in the settlement date.
    blank(3),
    '1',
    batchId(origin, batch),
  );

const entryDetail = (origin: AchOrigin, entry: AchEntry): string =>
  record(
    '6',
    TRANSACTION_CODES[entry.accountType][entry.isPrenote ? 'prenote' : 'live'],
    entry.routingNumber,
    entry.accountNumber.padEnd(17),
    digits(centsOf(entry.amount), DIGITS.amount, `The payment to ${entry.payeeName}`),
    letters(entry.payeeCode, 15),
    // A name with no Latin letters would leave a required field blank.
    letters(toAscii(entry.payeeName) || entry.payeeCode, 22),
    blank(2),
    '0',
    origin.routingNumber.slice(0, 8),
    traceField(entry.number),
  );

const batchControl = (origin: AchOrigin, control: Control, batch: number): string =>
  record(
    `8${CREDITS_ONLY}`,
    countField(control.entries),
    control.sums,
    letters(origin.companyId, 10),
    blank(25),
    batchId(origin, batch),
  );

function fileEnd(control: Control, batches: number): string {
  const records = 2 + 2 * batches + control.entries;
  const blocks = Math.ceil(records / RECORDS_PER_BLOCK);
  const fileControl = record(
    '9',
    digits(batches, 6, 'The count of batches'),
    digits(blocks, 6, 'The count of blocks'),
    digits(control.entries, 8, 'The count of entries'),
    control.sums,
    blank(39),
  );
  return fileControl + record('9'.repeat(RECORD_LENGTH)).repeat(blocks * RECORDS_PER_BLOCK - records);
}

/** A file of credits with no offsetting debit. Its controls are counted from the entries as they are written. */
export async function* writeNacha(origin: AchOrigin, batches: readonly AchBatch[]): AsyncGenerator<string> {
  const ofFile = new Control();
  let written = 0;
  yield fileHeader(origin);
  for (const batch of batches) {
    const ofBatch = new Control();
    for await (const entries of batch.entries) {
      if (entries.length > 0 && ofBatch.entries === 0) yield batchHeader(origin, batch, ++written);
      for (const entry of entries) for (const control of [ofBatch, ofFile]) control.add(entry);
      yield entries.map((entry) => entryDetail(origin, entry)).join('');
    }
    if (ofBatch.entries > 0) yield batchControl(origin, ofBatch, written);
  }
  yield fileEnd(ofFile, written);
}
