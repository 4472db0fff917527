import { isCalendarDate } from '../../../../domain/engine/calendar.ts';
import type { RowProblem, SourceRecord } from '../../../../domain/engine/imports/reading.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { errorAt, formatCount, warningAt } from '../../../engine/spreadsheet/problems.ts';
import { amountOfCents, damaged, linesOf, type Parsed } from './read-fixed-format.ts';

// A file (01 to 99) holds groups (02 to 98), which hold accounts (03 to 49), which hold transactions (16).
// An 88 continues the record before it.

const NAMES = {
  '01': 'a file header',
  '02': 'a group header',
  '03': 'an account',
  '16': 'a transaction',
  '49': 'an account trailer',
  '98': 'a group trailer',
  '99': 'a file trailer',
} as const;
type RecordType = keyof typeof NAMES;

const CHECK_PAID = '475';
const NOT_MONEY = '890';
const UNREAL_GROUPS: Readonly<Record<string, string>> = { 2: 'withdraws an earlier report', 4: 'is only a test' };
const CORRECTION = '3';

/** A record with its continuations, read field by field. Fields that it leaves off are blank. */
class LogicalRecord {
  readonly type: string;
  readonly row: number;
  lineCount = 0;
  readonly #fields: string[] = [];
  readonly #lineStarts = new Set<number>();
  #at = 0;

  constructor(type: string, row: number) {
    this.type = type;
    this.row = row;
  }

  extend(content: string): void {
    this.lineCount++;
    this.#lineStarts.add(this.#fields.length);
    for (const field of content.replace(/\/$/, '').split(',')) this.#fields.push(field);
  }

  get hasMore(): boolean {
    return this.#at < this.#fields.length;
  }

  next(): string {
    return this.#fields[this.#at++]?.trim() ?? '';
  }

  skip(count: number): this {
    this.#at += count;
    return this;
  }

