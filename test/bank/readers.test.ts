import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { achReturnsImport } from '../../activities/capabilities/payables/payments/import-ach-returns.ts';
import { statementImport } from '../../activities/capabilities/payables/payments/import-statement.ts';
import { Tally } from '../../activities/engine/imports/tally.ts';
import { isCalendarDate } from '../../domain/engine/calendar.ts';
import { maskNumbers } from '../../domain/engine/imports/masking.ts';
import { isError, problem } from '../../domain/engine/problem.ts';
import { seed } from '../support/seed.ts';
import { bai2, nacha, ofx, readAs, traceOf } from './files.ts';

const statement = (content, options?) => readAs(statementImport, content, options);
const returns = (content) => readAs(achReturnsImport, content);
const amountsOf = ({ values }) => values.map(({ amount }) => amount);

const BAI2 = `01,076401251,LAKESIDE,261020,0600,1,80,,2/
02,LAKESIDE,076401251,1,261019,2400,USD,2/
03,0009900112233,,010,-50000,,,100,30000,2,S,10000,10000/
88,10000,400,4250,,D,2,0,4000,1,250/
16,301,10000,S,5000,5000,0,B1,,Deposit, branch 4/5
88,second line/
16,195,20000,V,261020,0900,B2,FW-7/
16,475,4000,D,1,0,4000,B3,0001001/
16,890,,,,,A message/
16,698,250,Z/
49,18500,9/
98,18500,1,11/
99,18500,1,13/`;

const TRANSACTIONS = [
  { amount: '-40.00', check: 1001, id: 'A' },
  { amount: '12.50', id: 'B', text: 'Lee &amp; Sons' },
];

const NACHA = nacha([
  { code: 'R02', trace: traceOf(1), account: '5550001234', amount: '75.10' },
  { code: 'C07', trace: traceOf(2), account: '5550001234', corrected: `123456780${'777123'.padEnd(17)}32` },
]);

describe('BAI2', () => {
  test('is read through continuations and every funds type', async () => {
    const { codes, values } = await statement(BAI2);
    expect(codes).toEqual([]);
    expect(values).toMatchObject([
      { date: '2026-10-19', amount: '100.00', description: 'Deposit, branch 4/5 second line', transactionId: 'B1' },
      { amount: '200.00', reference: 'FW-7', checkNumber: null },
      { amount: '-40.00', checkNumber: '1001' },
      { amount: '-2.50', description: null },
    ]);
  });

  test.each([
    ['in UTF-16', Buffer.from(`\ufeff${BAI2}`, 'utf16le'), 4],
    ['padded, and ended by Control-Z', `${BAI2.replaceAll('\n', '   \r\n')}\x1a`, 4],
    ['without line breaks', bai2('2026-10-19', TRANSACTIONS).replaceAll('\r\n', ''), 2],
    ['twice, end to end', `${BAI2}\n${BAI2}`, 8],
  ])('is read %s', async (_, content, rowCount) => {
    expect(await statement(content)).toMatchObject({ codes: [], rowCount });
  });

  test.each([
    ['49,18500', '49,18501', /Line 11, an account trailer, gives 185.01 as the control total, but it is 185.00/],
    ['98,18500', '98,1', /a group trailer, gives 0.01/],
    ['99,18500', '99,1', /a file trailer, gives 0.01/],
    ['49,18500,9', '49,18500,8', /number of records/],
    ['98,18500,1', '98,18500,2', /number of accounts/],
    ['99,18500,1', '99,18500,2', /number of groups/],
    ['\n99,18500,1,13/', '', /ends where a file trailer/],
    ['261019', '261319', /Line 2 has no valid date/],
    ['16,698,250,Z', '16,698,250,Q', /funds type/],
    ['16,698', '16,015', /neither a debit nor a credit/],
    ['076401251,1,', '076401251,4,', /only a test/],
  ])('with %s changed to %s is refused', async (from, to, cause) => {
    expect((await statement(BAI2.replace(from, to))).problems.find(isError).message).toMatch(cause);
  });

  test('counts yen in whole units, and takes no column options', async () => {
    expect(amountsOf(await statement(BAI2.replace('USD', 'JPY')))[0]).toBe('10000.00');
    expect((await statement(BAI2, { set: { amount: '1' } })).codes).toEqual(['option_not_offered']);
  });
});

describe('OFX', () => {
  test.each([false, true])('is read with empty elements and entities (XML: %s)', async (xml) => {
    expect(await statement(ofx('2026-10-19', TRANSACTIONS, { xml }))).toMatchObject({
      codes: [],
      values: [
        { date: '2026-10-19', amount: '-40.00', checkNumber: '1001', accountNumber: '9900112233' },
        { amount: '12.50', description: 'Lee & Sons', checkNumber: null },
      ],
    });
  });

  const sgml = ofx('2026-10-19', TRANSACTIONS);
  test.each([
    ['a long tag of the bank’s own', sgml.replace('<CURDEF>', `<${'X'.repeat(50)}>1<CURDEF>`), []],
    ['its end missing', sgml.slice(0, -30), ['bad_record']],
    ['no closing tag', sgml.replace('</OFX>', ''), ['cut_short']],
    ['a transaction left open', sgml.replace('</STMTTRN>', ''), ['bad_record']],
    ['a fraction of a cent', sgml.replace('12.50', '12.505'), ['invalid_amount']],
  ])('with %s', async (_, content, codes) => {
    expect((await statement(content)).codes).toEqual(codes);
  });
});

