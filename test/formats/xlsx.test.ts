import { describe, expect, test } from 'vitest';
import { MAX_ROWS } from '../../formats/engine/spreadsheet/limits.ts';
import { read } from './reading.ts';
import { number, row, text, textRow, workbook, zip } from './workbooks.ts';

const HEADER = textRow('Vendor', 'Amount', 'Date');
const paying = (vendor: string) => [HEADER, row(text(vendor), number('5'))];

describe('cells', () => {
  test('numbers lose their binary noise, but not a fraction of a cent', async () => {
    const stored = ['151.96999999999997', '9.9999999999909051E-2', '-1.25E+3', '1.234', '1E+30'];
    const reading = await read(
      await workbook({ A: [HEADER, ...stored.map((value) => row(text('A'), number(value)))] }),
    );
    expect(reading.column('amount')).toEqual(['151.97', '0.10', '-1250.00', null, null]);
    expect([reading.codes, reading.rowCodes]).toEqual([[], ['5:fraction_of_cent', '6:amount_too_large']]);
  });

  test('codes read as they are displayed', async () => {
    const codes = [number('1111', 1), number('1234', 2), number('10.1', 3), number('1111'), number('1.5', 1)];
    const rows = codes.map((code) => row(code, number('1')));
    const reading = await read(await workbook({ A: [HEADER, ...rows] }, { formats: ['00000', '000\\-0000', 2] }));
    expect(reading.column('vendor')).toEqual(['01111', '000-1234', '10.10', '1111', '1.5']);
  });

  test.each([
    [false, '45292.75', 14],
    [false, '45291.999999999993', 'd\\ mmm\\ yyyy\\ h:mm'],
    [true, '43830', 14],
  ])('dates (1904: %s) read from the serial %s', async (uses1904, serial, format) => {
    const rows = [HEADER, row(text('Acme'), number('1'), number(serial, 1))];
    const reading = await read(await workbook({ A: rows }, { uses1904, formats: [format] }));
    expect(reading.column('invoiceDate')).toEqual(['2024-01-01']);
  });

  test('text may be shared, rich or the result of a formula', async () => {
    const shared = ['<r><t xml:space="preserve">Acme </t></r><r><t>&amp; Co_x000D_</t></r><rPh><t>akume</t></rPh>'];
    const rows = [
      row('<c t="s"><v>0</v></c>', '<c><f>2*3</f><v>6</v></c>'),
      row('<c t="str"><f>A9</f><v>Birch</v></c>', text('$7')),
    ];
    const reading = await read(await workbook({ A: [HEADER, ...rows] }, { shared }));
    expect([reading.column('vendor'), reading.column('amount')]).toEqual([
      ['Acme & Co', 'Birch'],
      ['6.00', '7.00'],
    ]);
  });

  test('errors, formulas without a result, dates and percentages are not amounts', async () => {
    const amounts = ['<c t="e"><v>#N/A</v></c>', '<c><f>1+1</f></c>', number('45292', 1), number('0.05', 2)];
    const rows = amounts.map((amount) => row(text('Acme'), amount));
    const reading = await read(await workbook({ A: [HEADER, ...rows] }, { formats: [14, 9] }));
    expect(reading.rowCodes).toEqual(['2:cell_error', '3:cell_error', '4:invalid_amount', '5:invalid_amount']);
  });

  test('number formats can reveal mixed currencies', async () => {
    const rows = [row(text('Acme'), number('1', 1)), row(text('Birch'), number('1', 2))];
    const file = await workbook({ A: [HEADER, ...rows] }, { formats: ['[$€-407]#,##0.00', '\\$#,##0.00'] });
    expect((await read(file)).codes).toEqual(['mixed_currencies']);
  });

  test('gaps keep their places, and hidden rows are read with a warning', async () => {
    const sparse = '<row r="9" hidden="1"><c r="A9"><v>7</v></c><c r="C9"><v>5</v></c></row>';
    const reading = await read(await workbook({ A: [textRow('Vendor', 'Date', 'Amount'), sparse] }));
    expect(reading.all).toEqual([{ row: 9, values: { vendor: '7', invoiceDate: null, amount: '5.00' }, problems: [] }]);
    expect(reading.codes).toEqual(['hidden_rows']);
  });
});

describe('sheets', () => {
  test('the visible sheet that fits best is read, and a hidden one only by name', async () => {
    const file = await workbook(
      { Cover: [textRow('Hello')], Old: paying('Old'), New: paying('New') },
      { hidden: ['Old'] },
    );
    expect(await read(file)).toMatchObject({ sheets: ['Cover', 'Old', 'New'], sheet: 'New', codes: [] });
    expect((await read(file, { sheet: 'old' })).column('vendor')).toEqual(['Old']);
  });

  test('two that fit equally are a question', async () => {
    const file = await workbook({ May: paying('Acme'), June: paying('Birch') });
    expect(await read(file)).toMatchObject({ codes: ['ambiguous_sheet'], headers: ['Vendor', 'Amount', 'Date'] });
    expect((await read(file, { sheet: 'July' })).problems[0]?.message).toContain('"May", "June"');
  });
});

describe('refusals', () => {
  test('a cut or altered workbook is damaged', async () => {
    const file = await workbook({ A: paying('Acme') });
    const altered = Buffer.from(file.toString('latin1').replace('<v>5</v>', '<v>6</v>'), 'latin1');
    expect((await read(file.subarray(0, -30))).codes).toEqual(['damaged_file']);
    expect((await read(altered)).codes).toEqual(['damaged_file']);
  });

  test('a workbook that would expand too far is not expanded', async () => {
    const file = await zip({ 'sheet.xml': 'x' });
    const directory = file.indexOf('PK\x01\x02');
    const [methodOffset, deflate, sizeOffset] = [10, 8, 24];
    file.writeUInt16LE(deflate, directory + methodOffset);
    file.writeUInt32LE(2 ** 31, directory + sizeOffset);
    expect((await read(file)).codes).toEqual(['workbook_too_large']);
  });

  test('rows beyond the limit are refused', async () => {
    const file = await workbook({ A: [...paying('Acme'), `<row r="${MAX_ROWS + 2}">${text('Birch')}</row>`] });
    expect((await read(file)).codes).toEqual(['too_many_rows']);
  });

  test('other packages are named for what they are', async () => {
    const encrypted = Buffer.concat([
      Buffer.from('d0cf11e0a1b11ae1', 'hex'),
      Buffer.from('EncryptedPackage', 'utf16le'),
    ]);
    expect((await read(encrypted)).codes).toEqual(['encrypted_file']);
    expect((await read(await zip({ 'content.xml': '<a/>' }))).problems[0]?.message).toContain('.ods');
    expect((await read(await zip({ 'data.csv': 'a,b' }))).problems[0]?.message).toContain('zip archive');
  });
});
