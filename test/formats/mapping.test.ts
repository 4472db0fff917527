import { expect, test } from 'vitest';
import { AMOUNT, lines, read, wanted } from './reading.ts';

const FILE = lines('Payee, Supplier ,INVOICE_DATE,Net  Cost,Amount', 'Ann,Acme,2026-01-05,1,2', 'Bo,Birch,,3,4');

test('headers are guessed from names, labels and aliases, the earlier alias first', async () => {
  const reading = await read(FILE);
  expect(reading.headers).toEqual(['Payee', 'Supplier', 'INVOICE_DATE', 'Net Cost', 'Amount']);
  expect(reading.mapping).toEqual({ vendor: 'Supplier', invoiceDate: 'INVOICE_DATE', amount: 'Amount' });
});

test('map, set and where override guesses, whatever their case and spacing', async () => {
  const reading = await read(FILE, {
    map: { amount: 'netcost' },
    set: { invoiceDate: 'Mar 4, 2026' },
    where: { ' PAYEE': 'bo ' },
  });
  expect(reading.all).toEqual([
    { row: 3, values: { vendor: 'Birch', invoiceDate: '2026-03-04', amount: '3.00' }, problems: [] },
  ]);
  expect(reading.samples).toEqual([['Bo', 'Birch', '', '3', '4']]);
});

test('an empty header keeps a field unmapped, and a mapped header is not guessed again', async () => {
  const reading = await read(FILE, { map: { invoiceDate: '', vendor: 'Amount' } });
  expect([reading.mapping, reading.codes]).toEqual([{ vendor: 'Amount' }, ['missing_column']]);
});

test('unknown headers still leave what is needed to mend the mapping', async () => {
  const reading = await read(lines('Spending', 'Who,How much', 'Acme,5'));
  expect(reading).toMatchObject({ headers: ['Who', 'How much'], samples: [['Acme', '5']], rowCount: 0 });
  expect(reading.problems[0]?.message).toMatch(/Vendor.*--map vendor=HEADER.*"Who", "How much"/);
});

test('two equal headers are a question, which map answers', async () => {
  const file = lines('Vendor,Amount,amount', 'Acme,1,2');
  expect((await read(file)).codes).toEqual(['ambiguous_column']);
  expect((await read(file, { map: { amount: 'amount (2)' } })).column('amount')).toEqual(['2.00']);
});

test('a header that suits two fields equally is a question', async () => {
  const columns = [
    wanted('fund', 'text', { aliases: ['Code'] }),
    wanted('object', 'text', { aliases: ['Code'] }),
    AMOUNT,
  ];
  expect((await read(lines('Code,Amount', '1,2'), {}, columns)).codes).toEqual([
    'ambiguous_column',
    'ambiguous_column',
  ]);
});

test.each([
  [{ map: { price: 'Amount' } }, 'unknown_field', '"vendor", "invoiceDate", "amount"'],
  [{ set: { toString: 'x' } }, 'unknown_field', '"toString"'],
  [{ map: { amount: 'Gross' } }, 'unknown_header', '"Net Cost"'],
  [{ where: { Year: '1' } }, 'unknown_header', '--where'],
  [{ where: { Payee: 'Cy' } }, 'no_matching_rows', '"Ann", "Bo"'],
  [{ map: { amount: 'Amount' }, set: { amount: '1' } }, 'mapped_and_set', '"amount"'],
  [{ set: { invoiceDate: '1/2/2026' } }, 'ambiguous_date_order', '--date-order'],
  [{ set: { vendor: ' ' } }, 'required', '--set vendor'],
  [{ sheet: 'Data' }, 'unknown_sheet', 'CSV'],
])('the options %j give %s', async (options, code, words) => {
  expect((await read(FILE, options)).problems).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});