describe('a statement as a table', () => {
  test.each([
    ['signed', 'Date,Memo,Amount\n2026-10-19,CHECK #1001,(40.00)\n2026-10-19,Deposit,12.50'],
    ['in two columns', 'Posted,Check,Withdrawals,Deposits\n2026-10-19,001001,40.00,\n2026-10-19,,,12.50'],
    ['in two signed columns', 'Date,Check,Debit,Credit\n2026-10-19,"1,001",-40.00,0\n2026-10-19,0,0,12.50'],
    ['by a word', 'Date,Ref,Memo,Dr/Cr,Amount\n2026-10-19,1001,Check,DR,40.00\n2026-10-19,,Deposit,CR,12.50'],
  ])('may show direction %s', async (_, content) => {
    expect(await statement(content)).toMatchObject({
      codes: [],
      values: [
        { amount: '-40.00', checkNumber: '1001' },
        { amount: '12.50', checkNumber: null },
      ],
    });
  });

  test.each([
    [
      'Date,Memo,Amount,Balance\n2026-10-19,Opening balance,,9.00\n2026-10-19,Fee,-1.00,8.00\nThe end',
      ['note_skipped'],
    ],
    ['Date,Memo,Amount\n2026-10-19,Check 1001,40.00', ['only_credits']],
    ['Date,Type,Amount\n2026-10-19,Debit,40.00\n2026-10-19,Wire,5.00', ['unknown_direction']],
    ['Date,Memo,Balance\n2026-10-19,Fee,8.00', ['missing_column']],
    [NACHA, ['unsupported_file']],
  ])('says what is doubtful (%#)', async (content, codes) => {
    expect((await statement(content)).codes).toEqual(codes);
  });
});

describe('NACHA', () => {
  test.each([NACHA, NACHA.replaceAll('\n', '')])(
    'gives returns and corrections in plain words (%#)',
    async (content) => {
      expect((await returns(content)).values).toMatchObject([
        { trace: traceOf(1), code: 'R02', meaning: 'The account is closed', credit: '75.10', debit: '0.00' },
        { code: 'C07', newRoutingNumber: '123456780', newAccountNumber: '777123', newAccountType: 'savings' },
      ]);
    },
  );

  test.each([
    ['LAKESIDE UNIV ', 'LAKESIDE UNIV', /Record 2 has 93 characters/],
    ['0000007510 ', '0000007511 ', /gives 75.10 as the total of credits, but it is 75.11/],
    ['621076401251', '621076401261', /entry hash/],
    ['8220000004', '8220000005', /number of entries/],
    ['9000001000001', '9000002000001', /number of batches/],
    ['9000001000001', '9000001000002', /number of blocks/],
    [/\n9000001.*/, '', /ends where the file control/],
  ])('with %s changed to %s is refused', async (from, to, cause) => {
    expect((await returns(NACHA.replace(from, to))).problems[0].message).toMatch(cause);
  });
});

const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 1, 1, 1, 2, 20, 95),
  put: fc.oneof(
    fc.constantFrom('', '0', '9', ',', '/', '\n', '\n88,', '<', '>', '-', ' ', 'D', '\0', '&#0;', '<!--', '</OFX>'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
});

test.each([
  ['BAI2', statement, BAI2],
  ['OFX as SGML', statement, ofx('2026-10-19', TRANSACTIONS)],
  ['OFX as XML', statement, ofx('2026-10-19', TRANSACTIONS, { xml: true })],
  ['NACHA', returns, NACHA],
])('damaged %s gives sound records or a clear refusal', async (_, read, sound) => {
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const content = edits.reduce(
      (text, { at, cut, put }) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
      sound,
    );
    const { problems, values, rowCount } = await read(content);
    outcomes.add(problems.some(isError));
    expect(values).toHaveLength(rowCount);
    for (const { message } of problems) expect(message).toMatch(/^[A-Z"].{20,}[.)]$/s);
    for (const { amount, date, credit } of problems.some(isError) ? [] : values) {
      expect(amount ?? credit).toMatch(/^-?\d+\.\d\d$/);
      expect(date === undefined || isCalendarDate(date)).toBe(true);
    }
  });
  await fc.assert(property, { seed, numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
  expect(outcomes.size).toBe(2);
});

test('masking hides what could be an account number, and leaves dates, amounts and rows', () => {
  expect(maskNumbers('Row 12345: 2026-10-19, 12500.00 to 555-000-1234 and AB12CD345, check 1001')).toBe(
    'Row 12345: 2026-10-19, 12500.00 to ••••1234 and ••••D345, check 1001',
  );
});

test('thousands of one problem leave room for another', () => {
  const tally = new Tally({}, () => {});
  for (let row = 1; row <= 3000; row++) tally.report(row, [problem('common', null, 'Often.', 'Mend it.')]);
  tally.report(3001, [problem('rare', null, 'Once.', 'Mend it.')]);
  expect(tally.problems.slice(999).map(({ code }) => code)).toEqual(['common', 'rare', 'more_problems']);
});