  /** Free text, which may hold commas and slashes. */
  rest(): string {
    const glueAt = (index: number) => (index === 0 ? '' : this.#lineStarts.has(this.#at + index) ? ' ' : ',');
    return this.#fields
      .slice(this.#at)
      .map((field, index) => glueAt(index) + field)
      .join('');
  }

  matching(pattern: RegExp, what: string): string {
    const field = this.next();
    if (pattern.test(field)) return field;
    throw this.lacks(what);
  }

  integer(what: string, pattern = /^[+-]?\d{1,20}$/): bigint {
    return BigInt(this.matching(pattern, what));
  }

  lacks(what: string) {
    return damaged('bad_record', `Line ${formatCount(this.row)} has no valid ${what}.`, this.row);
  }

  /** When the money is available does not matter here, but it decides where the next field is. */
  skipFundsType(): void {
    const type = this.matching(/^[012ZVSD]?$/i, 'funds type').toUpperCase();
    if (type === 'V') this.skip(2);
    if (type === 'S') this.skip(3);
    if (type === 'D') this.skip(2 * Number(this.integer('number of distributions', /^\d{1,3}$/)));
  }
}

function logicalRecords(text: string): LogicalRecord[] {
  const lines = linesOf(text);
  // Some banks send no line breaks at all.
  const unbroken = lines.length === 1 && text.split(/(?<=\/)(?= {0,132}(?:02|03|16|49|88|98|99),)/);
  const records: LogicalRecord[] = [];
  for (const { row, text: line } of unbroken ? linesOf(unbroken.join('\n')) : lines) {
    const [, type, content = ''] = /^(\d\d),(.*)$/s.exec(line.trim()) ?? [];
    if (type !== undefined && Object.hasOwn(NAMES, type)) records.push(new LogicalRecord(type, row));
    else if (type !== '88' || records.length === 0)
      throw damaged('bad_record', `Line ${formatCount(row)} is not a BAI2 record.`, row);
    records.at(-1)?.extend(content);
  }
  return records;
}

/** 1 for a credit and -1 for a debit. The 720s are payments on a loan, and the 900s are each bank's own. */
function signOf(typeCode: number): bigint | undefined {
  const within = (low: number, high: number) => typeCode >= low && typeCode <= high;
  if (within(100, 399) || within(720, 728) || within(920, 959)) return 1n;
  return within(400, 699) || within(960, 999) ? -1n : undefined;
}

/** Amounts are in a currency's smallest unit, and a yen has no cents. */
const decimalsOf = (currency: string): number =>
  new Intl.NumberFormat('en-US', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;

/** What a trailer states about its part of the file. */
interface Control {
  total: bigint;
  lines: number;
  parts: number;
}

interface Group {
  readonly date: string;
  readonly currency: string;
  readonly status: string;
}

interface Account extends Group {
  readonly accountNumber: string;
  readonly decimals: number;
}

class Bai2Parser {
  readonly records: SourceRecord[] = [];
  readonly warnings: RowProblem[] = [];
  readonly #source: readonly LogicalRecord[];
  #at = 0;

  constructor(text: string) {
    this.#source = logicalRecords(text);
  }

  /** A download may be several days' files, end to end. */
  files(): void {
    do {
      const header = this.#take('01');
      header.skip(7).matching(/^0?[23]?$/, 'version');
      this.#section(header, 0n, '02', '99', (group) => this.#group(group));
    } while (this.#at < this.#source.length);
  }

  #take(type: RecordType): LogicalRecord {
    const record = this.#source[this.#at++];
    if (!record) throw damaged('cut_short', `The file ends where ${NAMES[type]} (${type}) should be.`);
    if (record.type === type) return record;
    const cause = `Line ${formatCount(record.row)} is a ${record.type} record, where ${NAMES[type]} (${type}) should be.`;
    throw damaged('out_of_order', cause, record.row);
  }

  /** Reads the parts under a header, and holds them against their trailer. */
  #section(
    header: LogicalRecord,
    total: bigint,
    partType: RecordType,
    trailerType: RecordType,
    readPart: (record: LogicalRecord) => Omit<Control, 'parts'>,
  ): Control {
    const found = { total, lines: header.lineCount, parts: 0 };
    while (this.#source[this.#at]?.type === partType) {
      const part = readPart(this.#take(partType));
      found.total += part.total;
      found.lines += part.lines;
      found.parts++;
    }
    const trailer = this.#take(trailerType);
    found.lines += trailer.lineCount;
    const check = (what: string, actual: bigint, show: (value: bigint) => string) => {
      const stated = trailer.integer(what);
      if (stated === actual) return;
      const cause = `Line ${formatCount(trailer.row)}, ${NAMES[trailerType]}, gives ${show(stated)} as the ${what}, but it is ${show(actual)}.`;
      throw damaged('control_total', cause, trailer.row);
    };
    const count = (value: bigint) => value.toLocaleString('en-US');
    check('control total', found.total, (cents) => formatAmount(amountOfCents(cents)));
    if (partType !== '16') check(`number of ${partType === '02' ? 'groups' : 'accounts'}`, BigInt(found.parts), count);
    check('number of records', BigInt(found.lines), count);
    return found;
  }

  #group(header: LogicalRecord): Control {
    const status = header.skip(2).matching(/^[1-4]?$/, 'group status');
    const date = header.matching(/^\d{6}$/, 'date').replace(/(..)(..)(..)/, '20$1-$2-$3');
    if (!isCalendarDate(date)) throw header.lacks('date');
    const currency = header.skip(1).matching(/^([A-Z]{3})?$/i, 'currency') || 'USD';
    const before = this.records.length;
    const control = this.#section(header, 0n, '03', '98', (account) =>
      this.#account(account, { date, currency, status }),
    );
    if (status === CORRECTION && this.records.length > before) {
      const message = `The group in row ${header.row} corrects an earlier report. Lines that it replaces are still listed, so explain those.`;
      this.warnings.push(warningAt({ row: header.row }, 'correction', message));
    }
    return control;
  }

  #account(header: LogicalRecord, group: Group): Control {
    const accountNumber = header.matching(/./, 'account number');
    const currency = (header.matching(/^([A-Z]{3})?$/i, 'currency') || group.currency).toUpperCase();
    let summaries = 0n;
    while (header.hasMore) {
      header.matching(/^(\d{3})?$/, 'type code');
      summaries += header.integer('amount', /^([+-]?\d{1,20})?$/);
      header.matching(/^\d*$/, 'item count');
      header.skipFundsType();
    }
    const account = { ...group, accountNumber, currency, decimals: currency === 'USD' ? 2 : decimalsOf(currency) };
    return this.#section(header, summaries, '16', '49', (detail) => ({
      total: this.#transaction(detail, account),
      lines: detail.lineCount,
    }));
  }

  /** Returns what it adds to the control total. */
  #transaction(detail: LogicalRecord, { date, accountNumber, currency, decimals, status }: Account): bigint {
    const { row } = detail;
    const typeCode = detail.matching(/^\d{3}$/, 'type code');
    const units = detail.integer('amount', typeCode === NOT_MONEY ? /^\d{0,15}$/ : /^\+?0{0,20}\d{1,15}$/);
    if (typeCode === NOT_MONEY) return units;
    const sign = signOf(Number(typeCode));
    if (!sign) throw detail.lacks(`type code: ${typeCode} is neither a debit nor a credit`);
    const scale = 10n ** BigInt(decimals);
    if ((units * 100n) % scale !== 0n) throw detail.lacks('amount: it has a fraction of a cent');
    detail.skipFundsType();
    const [transactionId, reference, description] = [detail.next(), detail.next(), detail.rest()];
    const unreal = UNREAL_GROUPS[status];
    this.records.push({
      row,
      values: {
        date,
        accountNumber,
        currency,
        transactionId,
        reference,
        description,
        amount: amountOfCents((sign * units * 100n) / scale),
        checkNumber: typeCode === CHECK_PAID ? reference : null,
      },
      problems: unreal
        ? [
            errorAt(
              { row },
              'not_a_statement',
              `Row ${row} is in a group that ${unreal}. Leave it out (--skip-invalid).`,
            ),
          ]
        : [],
    });
    return units;
  }
}

export function parseBai2(text: string): Parsed {
  const parser = new Bai2Parser(text);
  parser.files();
  return parser;
}
