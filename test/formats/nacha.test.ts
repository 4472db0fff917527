import nacha from '@midlandsbank/node-nacha';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type AchEntry, requireAchRoom, writeNacha } from '../../formats/capabilities/payables/bank/nacha.ts';
import { amountOf } from '../support/cents.ts';
import { seed } from '../support/seed.ts';

const ORIGIN = {
  bankName: 'Lakeside Bank',
  routingNumber: '076401251',
  companyName: 'Lakeside University',
  companyId: '1990011223',
  createdOn: '2027-01-08',
  createdAt: '09:05',
  filesBefore: 0,
  effectiveOn: '2027-01-11',
  reference: '7',
};

const entry = (more: Partial<AchEntry> = {}): AchEntry => ({
  routingNumber: '123456780',
  accountNumber: '5550001234',
  accountType: 'checking',
  isPrenote: false,
  amount: '1.00',
  payeeCode: 'ACME',
  payeeName: 'Acme Supply',
  number: 1,
  ...more,
});

const many = (count: number, more = {}) =>
  Array.from({ length: count }, (_, index) => entry({ number: index + 1, ...more }));

async function fileOf(businesses: AchEntry[], persons: AchEntry[] = [], origin = {}) {
  const batches = [
    { standardClass: 'CCD', entries: [[], businesses.slice(0, 2), businesses.slice(2)] },
    { standardClass: 'PPD', entries: [persons] },
  ] as const;
  let file = '';
  for await (const chunk of writeNacha({ ...ORIGIN, ...origin }, batches)) file += chunk;
  return file;
}

const recordsOf = async (...given: Parameters<typeof fileOf>) => (await fileOf(...given)).split('\r\n').slice(0, -1);

test('each field is in its place', async () => {
  const prenote = entry({ number: 43, amount: '0.00', isPrenote: true, accountType: 'savings', payeeName: 'Ida Moss' });
  const records = await recordsOf([entry({ number: 42, amount: '1250.05' })], [prenote], { filesBefore: 1 });
  expect(records.slice(0, 8).map((record) => record.trimEnd())).toEqual([
    '101 07640125119900112232701080905B094101LAKESIDE BANK          LAKESIDE UNIVERSITY    7',
    '5220LAKESIDE UNIVERS                    1990011223CCDPAYMENT         270111   1076401250000001',
    '6221234567805550001234       0000125005ACME           ACME SUPPLY             0076401250000042',
    '822000000100123456780000000000000000001250051990011223                         076401250000001',
    '5220LAKESIDE UNIVERS                    1990011223PPDPAYMENT         270111   1076401250000002',
    '6331234567805550001234       0000000000ACME           IDA MOSS                0076401250000043',
    '822000000100123456780000000000000000000000001990011223                         076401250000002',
    '9000002000001000000020024691356000000000000000000125005',
  ]);
});

describe('faults that other products have had', () => {
  test('no cent is lost to floating point', async () => {
    const [, , first, second, control] = await recordsOf([entry({ amount: '543.93' }), entry({ amount: '292.21' })]);
    expect([first.slice(29, 39), second.slice(29, 39), control.slice(32, 44)]).toEqual([
      '0000054393',
      '0000029221',
      '000000083614',
    ]);
  });

  test('an entry hash keeps its last ten digits', async () => {
    const records = await recordsOf(many(313, { routingNumber: '320000007' }));
    const [batch, file] = records.slice(315);
    expect([batch.slice(10, 20), file.slice(21, 31), batch.length, file.length]).toEqual([
      '0016000000',
      '0016000000',
      94,
      94,
    ]);
  });

  test.each([
    [6, 10, 0, '000001'],
    [7, 20, 9, '000002'],
  ])('%i payments make %i lines, %i of them filler', async (payments, lines, filler, blocks) => {
    const records = await recordsOf(many(payments));
    const fillers = records.filter((record) => record === '9'.repeat(94));
    expect([records.length, fillers.length, records[payments + 3].slice(7, 13)]).toEqual([lines, filler, blocks]);
  });

  test.each([
    ['Peña’s Café', "PENA'S CAFE"],
    ['Großhandel\r\nŁódź', 'GROSSHANDEL LODZ'],
    ['東京商事', 'ACME'],
  ])('the payee %j is written %s', async (payeeName, written) => {
    const [, , detail] = await recordsOf([entry({ payeeName })]);
    expect([detail.slice(54, 76).trim(), Buffer.byteLength(detail)]).toEqual([written, 94]);
  });
});

test('a total or a trace number that outgrows its field is refused, and never cut', async () => {
  await expect(fileOf(many(101, { amount: '99999999.99' }))).rejects.toThrow(
    'The total of 10,099,999,998.99 does not fit',
  );
  const room = { count: 1, total: '9999999999.99', last: 9_999_999 };
  expect(() => requireAchRoom(room)).not.toThrow();
  expect(() => requireAchRoom({ ...room, total: '10000000000.00' })).toThrow('12 digits');
  expect(() => requireAchRoom({ ...room, last: 10_000_000 })).toThrow('Trace number 10000000');
});

test('whatever the names and amounts, records have 94 bytes, and another parser reads the same totals', async () => {
  const payee = fc.record({
    cents: fc.integer({ min: 1, max: 2_000_000_000 }),
    payeeName: fc.string({ unit: 'binary', maxLength: 40 }),
  });
  const payees = fc.array(payee, { minLength: 1, maxLength: 12 });
  const entriesOf = (some) =>
    some.map(({ cents, payeeName }, index) => entry({ payeeName, amount: amountOf(BigInt(cents)), number: index + 1 }));
  const totalOf = (some) => some.reduce((total, { cents }) => total + cents, 0);
  const property = fc.asyncProperty(payees, payees, async (businesses, persons) => {
    const file = await fileOf(entriesOf(businesses), entriesOf(persons));
    expect(file).toMatch(/^(([ -~]{94}\r\n){10})+$/);
    const { data } = nacha.from(file);
    expect(data.batches.map(({ entries }) => entries.map(({ amount }) => amount))).toEqual(
      [businesses, persons].map((some) => some.map(({ cents }) => cents)),
    );
    expect(data.batches.map(({ footer }) => footer.totalCredit)).toEqual([businesses, persons].map(totalOf));
    expect(data.file.footer).toMatchObject({
      batchCount: 2,
      totalDebit: 0,
      totalCredit: totalOf([...businesses, ...persons]),
    });
  });
  await fc.assert(property, { seed, numRuns: 50 });
});
