import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS } from '../../formats/engine/spreadsheet/limits.ts';
import { lines, read } from './reading.ts';

const fileOf = (vendor: string) => lines('Vendor,Amount', `${vendor},12.50`);

describe('encodings', () => {
  test.each(['utf-8', 'utf-16le', 'utf-16be'] as const)('%s is found with or without a mark', async (encoding) => {
    for (const addBOM of [true, false]) {
      const reading = await read(iconv.encode(fileOf('Nguyễn 商事'), encoding, { addBOM }));
      expect([reading.column('vendor'), reading.codes]).toEqual([['Nguyễn 商事'], []]);
    }
  });

  test('Windows-1252 is assumed, with a warning', async () => {
    const reading = await read(iconv.encode(fileOf('Zürich’s € Café'), 'windows-1252'));
    expect([reading.column('vendor'), reading.codes]).toEqual([['Zürich’s € Café'], ['encoding_assumed']]);
  });

  test.each([
    ['windows-1251', 'Бумага'],
    ['windows-1250', 'Białystok'],
    ['macintosh', 'Zürich'],
    ['cp850', 'Café'],
    ['shift_jis', '山田商事'],
  ] as const)('%s is refused until it is named', async (encoding, vendor) => {
    const file = iconv.encode(fileOf(vendor), encoding);
    expect((await read(file)).codes).toEqual(['wrong_encoding']);
    expect((await read(file, { encoding })).column('vendor')).toEqual([vendor]);
  });

  test('a named encoding must exist and fit', async () => {
    const file = iconv.encode(fileOf('Zürich'), 'windows-1252');
    expect((await read(file, { encoding: 'martian' })).codes).toEqual(['unknown_encoding']);
    expect((await read(file, { encoding: 'utf-8' })).codes).toEqual(['wrong_encoding']);
  });
});

describe('layout', () => {
  test.each([
    'Vendor;Amount\r\nAcme, Inc;1.250,00\r\n',
    'Vendor\tAmount\rAcme, Inc\t1,250.00',
    'Vendor|Amount\n\nAcme, Inc|1250\n',
    'sep=^\nVendor^Amount\nAcme, Inc^1250\n',
    'Vendor, Amount\n "Acme, Inc" , "1,250.00"\n',
    'Payments, by vendor\nVendor:,All\n,,\n,VENDOR\u00a0, amount\n,"Acme, Inc",1250,\n,Vendor,Amount\n\x1a',
  ])('%j holds one payment', async (file) => {
    const reading = await read(file);
    expect(reading.all.map((record) => record.values)).toEqual([
      { vendor: 'Acme, Inc', invoiceDate: null, amount: '1250.00' },
    ]);
  });

  test('rows are numbered as a spreadsheet shows them', async () => {
    const reading = await read(lines('sep=,', 'Payments', '', 'Vendor,Amount', '"Two\nlines",1', '', 'Birch,2'));
    expect(reading.all.map((record) => record.row)).toEqual([4, 6]);
  });

  test.each(['Acme,1,250.00,Paper', 'Acme,1,250.00,'])('the unquoted amount in %s is an error', async (row) => {
    const reading = await read(lines('Vendor,Amount,Memo', row, 'Birch,2,'));
    expect([reading.column('amount'), reading.rowCodes]).toEqual([[null, '2.00'], ['2:extra_cells']]);
  });

  test('a filter cannot hide a misaligned row', async () => {
    const file = lines('Vendor,Amount,Year', 'Acme,1,250.00,2026', 'Birch,2,2026');
    expect((await read(file, { where: { Year: '2026' } })).rowCodes).toEqual(['2:extra_cells']);
  });

  test.each(['Birch,2', '"Birch",2'])('an unclosed quotation mark does not swallow %s', async (row) => {
    const reading = await read(lines('Vendor,Amount', '"Acme,1', row));
    expect(reading.problems).toMatchObject([{ code: 'unclosed_quote', row: 2 }]);
  });

  test('closing notes are skipped with a warning, but a short record is not', async () => {
    const reading = await read(
      lines('Vendor,Amount', 'Acme,1', 'Birch', '', 'Figures are unaudited', 'Source: ledger'),
    );
    expect([reading.codes, reading.rowCodes]).toEqual([['note_skipped', 'note_skipped'], ['3:required']]);
  });

  test('records can be read again, also after stopping early', async () => {
    const reading = await read(lines('Vendor,Amount', ...Array(20_000).fill('Acme,1')));
    for await (const _record of reading.records()) break;
    let count = 0;
    for await (const _record of reading.records()) count++;
    expect(count).toBe(20_000);
  });
});

test.each([
  ['007', '007'],
  ['="007"', '007'],
  ['"=""007"""', '007'],
  ['12" pipe', '12" pipe'],
  ['Cafe\u0301\u00a0Ro\u200bma\0 ', 'Café Roma'],
  ["'t Hoekje", "'t Hoekje"],
])('the text %j reads as %j', async (written, text) => {
  expect((await read(fileOf(written))).column('vendor')).toEqual([text]);
});

test('a code that a spreadsheet has rounded draws a warning', async () => {
  expect((await read(fileOf('1.23457E+11'))).rowCodes).toEqual(['2:rounded_code']);
});

describe('refusals', () => {
  test.each([
    ['empty_file', () => ''],
    ['no_rows', () => 'Vendor,Amount\n'],
    ['unsupported_file', () => '%PDF-1.7'],
    ['unsupported_file', () => '<html><table>'],
    ['unsupported_file', () => Buffer.from('d0cf11e0a1b11ae100', 'hex')],
    ['unsupported_file', () => Uint8Array.from({ length: 999 }, (_, at) => at * 7)],
    ['file_too_large', () => new Uint8Array(MAX_FILE_BYTES + 1)],
    ['too_many_rows', () => fileOf('Acme') + '\n'.repeat(2 * MAX_ROWS)],
    ['too_many_columns', () => 'a,'.repeat(MAX_COLUMNS + 1)],
    ['row_too_long', () => fileOf('x'.repeat(MAX_CELL_LENGTH + 1))],
    ['row_too_long', () => ','.repeat(3_000_000)],
  ])('%s (%#)', async (code, file) => {
    expect((await read(file())).codes).toEqual([code]);
  });

  test('no input makes the reader throw', async () => {
    const pieces = fc.constantFrom(...'Vendor,Amount\n|"|,|;|\n|\r|Total|1.5|-|\0|\xff|PK\x03\x04|sep=| '.split('|'));
    const property = fc.asyncProperty(fc.array(pieces, { maxLength: 30 }), async (parts) => {
      const reading = await read(Buffer.from(parts.join(''), 'latin1'));
      expect(reading.rowCount > 0 || reading.problems.some((found) => found.severity === 'error')).toBe(true);
    });
    await fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
