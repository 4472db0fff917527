import { parseSync } from 'ofx-js';
import { isCalendarDate } from '../../../../domain/engine/calendar.ts';
import { isRecord } from '../../../../domain/engine/fields.ts';
import type { SourceRecord } from '../../../../domain/engine/imports/reading.ts';
import { money, toAmount } from '../../../../domain/engine/money.ts';
import { errorAt, quote, UnreadableFile } from '../../../engine/spreadsheet/problems.ts';
import { damaged, type Parsed } from './read-fixed-format.ts';

const MAX_DEPTH = 60;
const NOT_CONTENT = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)/gs;
const TAG_AND_TEXT = /<(\/?)([A-Za-z][\w.:-]{0,60})(?:\s[^<>]{0,500}?)?(\/?)>([^<]*)|</g;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", nbsp: ' ' };

const malformed = (cause: string) => damaged('bad_record', `The file is not sound OFX: ${cause}.`);
const escaped = (text = '') => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/**
 * Closes the elements that SGML leaves open. ofx-js can do that itself, but it fails on an empty element, and takes
 * time that doubles with each letter of a tag. Given well-formed XML, it never tries.
 */
function wellFormed(body: string): string {
  const parts: string[] = [];
  const open: { name: string; at: number }[] = [];
  let lastLeaf = '';
  const content = body.replace(NOT_CONTENT, (_, data) => escaped(data));
  for (const [, closes, written, isEmpty, following = ''] of content.matchAll(TAG_AND_TEXT)) {
    if (written === undefined) throw malformed('a "<" begins no tag');
    const [name, text] = [written.toUpperCase(), following.trim()];
    if (isEmpty) continue;
    if (!closes && text) parts.push(`<${name}>${text}</${name}>`);
    else if (!closes) open.push({ name, at: parts.push(`<${name}>`) - 1 });
    else if (name !== lastLeaf) {
      const depth = open.findLastIndex((element) => element.name === name);
      if (depth === -1) throw malformed(`${quote(name)} is closed without being opened`);
      // Whatever is still open inside it was an element with no value.
      for (const { at } of open.splice(depth).slice(1)) parts[at] = '';
      parts.push(`</${name}>`);
    }
    lastLeaf = !closes && text ? name : '';
    if (open.length > MAX_DEPTH) throw malformed('its elements nest too deeply');
    if (open.length === 0) return closes ? parts.join('') : '';
  }
  return '';
}

const textAt = (node: unknown, ...path: string[]): string => {
  const value = path.reduce((parent, name) => (isRecord(parent) ? parent[name] : undefined), node);
  if (Array.isArray(value)) throw malformed(`${path.at(-1)} is given twice`);
  if (typeof value !== 'string') return '';
  return value.replace(/&(?:(quot|apos|nbsp)|#(\d{1,5})|#x([\da-f]{1,4}));/gi, (entity, name, decimal, hex) =>
    name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );
};

function elementsNamed(node: unknown, names: readonly string[]): unknown[] {
  if (!isRecord(node)) return [];
  return Object.entries(node).flatMap(([name, value]) =>
    [value].flat().flatMap((child) => (names.includes(name) ? [child] : elementsNamed(child, names))),
  );
}

/** Either mark may be the decimal one, and thousands are never marked. */
const AMOUNT = /^[+-]?(?=[.,]?\d)\d{0,20}(?:[.,]\d{0,2}0{0,8})?$/;

function recordOf(statement: unknown, transaction: unknown, row: number): SourceRecord {
  const field = (...path: string[]) => textAt(transaction, ...path);
  const unreadable = (name: string, what: string) =>
    errorAt(
      { row, column: name },
      `invalid_${what}`,
      `Transaction ${row} has ${quote(field(name))} for its ${what}. Ask the bank about it.`,
    );
  const date = field('DTPOSTED').replace(/^(\d{4})(\d\d)(\d\d).*/s, '$1-$2-$3');
  const amount = AMOUNT.test(field('TRNAMT')) ? toAmount(money(field('TRNAMT').replace(',', '.'))) : null;
  // A name is often just the start of the memo.
  const [payee, memo] = [field('NAME') || field('PAYEE', 'NAME'), field('MEMO')];
  return {
    row,
    values: {
      date: isCalendarDate(date) ? date : null,
      amount,
      checkNumber: field('CHECKNUM'),
      reference: field('REFNUM'),
      description: memo.startsWith(payee) ? memo : `${payee} ${memo}`,
      transactionId: field('FITID'),
      accountNumber: textAt(statement, 'BANKACCTFROM', 'ACCTID') || textAt(statement, 'CCACCTFROM', 'ACCTID'),
      currency: field('CURRENCY', 'CURSYM') || textAt(statement, 'CURDEF'),
    },
    problems: [
      ...(isCalendarDate(date) ? [] : [unreadable('DTPOSTED', 'date')]),
      ...(amount === null ? [unreadable('TRNAMT', 'amount')] : []),
    ],
  };
}

/** A record's row is its place among the transactions, since a whole file may be on one line. */
export function parseOfx(text: string): Parsed {
  const [body, ...others] = text.split(/(?=<OFX[\s>])/i).filter((part) => /^<OFX[\s>]/i.test(part));
  if (others.length > 0)
    throw new UnreadableFile('several_files', 'The file is several OFX files joined. Import each.');
  const xml = wellFormed(body ?? '');
  if (xml === '') throw damaged('cut_short', 'The file ends before its closing </OFX>.');
  const statements = elementsNamed(parseSync(xml).OFX, ['STMTRS', 'CCSTMTRS']);
  if (statements.length === 0) throw damaged('no_statement', 'The OFX file holds no bank or card statement.');
  const records = statements
    .flatMap((statement) => elementsNamed(statement, ['STMTTRN']).map((transaction) => ({ statement, transaction })))
    .map(({ statement, transaction }, index) => recordOf(statement, transaction, index + 1));
  if (records.length !== (body?.match(/<STMTTRN[\s>]/gi)?.length ?? 0))
    throw malformed('a transaction is never closed, or is outside any bank statement');
  return { records };
}
